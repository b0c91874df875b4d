package io.sortie.format.phone;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.STATIC_PRESSURE;

import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Units;
import io.sortie.format.device.ZUp;
import io.sortie.format.text.Header;
import io.sortie.format.text.Timestamps;
import java.util.List;

/** Physics Toolbox Sensor Suite. */
final class PhysicsToolbox extends TableApp {
    PhysicsToolbox() {
        super("physics-toolbox", "Physics Toolbox CSV", "gfx", "ax", "bx");
    }

    /** Names like ax and wx alone could be any DAS's, in any axes. */
    @Override
    boolean wrote(Header header) {
        return has(header, "time")
                && (has(header, "gFx", "gFy", "gFz") || has(header, "ax", "az", "aT") || has(header, "Bx", "Bz", "BT"));
    }

    @Override
    void map(Columns columns) {
        int time = columns.take("time");
        List<String> examples = examples(columns.header, time);
        Timestamps stamps = new Timestamps(columns.sink, examples);
        columns.clock(row -> Double.isNaN(row.number(time)) ? stamps.seconds(row.text(time)) : row.number(time));
        columns.sensorsRepeat();
        boolean down = !PhoneChannels.pointsUp(columns.firstMean("gF*"));
        boolean ios = down && examples.stream().anyMatch(Timestamps::hasDate);
        if (ios) {
            columns.sink.note(Note.assumed("dated rows and a downward reading of gravity mark an iPhone's file, so"
                    + " accelerations are negated"));
        } else if (down) {
            columns.sink.note(Note.assumed("an Android phone that starts face down or upside down; if it is an iPhone"
                    + " that starts face up, the accelerations have the wrong sign"));
        }
        columns.vector(Channels.ACCEL, Units.G, ios ? -1 : 1, "gF*");
        columns.vector(ZUp.LINEAR_ACCEL, Units.METRE_PER_SECOND_SQUARED, ios ? -1 : 1, "a*");
        columns.vector(Channels.GYRO, Units.RADIAN_PER_SECOND, 1, "w*");
        columns.vector(Channels.MAG, Units.MICROTESLA, 1, "B*");
        columns.scalar(STATIC_PRESSURE, Units.HECTOPASCAL, value -> value > 0 ? value : Double.NaN, "p");
        int latitude = columns.take("Latitude");
        int longitude = columns.take("Longitude");
        columns.fix(latitude, longitude, List.of(latitude, longitude, columns.header.indexOf("Speed")), () -> {
            columns.scalar(GROUND_SPEED, Units.METRE_PER_SECOND, PhoneChannels::known, "Speed");
            columns.scalar(ALTITUDE, Units.METRE, "Altitude");
        });
        if (has(columns.header, "Altitude")) {
            columns.sink.note(PhoneChannels.heightDatumNote());
        }
    }
}
