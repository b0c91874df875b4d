package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.STATIC_PRESSURE;

import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.signal.Hold;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The pressure and temperature of the air, from the best that the rows offer, with a note of each stand-in. */
final class Ambient {
    static final List<Channel> PRESSURES = List.of(STATIC_PRESSURE, PRESSURE_ALTITUDE, BARO_ALTITUDE, ALTITUDE);

    private final Hold pressure = new Hold(PRESSURES.toArray(Channel[]::new));
    private final Hold temperature = new Hold(OAT);
    private final Consumer<Note> notes;
    private final Set<String> assumed = new HashSet<>();

    Ambient(Consumer<Note> notes) {
        this.notes = notes;
    }

    void step(Row row) {
        pressure.step(row);
        temperature.step(row);
    }

    /** NaN when nothing gives it. */
    double pressure() {
        if (pressure.source() > 1) {
            assume(PRESSURES.get(pressure.source()) + " stands in for pressure altitude where there is none");
        }
        return pressure.source() == 0 ? pressure.value() : Atmosphere.pressure(pressure.value());
    }

    /** {@code recovery} is the share of the ram rise that the probe feels at that Mach number. */
    double temperature(double recovery, double mach) {
        if (temperature.source() >= 0) {
            return temperature.value() / (1 + 0.2 * recovery * mach * mach);
        }
        assume("the standard atmosphere's temperature stands in for oat where there is none");
        return Atmosphere.temperature(Atmosphere.pressureAltitude(pressure()));
    }

    private void assume(String text) {
        if (assumed.add(text)) {
            notes.accept(Note.assumed(text));
        }
    }
}
