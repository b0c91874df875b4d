package io.sortie.format.ardupilot;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.device.Missing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Puts a log on one clock. Messages count from boot, and are kept until the log ends or the autopilot boots again; by
 * then its fixes have given the offset from UTC. No checksum guards a stamp, so a jump counts only if the next agrees.
 */
final class Boots {
    /** Messages are written nearly in order, and several times a second. */
    private static final double JUMP_SECONDS = 5;

    /** Left before a boot that has no date, so that nothing is interpolated across it. */
    private static final double PAUSE_SECONDS = 10;

    private final SampleSink sink;
    private final Set<String> unread = new TreeSet<>();
    private final List<Message> remarks = new ArrayList<>();
    private final Instances instances;
    private Sensors sensors;
    private @Nullable Message doubted;
    private boolean unstamped;
    private double first = Double.NaN;
    private double last = Double.NaN;

    /** Of the boot before, on the recording's clock. */
    private double end = Double.NaN;

    Boots(SampleSink sink) {
        this.sink = sink;
        instances = new Instances(sink);
        sensors = new Sensors(sink, instances);
    }

    /** Asked of each message, so that those which are not read can be listed. */
    boolean wants(Layout layout) {
        boolean read = Sensors.reads(layout.name());
        if (!read && unread.size() < 1000) {
            unread.add(layout.name());
        }
        return read;
    }

    void add(Message message) {
        double time = message.time();
        if (Double.isNaN(time) && message.name().equals("MSG")) {
            // Old releases stamp no remark, and the first few come before any stamp.
            remarks.add(message);
            return;
        }
        if (!(time >= 0 && Double.isFinite(time))) {
            unstamped |= message.fields().stream().noneMatch(field -> field.matches("TimeUS|TimeMS|T"));
            sink.note(Note.skipped("message with no time", message.place));
            return;
        }
        if (doubted != null) {
            double jump = doubted.time();
            boolean inOrder = jump <= time && !(jump < last);
            settle(doubted, inOrder || (isNear(time, jump) && !isNear(time, last)));
        }
        if (isNear(time, last)) {
            accept(message);
        } else {
            doubted = message;
        }
    }

    void finish() {
        if (doubted != null) {
            settle(doubted, Double.isNaN(last));
        }
        if (unstamped && Double.isNaN(last)) {
            throw new BadInputException("its messages have no times, as in ArduCopter 3.0 and before; save the lines of"
                    + " one kind, such as ATT, as a table under the names in its FMT line, and give the rate at which"
                    + " that kind was logged");
        }
        deliver();
        unread.removeAll(Set.of("FMTU", "UNIT", "MULT", "PARM"));
        if (!unread.isEmpty()) {
            sink.note(Note.info("these kinds of message are not read: " + String.join(", ", unread)));
        }
    }

    private void settle(Message message, boolean believed) {
        doubted = null;
        if (!believed) {
            sink.note(Note.skipped("message whose time is far from its neighbours'", message.place));
            return;
        }
        if (message.time() < last) {
            sink.note(Note.repaired(
                    "the autopilot's clock started again; later times follow on, by GPS where there is a fix",
                    message.place));
            deliver();
        }
        accept(message);
    }

    private void accept(Message message) {
        last = message.time();
        first = Missing.or(first, last);
        remarks.forEach(remark -> sensors.add(remark, last));
        remarks.clear();
        sensors.add(message, last);
    }

    private void deliver() {
        if (Double.isNaN(first)) {
            return;
        }
        double offset = sensors.utcOffset();
        if (Double.isNaN(offset)) {
            sink.note(Note.info("no GPS fix gave the date, so times count from the autopilot's boot"));
        }
        offset = Missing.or(offset, Missing.or(end + PAUSE_SECONDS - first, 0));
        instances.deliver(offset);
        end = last + offset;
        first = Double.NaN;
        sensors = new Sensors(sink, instances);
    }

    private static boolean isNear(double time, double other) {
        return Math.abs(time - other) <= JUMP_SECONDS;
    }
}
