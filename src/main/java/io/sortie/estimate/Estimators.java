package io.sortie.estimate;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.plugin.Plugin;
import io.sortie.data.plugin.Registry;
import io.sortie.estimate.air.AirData;
import io.sortie.estimate.air.FlowAngles;
import io.sortie.estimate.doppler.DopplerNavigation;
import io.sortie.estimate.filter.Filter;
import io.sortie.estimate.gps.GpsBank;
import io.sortie.estimate.gps.GpsKinematics;
import io.sortie.estimate.head.Ahrs;
import io.sortie.estimate.head.Head;
import io.sortie.estimate.ins.Ins;
import io.sortie.estimate.tilt.Complementary;
import io.sortie.estimate.tilt.ForceBalance;
import io.sortie.estimate.tilt.Tilt;
import java.util.List;
import java.util.Optional;

/**
 * The registry of estimators: Sortie's own, then those of plug-ins. If a plug-in cannot be loaded, every method throws a
 * {@link BadInputException} that names its jar.
 */
public final class Estimators {
    private static final List<EstimatorType> BUILT_IN = List.of(
            GpsBank.TYPE,
            GpsKinematics.TYPE,
            Ins.TYPE,
            Ahrs.TYPE,
            Head.TYPE,
            DopplerNavigation.TYPE,
            Tilt.TYPE,
            Complementary.TYPE,
            ForceBalance.TYPE,
            FlowAngles.TYPE,
            AirData.TYPE,
            Filter.TYPE);

    private static final Registry<Estimator, EstimatorType> REGISTRY =
            new Registry<>("estimator", BUILT_IN, EstimatorType::name, Estimator.class, PluginEstimator::typeOf);

    private Estimators() {}

    public static List<EstimatorType> all() {
        return REGISTRY.all();
    }

    public static List<String> names() {
        return REGISTRY.names();
    }

    /**
     * Ignores case.
     *
     * @throws BadInputException if there is none, with the nearest name
     */
    public static EstimatorType named(String name) {
        return REGISTRY.named(name);
    }

    /** Empty for one of Sortie's own. */
    @Internal
    public static Optional<Plugin> pluginOf(String name) {
        return REGISTRY.pluginOf(name);
    }
}
