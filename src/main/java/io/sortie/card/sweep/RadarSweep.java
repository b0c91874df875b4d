package io.sortie.card.sweep;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.doppler.DopplerNavigation;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.RadarSimulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulates a flight's radar with one setting varied at a time, and navigates by it with each method.
 *
 * @param base the simulator's settings that the tables depart from
 * @param best for each method, the best layout tried
 */
public record RadarSweep(Settings base, List<Variation> variations, List<Best> best, List<Note> notes) {
    /** The methods of {@code doppler}, the published one first. */
    public static final List<String> METHODS = List.of("plane", "corrected");

    private static final List<Parameter> PARAMETERS = Stream.concat(
                    RadarSimulator.PARAMETERS.stream(),
                    DopplerNavigation.TYPE.parameters().stream()
                            .filter(each -> each.name().equals("terrain-fix")))
            .toList();

    /** The value of {@code terrain} that stands for flat ground. */
    private static final String FLAT = "flat";

    private static final String TERRAIN = RadarParameters.TERRAIN.name();
    private static final String START = RadarParameters.START.name();
    private static final List<String> GEOMETRY = List.of("layout", "depression", "azimuth");

    /** Without noise, the corrected method is exact for every layout. */
    private static final Map<String, String> USUAL_NOISE = Map.of("range-noise", "1", "doppler-noise", "0.1");

    /** Layouts whose coverage is within this of the highest compete on their errors. */
    private static final double SAME_COVERAGE = 0.01;

    /** One table: a setting, and a case for each of its values. */
    public record Variation(String parameter, List<Case> cases) {}

    /**
     * One value of a setting.
     *
     * @param trials one for each of {@link #METHODS}; none when it could not be flown
     * @param refusal why not, or empty
     */
    public record Case(String value, List<Trial> trials, String refusal) {}

    /** The settings of layout, depression and azimuth that did best, and how they did. */
    public record Best(Map<String, String> geometry, Trial trial) {}

    /**
     * Runs a sweep.
     *
     * @param values of {@link RadarSimulator#PARAMETERS}, and the estimator's {@code terrain-fix}
     * @param varied the values to try of each setting; empty for the usual tables
     * @throws BadInputException for a value that its setting does not take, or when the base settings cannot be flown;
     *     a varied value that cannot be flown only loses its case
     */
    public static RadarSweep run(
            Recording flight, Map<String, String> values, Map<String, List<String>> varied, Progress progress) {
        Settings base = Settings.defaults(PARAMETERS).with(USUAL_NOISE).with(values);
        Map<String, List<String>> plan = varied.isEmpty() ? usualPlan(base) : varied;
        plan.forEach((parameter, tried) -> tried.forEach(value -> base.with(parameter, value)));
        int cases = plan.values().stream().mapToInt(List::size).sum();
        Runner runner = new Runner(flight, base, progress, cases);
        List<Variation> variations = plan.entrySet().stream()
                .map(table -> new Variation(
                        table.getKey(),
                        table.getValue().parallelStream()
                                .map(value -> runner.tried(value, Map.of(table.getKey(), value)))
                                .toList()))
                .toList();
        List<Best> best = IntStream.range(0, METHODS.size())
                .mapToObj(method -> runner.best(variations, method))
                .flatMap(Optional::stream)
                .toList();
        return new RadarSweep(
                base, variations, best, runner.reference.measured().notes());
    }

    private static Map<String, List<String>> usualPlan(Settings base) {
        String layout = base.text(RadarParameters.LAYOUT);
        Map<String, List<String>> plan = new LinkedHashMap<>();
        plan.put("aperture", List.of("0", "5", "10", "20"));
        plan.put("depression", List.of("40", "50", "60", "70", "80"));
        plan.put("azimuth", List.of("20", "45", "60", "80"));
        plan.keySet()
                .removeIf(name -> GEOMETRY.contains(name) && !geometryOf(base).containsKey(name));
        plan.put(
                "layout",
                Stream.of("J3", "T3", "J4", "T4", "R5", "R6", layout).distinct().toList());
        if (base.has(RadarParameters.TERRAIN)) {
            plan.put(TERRAIN, List.of(FLAT, base.text(RadarParameters.TERRAIN)));
        }
        return plan;
    }

    /** Those of layout, depression and azimuth that count: a file has its own angles, and a T has no azimuth. */
    private static Map<String, String> geometryOf(Settings settings) {
        String layout = settings.text(RadarParameters.LAYOUT);
        int count = !RadarParameters.LAYOUT.words().contains(layout) ? 1 : layout.startsWith("T") ? 2 : 3;
        Map<String, String> geometry = new LinkedHashMap<>(settings.all());
        geometry.keySet().retainAll(GEOMETRY.subList(0, count));
        return Collections.unmodifiableMap(geometry);
    }

