package io.sortie.radar;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.format.toml.TomlSection;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Matrices;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** The beams on an aircraft; the first is beam 1. */
public record Layout(String name, List<Beam> beams) {
    /** The fewest beams that give a plane and a velocity. */
    public static final int FEWEST_BEAMS = 3;

    static final List<String> NAMES = List.of("J4", "J3", "T4", "T3", "R5", "R6", "R8");
    static final double WIDEST_APERTURE_DEGREES = 60;

    private static final int FORMAT_VERSION = 1;
    private static final int MOST_BEAMS = 64;

    /** Below this, the weakest component of velocity has over a hundred times the noise of a Doppler. */
    private static final double WEAKEST_GAIN = 0.01;

    /**
     * Checks that the beams can observe the state.
     *
     * @throws BadInputException for fewer than 3 or more than 64, fewer than 3 below the horizon, or beams in one
     *     plane
     */
    public Layout {
        beams = List.copyOf(beams);
        try {
            requireObservable(beams);
        } catch (BadInputException e) {
            throw e.at("layout " + name);
        }
    }

    /** J4, J3, T4, T3, or a ring R5, R6 or R8 whose first beam is at the azimuth. The T layouts take no azimuth. */
    static Layout named(String name, double depression, double azimuth, double aperture) {
        double half = Math.PI;
        DoubleStream azimuths =
                switch (name) {
                    case "J4" -> DoubleStream.of(azimuth, half - azimuth, half + azimuth, 2 * half - azimuth);
                    case "J3" -> DoubleStream.of(azimuth, half - azimuth, 2 * half - azimuth);
                    case "T4" -> DoubleStream.of(0, half / 2, half, 3 * half / 2);
                    case "T3" -> DoubleStream.of(0, half / 2, 3 * half / 2);
                    case "R5", "R6", "R8" -> ring(Integer.parseInt(name.substring(1)), azimuth);
                    default -> throw new BadInputException("no layout '" + name + "'; " + Spelling.hint(name, NAMES));
                };
        return new Layout(
                name,
                azimuths.mapToObj(each -> new Beam(depression, each, aperture, Vector3.ZERO))
                        .toList());
    }

    /** From a TOML file of {@code [[beam]]} tables. The aperture serves for beams that state none. */
    static Layout read(Path file, double aperture) {
        TomlSection top = TomlSection.read(file);
        top.version(FORMAT_VERSION);
        top.allowOnly("version", "beam");
        return new Layout(
                file.toString(),
                top.sections("beam").stream().map(beam -> beam(beam, aperture)).toList());
    }

    /** Whether Dopplers along these unit vectors fix all three components of a velocity. */
    public static boolean spansSpace(List<Vector3> directions) {
        return directions.size() >= FEWEST_BEAMS
                && SingularOps_DDRM.singularValues(Matrices.rows(directions))[2] >= WEAKEST_GAIN;
    }

    public int size() {
        return beams.size();
    }

    /** Whether an antenna sits away from the reference point, so that turning adds to its Doppler. */
    public boolean hasLeverArms() {
        return beams.stream().anyMatch(beam -> beam.position().norm() > 0);
    }

    private static DoubleStream ring(int count, double first) {
        return IntStream.range(0, count).mapToDouble(i -> Angles.compass(first + 2 * Math.PI * i / count));
    }

    private static Beam beam(TomlSection beam, double usualAperture) {
        beam.allowOnly("depression", "azimuth", "aperture", "position");
        List<Double> position = beam.texts("position").stream()
                .map(text -> beam.at("position", () -> Measure.parse(text).toSi(Units.METRE)))
                .toList();
        if (beam.has("position") && position.size() != 3) {
            throw beam.error("position", "a position is [forward, right, down] in metres");
        }
        return new Beam(
                angle(beam, "depression", -90, 90),
                angle(beam, "azimuth", -360, 360),
                beam.has("aperture") ? angle(beam, "aperture", 0, WIDEST_APERTURE_DEGREES) : usualAperture,
                position.isEmpty() ? Vector3.ZERO : new Vector3(position.get(0), position.get(1), position.get(2)));
    }

    private static double angle(TomlSection beam, String key, double lowest, double highest) {
        Parameter allowed = Parameter.number(key, Units.DEGREE, "").between(lowest, highest);
        return beam.get(key, text -> Measure.parse(allowed.validate(text)).toSi(Units.DEGREE));
    }

    private static void requireObservable(List<Beam> beams) {
        if (beams.size() < FEWEST_BEAMS) {
            throw new BadInputException("it takes three beams to fix a plane and a velocity, and there are "
                    + beams.size() + "; add a [[beam]] for each antenna");
        }
        if (beams.size() > MOST_BEAMS) {
            throw new BadInputException("there are " + beams.size() + " beams; use at most " + MOST_BEAMS);
        }
        List<Vector3> grounded = beams.stream()
                .filter(beam -> beam.depression() > beam.aperture() / 2)
                .map(Beam::direction)
                .toList();
        if (grounded.size() < FEWEST_BEAMS) {
            throw new BadInputException("only " + grounded.size() + " of its beams lie wholly below the horizon in"
                    + " level flight, and it takes three; make each depression more than half the aperture");
        }
        if (!spansSpace(grounded)) {
            DMatrixRMaj blind = SingularOps_DDRM.nullspaceSVD(Matrices.rows(grounded), 1);
            String axis = IntStream.range(0, 3)
                    .mapToObj(i -> Decimals.fixed(blind.get(i), 2))
                    .collect(Collectors.joining(", "));
            throw new BadInputException("its beams lie in one plane, so they cannot observe the velocity along body ("
                    + axis + ") or the tilt toward it; spread them in azimuth, at a depression below 90 deg");
        }
    }
}
