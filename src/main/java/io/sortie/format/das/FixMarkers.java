package io.sortie.format.das;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.FIX_QUALITY;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.format.text.Cells;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes out of a row what a receiver writes in place of a fix. */
final class FixMarkers {
    /** This close to 0, 0, a simulated flight may really be there. */
    private static final double NEAR_ORIGIN = degrees(0.01);

    private final int latitude;
    private final int longitude;
    private final int[] others;
    private final int stated;
    private final int accuracy;
    private final int quality;
    private boolean nearOrigin;
    private double lastLatitude = Double.NaN;
    private double lastLongitude = Double.NaN;

    /**
     * @param stated the table's column that is 0 or less without a fix, or -1
     * @param flags whether to believe columns that only seem to flag a fix
     */
    FixMarkers(List<TableColumn> columns, List<Cells> sample, int stated, boolean flags) {
        this.stated = stated;
        List<Channel> channels = columns.stream().map(TableColumn::channel).toList();
        latitude = channels.indexOf(LATITUDE);
        longitude = channels.indexOf(LONGITUDE);
        others = Stream.concat(Stream.of(ALTITUDE, ALTITUDE_ELLIPSOID, GROUND_SPEED, TRACK), Channels.VELOCITY.stream())
                .mapToInt(channels::indexOf)
                .filter(at -> at >= 0)
                .toArray();
        accuracy = flags ? named(columns, "(gps|location)?(horizontal(accuracy|error)|hacc(uracy)?)") : -1;
        int flag = named(columns, "(gps|gnss)?(fix(quality|type|valid)?|hasfix)");
        quality = !flags ? -1 : flag >= 0 ? flag : channels.indexOf(FIX_QUALITY);
        nearOrigin = latitude >= 0
                && longitude >= 0
                && sample.stream()
                        .mapToDouble(row -> size(row, columns.get(latitude)) + size(row, columns.get(longitude)))
                        .anyMatch(distance -> distance > 0 && distance < NEAR_ORIGIN);
    }

    /** The values that loggers write for none in a column that no profile describes. */
    static List<Double> usualIn(TableColumn column, List<Cells> sample, boolean besideFixes) {
        Channel channel = column.suggestion().orElse(column.channel());
        double[] values = FirstRows.values(sample, column.index());
        boolean speed = channel.equals(GROUND_SPEED)
                || (besideFixes && column.heading().key().matches("(gps|location)?speed"));
        boolean signed = DoubleStream.of(values).anyMatch(value -> value < 0 && value != -1 && value > -999);
        boolean compass = channel.equals(TRACK)
                || (channel.equals(HEADING) && DoubleStream.of(values).anyMatch(value -> value > 180));
        if ((speed || (compass && column.unit().equals(channel.unit()))) && !signed) {
            return List.of(-1.0, -999.0, -9999.0);
        }
        if (channel.equals(LATITUDE) || channel.equals(LONGITUDE)) {
            return List.of(999.0, 9999.0, -999.0, -9999.0);
        }
        return List.of(ALTITUDE, Channels.IAS, Channels.TAS, Channels.ROLL, Channels.PITCH, HEADING)
                        .contains(channel)
                ? List.of(-9999.0)
                : List.of();
    }

    /** Whether the row had a position that was no fix. Its values are in SI, by column. */
    boolean clear(Cells row, double[] values) {
        if (latitude < 0 || longitude < 0 || Double.isNaN(values[latitude] + values[longitude])) {
            return false;
        }
        double distance = Math.abs(values[latitude]) + Math.abs(values[longitude]);
        // An inertial system's position moves on without a fix, and is a sample.
        boolean stale =
                Double.isNaN(lastLatitude) || (values[latitude] == lastLatitude && values[longitude] == lastLongitude);
        boolean invalid = row.number(stated) <= 0 || (accuracy >= 0 && values[accuracy] < 0);
        boolean none = invalid || (distance == 0 && !nearOrigin) || (quality >= 0 && values[quality] == 0 && stale);
        lastLatitude = values[latitude];
        lastLongitude = values[longitude];
        if (!none) {
            nearOrigin = distance < NEAR_ORIGIN;
            return false;
        }
        values[latitude] = Double.NaN;
        values[longitude] = Double.NaN;
        clearOthers(values, invalid);
        return true;
    }

    /** Unless the row is called invalid, only zeros go, as the rest may come from another sensor. */
    private void clearOthers(double[] values, boolean invalid) {
        for (int at : others) {
            values[at] = invalid || values[at] == 0 ? Double.NaN : values[at];
        }
    }

    private static double size(Cells row, TableColumn column) {
        return Math.abs(column.unit().toSi(row.number(column.index())));
    }

    private static int named(List<TableColumn> columns, String keys) {
        return IntStream.range(0, columns.size())
                .filter(at -> columns.get(at).heading().key().matches(keys))
                .findFirst()
                .orElse(-1);
    }
}
