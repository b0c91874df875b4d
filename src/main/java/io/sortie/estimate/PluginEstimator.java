package io.sortie.estimate;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.plugin.Plugin;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A plug-in's estimator, whose faults name its jar. */
final class PluginEstimator extends Estimator {
    private final Factory factory;
    private final Plugin plugin;
    private final String doing;
    private final Estimator own;

    private PluginEstimator(Factory factory, Estimator own) {
        super(factory.type(), own.settings());
        this.factory = factory;
        this.own = own;
        plugin = factory.plugin();
        doing = "running " + type().name();
    }

    /** The type that a provider declares, making estimators of this class. */
    static EstimatorType typeOf(Plugin plugin, Estimator provider) {
        return new Factory(plugin, provider.type()).type();
    }

    @Override
    public Inputs inputs() {
        return plugin.call(doing, own::inputs);
    }

    @Override
    public List<Channel> outputs() {
        return plugin.call(doing, own::outputs);
    }

    @Override
    public Estimator forChannels(List<Channel> available) {
        return new PluginEstimator(factory, plugin.call(doing, () -> own.forChannels(available)));
    }

    @Override
    public Stepper start(SampleSink out) {
        Stepper stepper = plugin.call(doing, () -> own.start(out));
        return new Stepper() {
            @Override
            public void step(Row row) {
                plugin.run(doing, () -> stepper.step(row));
            }

            @Override
            public void finish() {
                plugin.run(doing, stepper::finish);
            }
        };
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        plugin.run(doing, () -> own.smooth(inputs, out));
    }

    private record Factory(Plugin plugin, EstimatorType declared) implements Function<Settings, Estimator> {
        EstimatorType type() {
            return new EstimatorType(
                    Objects.requireNonNull(declared.name(), "its type has no name"),
                    declared.summary(),
                    Objects.requireNonNull(declared.inputs(), "its type has no inputs"),
                    List.copyOf(declared.outputs()),
                    List.copyOf(declared.parameters()),
                    this);
        }

        @Override
        public Estimator apply(Settings settings) {
            return new PluginEstimator(
                    this,
                    plugin.call(
                            "making " + declared.name(),
                            () -> declared.factory().apply(settings)));
        }
    }
}
