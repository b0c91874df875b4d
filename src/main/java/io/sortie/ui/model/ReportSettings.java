package io.sortie.ui.model;

import io.sortie.data.UnitSystem;
import io.sortie.report.ReportOptions;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** How the report, and a table that is copied, write their numbers. */
public final class ReportSettings {
    public static final int SUITABLE_DECIMALS = -1;

    public final ObjectProperty<Integer> decimals = new SimpleObjectProperty<>(SUITABLE_DECIMALS);
    /** Whether errors are truth minus estimate. */
    public final BooleanProperty flipped = new SimpleBooleanProperty();

    public final ObservableValue<UnitSystem> units;

    public ReportSettings(ObservableValue<UnitSystem> units) {
        this.units = units;
    }

    public ReportOptions options() {
        ReportOptions options =
                ReportOptions.defaults().withUnits(units.getValue()).withFlippedSign(flipped.get());
        return decimals.get() == SUITABLE_DECIMALS ? options : options.withDecimals(decimals.get());
    }
}
