package io.sortie.estimate;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * An estimator with its settings. Immutable: each run keeps its own state. Inputs and outputs are SI and radians, in
 * the axes of {@link io.sortie.data.Channels}. A plug-in lists a subclass that has a public constructor with no
 * arguments in {@code META-INF/services/io.sortie.estimate.Estimator}.
 */
public abstract class Estimator {
    private final EstimatorType type;
    private final Settings settings;

    protected Estimator(EstimatorType type, Settings settings) {
        this.type = type;
        this.settings = settings;
    }

    public final EstimatorType type() {
        return type;
    }

    public final Settings settings() {
        return settings;
    }

    /**
     * A copy with one parameter changed.
     *
     * @param value as a user would type it, such as "90 kt"
     * @throws BadInputException for an unknown parameter or a bad value
     */
    public final Estimator with(String parameter, String value) {
        return type.create(settings.with(parameter, value).given());
    }

    /** What it reads with these settings. */
    public Inputs inputs() {
        return type.inputs();
    }

    /** What it can give with these settings, the main one first. */
    public List<Channel> outputs() {
        return type.outputs();
    }

    /** This estimator for a recording with these channels, from which it may take the unit of one that it names. */
    public Estimator forChannels(List<Channel> available) {
        return this;
    }

    /** Begins a causal run. It is not told which channels will come, so no output can depend on the future. */
    public abstract Stepper start(SampleSink out);

    /**
     * The best answer from the whole recording.
     *
     * @throws BadInputException if the recording lacks an input that is needed
     */
    public final Recording estimate(Recording recording) {
        Estimator fitted = forChannels(recording.channels());
        return fitted.run(recording, fitted::smooth);
    }

    /**
     * Each output from only what came before it, exactly as on a live stream.
     *
     * @throws BadInputException if the recording lacks an input that is needed
     */
    public final Recording estimateCausally(Recording recording) {
        Estimator fitted = forChannels(recording.channels());
        return fitted.run(recording, fitted::stepThrough);
    }

    /** Uses the whole of the inputs. Without a smoother, that is the causal run. */
    protected void smooth(Recording inputs, SampleSink out) {
        stepThrough(inputs, out);
    }

    private void stepThrough(Recording inputs, SampleSink out) {
        Stepper stepper = start(out);
        for (Rows row = inputs.rows(); row.next(); ) {
            stepper.step(row);
        }
        stepper.finish();
    }

    private Recording run(Recording recording, BiConsumer<Recording, SampleSink> pass) {
        List<Inputs.Need> unmet = inputs().unmetBy(recording);
        if (!unmet.isEmpty()) {
            String needs = unmet.stream().map(Inputs.Need::toString).collect(Collectors.joining(", and "));
            throw new BadInputException(recording.name() + ": " + type.name() + " needs " + needs
                    + "; see what the recording has with 'sortie info', and map other names with --profile");
        }
        RecordingBuilder out = new RecordingBuilder(type.name());
        pass.accept(recording.select(inputs().channels()), out);
        return out.build();
    }
}
