package io.sortie.estimate;

import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.estimate.air.AirData;
import io.sortie.estimate.air.FlowAngles;
import io.sortie.estimate.doppler.DopplerNavigation;
import io.sortie.estimate.filter.Filter;
import io.sortie.estimate.gps.GpsBank;
import io.sortie.estimate.gps.GpsKinematics;
import io.sortie.estimate.head.Head;
import io.sortie.estimate.ins.Ins;
import io.sortie.estimate.tilt.Complementary;
import io.sortie.estimate.tilt.ForceBalance;
import io.sortie.estimate.tilt.Tilt;
import java.util.ArrayList;
import java.util.List;

/** The registry of estimators. */
public final class Estimators {
    private static final List<EstimatorType> ALL = registry();

    private Estimators() {}

    private static List<EstimatorType> registry() {
        List<EstimatorType> types = new ArrayList<>();
        types.add(GpsBank.TYPE);
        types.add(GpsKinematics.TYPE);
        types.add(Ins.TYPE);
        types.add(Head.TYPE);
        types.add(DopplerNavigation.TYPE);
        types.add(Tilt.TYPE);
        types.add(Complementary.TYPE);
        types.add(ForceBalance.TYPE);
        types.add(FlowAngles.TYPE);
        types.add(AirData.TYPE);
        types.add(Filter.TYPE);
        return List.copyOf(types);
    }

    public static List<EstimatorType> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(EstimatorType::name).toList();
    }

    public static EstimatorType named(String name) {
        return ALL.stream()
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("no estimator '" + name + "'; " + Spelling.hint(name, names())));
    }
}
