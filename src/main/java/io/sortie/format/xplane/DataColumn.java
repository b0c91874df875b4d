package io.sortie.format.xplane;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.das.Make;
import io.sortie.format.das.Profile;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * One of X-Plane's outputs: SI = value × scale + offset.
 *
 * @param scale negative where X-Plane's sign is the opposite of the channel's
 */
record DataColumn(Channel channel, double scale, double offset) {
    static final String FLIGHT_TIME = "totl,time";

    /** What X-Plane puts in a slot that it does not use. */
    static final float UNUSED = -999;

    /** The profile for X-Plane's names in a table says what they mean here too. */
    private static final Map<String, DataColumn> KNOWN = known(Make.builtIn("x-plane"));

    /** A heading of Data.txt, such as {@code _Vind,_kias}, without its padding and case. */
    static String key(String heading) {
        return heading.replaceAll("[_\\s]", "").toLowerCase(Locale.ROOT);
    }

    /** The canonical channel of a key, or else one named after it and left as it is. */
    static DataColumn of(String key) {
        return KNOWN.getOrDefault(key, new DataColumn(Channel.of(key.replace(',', '_'), Units.NONE), 1, 0));
    }

    static Note sideslipNote() {
        return Note.assumed("X-Plane's sideslip is positive with the wind from the left, so its sign is reversed");
    }

    double toSi(double value) {
        return value == UNUSED ? Double.NaN : value * scale + offset;
    }

    float fromSi(double si) {
        return Double.isNaN(si) ? UNUSED : (float) ((si - offset) / scale);
    }

    private static Map<String, DataColumn> known(Make make) {
        Map<String, DataColumn> known = new HashMap<>();
        for (Profile.Mapping mapping : make.profile().channels()) {
            Channel channel = Channels.find(mapping.channel()).orElseThrow();
            double sign =
                    mapping.polynomial().isEmpty() ? 1 : mapping.polynomial().get(1);
            for (String name : make.namesOf(mapping.channel(), mapping.column())) {
                Unit unit = Objects.requireNonNullElseGet(
                        mapping.unit(), () -> Units.of(name.substring(name.indexOf(',') + 1)));
                known.put(key(name), new DataColumn(channel, sign * unit.scale(), unit.offset()));
            }
        }
        return known;
    }
}
