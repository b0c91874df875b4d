package io.sortie.chart.radar;

import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.radar.AircraftState;
import io.sortie.radar.Ground;
import io.sortie.radar.Layout;
import io.sortie.radar.Scene;
import io.sortie.radar.fmcw.Echo;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Reading;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** The radar's charts, the same in the window and in files. Beams are counted from 1. */
public final class RadarFigures {
    private RadarFigures() {}

    /** Where a layout's beams meet flat ground in level flight, in units of the height. */
    public static JFreeChart layout(Layout layout, Theme theme) {
        // From far up, the antennas' positions are lost in the beams' spread, as they are in flight.
        double height = 1000;
        AircraftState level =
                new AircraftState(0, new Geodetic(0, 0, height), new EulerAngles(0, 0, 0), Vector3.ZERO, Vector3.ZERO);
        Scene scene = new Scene(layout, level, Ground.flat(height), 20 * height);
        return plan(scene, "right [heights]", "forward [heights]", Units.KILOMETRE, theme)
                .chart("Layout " + Path.of(layout.name()).getFileName() + " in level flight");
    }

    /** Every beam's footprint around the aircraft, north up. */
    public static JFreeChart footprints(Scene scene, Theme theme) {
        EulerAngles attitude = scene.aircraft().attitude();
        return plan(scene, "east [m]", "north [m]", Units.METRE, theme)
                .chart("Height " + Decimals.fixed(scene.ground().depth(0, 0), 0) + " m, roll "
                        + Decimals.fixed(Math.toDegrees(attitude.roll()), 1) + "°, pitch "
                        + Decimals.fixed(Math.toDegrees(attitude.pitch()), 1) + "°");
    }

    /**
     * One footprint with its scatterers, as {@link RadarSimulator#scatterers} gives them. Shadows are left bare.
     *
     * @throws BadInputException when the layout has no such beam
     */
    public static JFreeChart footprint(Scene scene, int beam, List<Vector3> scatterers, Theme theme) {
        List<Vector3> outline = scene.outline(beam);
        Vector3 antenna = scene.aircraft()
                .bodyToNed()
                .apply(scene.layout().beams().get(beam - 1).position());
        List<Vector3> dots = scatterers.stream().map(antenna::plus).toList();
        PlanView view = new PlanView(
                scene,
                Stream.concat(outline.stream(), dots.stream()).toList(),
                "east [m]",
                "north [m]",
                Units.METRE,
                theme);
        view.addDots(dots, theme.colour(beam - 1));
        view.addOutline(outline, theme.text(), null);
        return view.chart("Beam " + beam + "'s footprint: "
                + scene.reading(beam).map(RadarFigures::text).orElse("lost"));
    }

    /** A map with cross-hairs on its mean. The title gives that mean unwrapped by the dwell's range walk. */
    public static JFreeChart map(RangeDopplerMap map, Theme theme) {
        String echo = map.echo().map(Echo::reading).map(RadarFigures::text).orElse("no echo");
        return new MapView(map).chart("Range-Doppler map: " + echo, theme);
    }

    /**
     * Draws charts side by side, from the origin of any surface. The width and height are of them all, in the
     * surface's units.
     */
    public static void draw(List<JFreeChart> charts, Graphics2D g, double width, double height) {
        double each = width / charts.size();
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).draw(g, new Rectangle2D.Double(i * each, 0, each, height));
        }
    }

    private static PlanView plan(Scene scene, String across, String up, Unit unit, Theme theme) {
        List<List<Vector3>> outlines = IntStream.rangeClosed(1, scene.layout().size())
                .mapToObj(scene::outline)
                .toList();
        List<Vector3> shown = Stream.concat(
                        Stream.of(Vector3.ZERO), outlines.stream().flatMap(List::stream))
                .toList();
        PlanView view = new PlanView(scene, shown, across, up, unit, theme);
        for (int beam = 1; beam <= outlines.size(); beam++) {
            view.addBeam(beam, outlines.get(beam - 1), scene.reading(beam).isPresent());
        }
        view.addAircraft();
        return view;
    }

    private static String text(Reading reading) {
        return Decimals.fixed(reading.range(), 1) + " m, " + Decimals.fixed(reading.doppler(), 2) + " m/s";
    }
}
