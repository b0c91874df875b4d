package io.sortie.estimate.filter;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.signal.DiscreteFilter;
import io.sortie.signal.LinearPaths;
import io.sortie.signal.Pace;
import io.sortie.signal.TransferFunction;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One channel through a Tustin filter that follows the actual time step, and starts in steady state at the first
 * sample and after each gap. Both passes give the same, causal, answer: the one that flight code would.
 */
public final class Filter extends Estimator implements LinearPaths {
    /** Stands in until a channel is named. No recording has it. */
    private static final Channel UNNAMED = Channel.of("the channel named by channel=NAME", Units.NONE);

    private static final Parameter CHANNEL = Parameter.text("channel", "", "The channel to filter");
    private static final Parameter KIND = Parameter.choice(
            "kind",
            List.of("low-pass", "high-pass"),
            "1/(tau s + 1)^2, or one minus that; the two add up to the input");
    private static final Parameter TAU =
            Parameter.number("tau", 1, Units.SECOND, "Time constant").between(1e-6, 1e6);
    private static final Parameter NUM = Parameter.text(
            "num", "", "In place of kind and tau, a numerator in s from the highest power down, such as 1,0");
    private static final Parameter DEN =
            Parameter.text("den", "", "The denominator that goes with num, such as 1,1.4,1");
    private static final Parameter PREWARP = Parameter.number(
                    "prewarp", 0, Units.HERTZ, "Frequency at which gain and phase are made exact; 0 for none")
            .between(0, Double.POSITIVE_INFINITY);
    private static final Parameter UNIT =
            Parameter.text("unit", "", "The unit of a channel that is not canonical; a recording supplies it");

    public static final EstimatorType TYPE = new EstimatorType(
            "filter",
            "Any channel through a Tustin filter",
            Inputs.NONE.needing(UNNAMED),
            List.of(UNNAMED),
            List.of(CHANNEL, KIND, TAU, NUM, DEN, PREWARP, UNIT),
            Filter::new);

    private final TransferFunction function;
    private final Channel input;
    private final Channel output;

    private Filter(Settings settings) {
        super(TYPE, settings);
        function = function(settings);
        String name = settings.text(CHANNEL);
        Channel usual = name.isEmpty() ? UNNAMED : Channels.find(name).orElse(Channel.of(name, Units.NONE));
        Unit unit = settings.has(UNIT) ? Units.of(settings.text(UNIT)) : usual.unit();
        input = unit.equals(usual.unit()) ? usual : Channel.of(name, unit);
        output = filtered(input, function);
    }

    /**
     * With values as users type them, such as {@code channel=alpha} and {@code tau=2}.
     *
     * @throws BadInputException for a bad value, or a transfer function that is not proper
     */
    public static Filter of(Map<String, String> values) {
        return new Filter(TYPE.defaults().with(values));
    }

    @Override
    public Estimator forChannels(List<Channel> available) {
        return available.stream()
                .filter(channel ->
                        channel.name().equals(input.name()) && !channel.unit().equals(input.unit()))
                .findFirst()
                .map(channel -> with(UNIT.name(), channel.unit().symbol()))
                .orElse(this);
    }

    public TransferFunction transferFunction() {
        return function;
    }

    /**
     * The filter at a fixed rate, for its coefficients.
     *
     * @param samplePeriod in seconds
     * @throws BadInputException when the period is not above zero, or {@code prewarp} is not below half the rate
     */
    public DiscreteFilter tustin(double samplePeriod) {
        return function.tustin(samplePeriod, settings().number(PREWARP));
    }

    @Override
    public Map<String, TransferFunction> transferFunctions() {
        return Map.of(settings().has(DEN) ? "filter" : settings().text(KIND), function);
    }

    @Override
    public Inputs inputs() {
        return Inputs.NONE.needing(input);
    }

    @Override
    public List<Channel> outputs() {
        return List.of(output);
    }

    @Override
    public Stepper start(SampleSink out) {
        if (!function.isStable()) {
            out.note(Note.info("the filter " + function + " is not stable, so its output may grow without bound"));
        }
        return new Run(out);
    }

    private final class Run implements Stepper {
        private final SampleSink out;
        private final DiscreteFilter filter =
                function.tustinAtAnyRate(settings().number(PREWARP));
        private final Pace pace = new Pace();
        private double unwrapped;

        Run(SampleSink out) {
            this.out = out;
        }

        @Override
        public void step(Row row) {
            double value = row.get(input);
            if (Double.isNaN(value)) {
                return;
            }
            boolean follows = pace.continues(row.time());
            boolean wraps = follows && input.wrap() != Channel.Wrap.NONE;
            unwrapped = wraps ? unwrapped + input.difference(value, unwrapped) : value;
            if (follows && !filter.canPrewarp(pace.step())) {
                out.note(Note.assumed("no pre-warping where prewarp is above half the sample rate"));
            }
            out.add(output, row.time(), follows ? filter.next(unwrapped, pace.step()) : filter.settle(unwrapped));
        }
    }

    /** A high-passed heading is no compass direction, and a high-passed temperature has no offset: they get new names. */
    private static Channel filtered(Channel input, TransferFunction function) {
        Unit unit = input.unit();
        if (function.steadyGain() == 1) {
            return input;
        }
        if (input.wrap() == Channel.Wrap.COMPASS || unit.offset() != 0) {
            return Channel.of(input.name() + "_filtered", unit.offset() == 0 ? unit : Units.KELVIN);
        }
        return Channel.of(input.name(), unit);
    }

    private static TransferFunction function(Settings settings) {
        if (!settings.has(NUM) && !settings.has(DEN)) {
            TransferFunction low = TransferFunction.doublePoleLowPass(settings.number(TAU));
            return settings.is(KIND, "low-pass") ? low : low.complement();
        }
        if (!settings.has(DEN)) {
            throw new BadInputException("num needs a den; give both, as in num=1 and den=1,1.4,1");
        }
        double[] numerator = settings.has(NUM) ? coefficients(settings, NUM) : new double[] {1};
        return TransferFunction.of(numerator, coefficients(settings, DEN));
    }

    private static double[] coefficients(Settings settings, Parameter parameter) {
        try {
            return Pattern.compile("[\\[\\],;\\s]+")
                    .splitAsStream(settings.text(parameter))
                    .filter(word -> !word.isEmpty())
                    .mapToDouble(Decimals::parse)
                    .toArray();
        } catch (BadInputException e) {
            throw e.at(parameter.name());
        }
    }
}
