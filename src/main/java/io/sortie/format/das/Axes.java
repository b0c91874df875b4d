package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The axes in which a table is written.
 *
 * @param body where x, y and z point, as in "forward,left,up"; empty for x forward, and z as the frame's
 * @param frame what the attitude is measured against: "ned", "enu" or "nwu"; empty for "ned"
 */
record Axes(String body, String frame) {
    static final Axes BODY = new Axes("", "");

    private static final List<String> DIRECTIONS = List.of("forward", "right", "down", "aft", "left", "up");

    /** Each frame is north, east and down with its axes rearranged, as a body's are. */
    private static final Map<String, String> FRAMES = Map.of(
            "", "forward,right,down", "ned", "forward,right,down", "enu", "right,forward,up", "nwu", "forward,left,up");

    static String parseBody(String text) {
        String body = text.toLowerCase(Locale.ROOT).replace(" ", "");
        List<String> words = List.of(body.split(",", -1));
        if (words.size() != 3 || !DIRECTIONS.containsAll(words)) {
            throw new BadInputException("'axes' says where x, y and z point, as in \"forward,left,up\", by three of "
                    + String.join(", ", DIRECTIONS));
        }
        List<Vector3> axes = directions(body);
        if (axes.get(0).cross(axes.get(1)).dot(axes.get(2)) < 1) {
            throw new BadInputException("the axes '" + text
                    + "' are not a right-handed set; to reverse one channel, give it polynomial = [0, -1]");
        }
        return body;
    }

    static String parseFrame(String text) {
        String frame = text.toLowerCase(Locale.ROOT);
        if (!FRAMES.containsKey(frame)) {
            throw new BadInputException("'frame' is \"ned\", \"enu\" or \"nwu\", not '" + text + "'");
        }
        return frame;
    }

    /** The table's x, y and z in body axes. */
    List<Vector3> directions() {
        return directions(!body.isEmpty() ? body : frame.endsWith("u") ? "forward,left,up" : "forward,right,down");
    }

    Rotation tableToBody() {
        return rotation(directions());
    }

    Rotation frameToNed() {
        return rotation(frameDirections());
    }

    /** The frame's x, y and z in north, east and down. */
    List<Vector3> frameDirections() {
        return directions(FRAMES.getOrDefault(frame, ""));
    }

    private static Rotation rotation(List<Vector3> axes) {
        return Rotation.ofAxes(axes.get(0), axes.get(1));
    }

    private static List<Vector3> directions(String words) {
        return Stream.of(words.split(",", -1))
                .map(DIRECTIONS::indexOf)
                .map(at -> Vector3.AXES.get(at % 3).times(at < 3 ? 1 : -1))
                .toList();
    }
}
