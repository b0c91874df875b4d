package io.sortie.format.phone;

import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.device.Attitudes;
import io.sortie.geometry.Vector3;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which way Sensor Logger's accelerations point, since a pushed body does not name its platform. */
final class AccelerationSign {
    /** An accelerometer that reads less than this is in g, as only an iPhone's is. */
    static final double MOST_G = 3;

    private final SampleSink notes;
    private Platform platform;
    private boolean certain;

    AccelerationSign(Platform named, SampleSink notes) {
        this.notes = notes;
        platform = named;
        certain = named != Platform.UNKNOWN;
    }

    /** What to multiply by for Android's sign. */
    int sign() {
        return platform == Platform.IOS ? -1 : 1;
    }

    void consider(SensorRecords records, Map<String, Recording> sensors) {
        if (certain) {
            return;
        }
        Recording gravity = sensors.get("gravity");
        Recording raw = sensors.get("accelerometeruncalibrated");
        double up = gravity == null ? Double.NaN : upward(gravity, sensors.get("orientation"));
        String stated = records.metadata("platform").toLowerCase(Locale.ROOT);
        if (Math.abs(up) > Units.GRAVITY / 2) {
            settle(up < 0, "gravity against the orientation");
        } else if (!stated.isEmpty()) {
            settle(
                    stated.equals("ios") && !records.metadata("standardisation").equalsIgnoreCase("true"),
                    "the metadata");
        } else if (sensors.containsKey("totalacceleration")) {
            settle(false, "TotalAcceleration");
        } else if (raw != null) {
            settle(first(raw).norm() < MOST_G, "the raw accelerometer's unit");
        } else if (gravity != null && platform == Platform.UNKNOWN) {
            platform = PhoneChannels.pointsUp(first(gravity)) ? Platform.ANDROID : Platform.IOS;
            notes.note(Note.assumed("the phone starts with its screen or top edge up, so accelerations have " + whose()
                    + " sign; if not, name the format sensor-logger-ios or sensor-logger-android"));
        }
    }

    private void settle(boolean ios, String evidence) {
        Platform guessed = platform;
        platform = ios ? Platform.IOS : Platform.ANDROID;
        certain = true;
        notes.note(Note.info("accelerations have " + whose() + " sign, as " + evidence + " shows"
                + (guessed == Platform.UNKNOWN || guessed == platform ? "" : "; those before it came are reversed")));
    }

    private String whose() {
        return platform == Platform.IOS ? "iOS's" : "Android's";
    }

    static Vector3 first(Recording sensor) {
        return new Vector3(
                SensorRecords.first(sensor, "x"), SensorRecords.first(sensor, "y"), SensorRecords.first(sensor, "z"));
    }

    /** The first gravity's upward part in the world, by the orientation of the same moment; NaN if there is none. */
    private static double upward(Recording gravity, @Nullable Recording orientation) {
        if (orientation == null
                || Math.abs(orientation.span().start() - gravity.span().start()) > 0.5) {
            return Double.NaN;
        }
        double[] q = Stream.of("qw", "qx", "qy", "qz")
                .mapToDouble(part -> SensorRecords.first(orientation, part))
                .toArray();
        return Attitudes.ofQuaternion(q[0], q[1], q[2], q[3])
                .map(phoneToWorld -> phoneToWorld.apply(first(gravity)).z())
                .orElse(Double.NaN);
    }
}