    private static final class Runner {
        private final Recording flight;
        private final Settings base;
        private final Progress progress;
        private final int expected;
        private final RadarSimulator.Result reference;
        private final Map<Map<String, String>, Case> done = new ConcurrentHashMap<>();
        private final AtomicInteger count = new AtomicInteger();

        Runner(Recording flight, Settings base, Progress progress, int expected) {
            this.flight = flight;
            this.base = base;
            this.progress = progress;
            this.expected = expected + METHODS.size();
            // A fault in the base settings stops the sweep, where one in a varied value only loses its row.
            reference = simulate(base);
            done.put(base.all(), new Case("", trials(base, reference), ""));
        }

        Case tried(String value, Map<String, String> changes) {
            Settings settings = base.with(changes);
            if (FLAT.equals(changes.get(TERRAIN))) {
                settings = settings.with(TERRAIN, "").with("ground", Decimals.fixed(meanGround(), 1));
            }
            Case found = done.get(settings.all());
            if (found == null) {
                try {
                    found = new Case(value, trials(settings, simulate(settings)), "");
                } catch (BadInputException e) {
                    found = new Case(value, List.of(), String.valueOf(e.getMessage()));
                }
                done.put(settings.all(), found);
            }
            progress.report("sweeping", count.incrementAndGet() / (double) expected);
            return new Case(value, found.trials, found.refusal);
        }

        /** Among the base, each table's cases, and the winners of the tables put together. */
        Optional<Best> best(List<Variation> variations, int method) {
            List<Map<String, String>> candidates = new ArrayList<>(List.of(Map.of()));
            Map<String, String> winners = new HashMap<>();
            for (Variation table : variations) {
                if (GEOMETRY.contains(table.parameter)) {
                    List<Map<String, String>> own = table.cases.stream()
                            .map(each -> Map.of(table.parameter, each.value))
                            .toList();
                    candidates.addAll(own);
                    winner(own, method).ifPresent(winners::putAll);
                }
            }
            candidates.add(winners);
            return winner(candidates, method)
                    .map(changes -> new Best(
                            geometryOf(base.with(changes)),
                            tried("", changes).trials.get(method)));
        }

        private Optional<Map<String, String>> winner(List<Map<String, String>> candidates, int method) {
            Map<Map<String, String>, Trial> trials = new LinkedHashMap<>();
            for (Map<String, String> changes : candidates) {
                Case found = Objects.requireNonNullElseGet(
                        done.get(base.with(changes).all()), () -> tried("", changes));
                found.trials.stream().skip(method).findFirst().ifPresent(trial -> trials.put(changes, trial));
            }
            double most =
                    trials.values().stream().mapToDouble(Trial::coverage).max().orElse(0);
            return trials.entrySet().stream()
                    .filter(each -> most > 0 && each.getValue().coverage() >= most - SAME_COVERAGE)
                    .min(Comparator.comparingDouble(each -> each.getValue().score()))
                    .map(Map.Entry::getKey);
        }

        /** Flat ground is put at the terrain's mean height under the flight, so that the ranges stay alike. */
        private double meanGround() {
            Series height = reference.truth().series(HEIGHT_AGL);
            Series ground =
                    reference.truth().series(ALTITUDE).map(ALTITUDE, (time, above) -> above - height.valueAt(time));
            return Arrays.stream(ground.values()).average().orElse(0);
        }

        private RadarSimulator.Result simulate(Settings settings) {
            boolean anywhere = !flight.has(LATITUDE)
                    && !settings.has(RadarParameters.START)
                    && !settings.has(RadarParameters.TERRAIN);
            Settings placed = anywhere ? settings.with(START, "0,0") : settings;
            return new RadarSimulator(flight, RadarParameters.givenAmong(RadarSimulator.PARAMETERS, placed)).run();
        }

        private static List<Trial> trials(Settings settings, RadarSimulator.Result simulated) {
            Recording truth = simulated.truth();
            Map<String, String> shared = RadarParameters.givenAmong(DopplerNavigation.TYPE.parameters(), settings);
            simulated.start().ifPresent(start -> shared.put(START, RadarParameters.startText(start)));
            Estimator estimator = DopplerNavigation.TYPE.create(shared);
            return METHODS.stream()
                    .map(method -> Trial.of(
                            method, truth, estimator.with("method", method).estimate(simulated.measured())))
                    .toList();
        }
    }
}
