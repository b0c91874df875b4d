package io.sortie.format.matlab;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.matlab.MatInput.Tag;
import io.sortie.format.matlab.MatValue.CellArray;
import io.sortie.format.matlab.MatValue.Matrix;
import io.sortie.format.matlab.MatValue.Struct;
import io.sortie.format.matlab.MatValue.Text;
import io.sortie.format.matlab.MatValue.Unread;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.Inflater;

/** Reads the variables of a level 5 MAT file, which is what save writes with -v6 and -v7. */
final class MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int DEEPEST_NESTING = 16;

    /** Roughly what Java needs for one array, cell or string, apart from its content. */
    private static final int BYTES_A_VALUE = 200;

    private static final int TYPE_MATRIX = 14;
    private static final int TYPE_COMPRESSED = 15;
    private static final int TYPE_UTF8 = 16;

    private static final int CLASS_CELL = 1;
    private static final int CLASS_STRUCT = 2;
    private static final int CLASS_CHAR = 4;
    private static final int CLASS_SPARSE = 5;
    private static final int CLASS_DOUBLE = 6;
    private static final int CLASS_UINT64 = 15;
    private static final int CLASS_OPAQUE = 17;
    private static final int COMPLEX_FLAG = 0x800;

    private record Named(String name, MatValue value) {}

    private final MatInput in;

    private MatFile(MatInput in) {
        this.in = in;
    }

    /** Empty unless these bytes begin a level 5 file. */
    static Optional<ByteOrder> byteOrder(byte[] head) {
        String mark =
                head.length < HEADER_BYTES ? "" : new String(head, HEADER_BYTES - 4, 4, StandardCharsets.ISO_8859_1);
        return switch (mark) {
            case "\0\1IM" -> Optional.of(ByteOrder.LITTLE_ENDIAN);
            case "\1\0MI" -> Optional.of(ByteOrder.BIG_ENDIAN);
            default -> Optional.empty();
        };
    }

    /** The variables in their order. A damaged one is noted and passed over. */
    static Map<String, MatValue> read(InputStream stream, SampleSink notes) throws IOException {
        InputStream buffered = new BufferedInputStream(stream);
        MatInput file = new MatInput(
                buffered,
                byteOrder(buffered.readNBytes(HEADER_BYTES))
                        .orElseThrow(() -> new BadInputException(
                                "this is no MAT file of version 5 to 7; in MATLAB, load it and save it with -v7")));
        Map<String, MatValue> variables = new LinkedHashMap<>();
        while (file.hasMore()) {
            String place = "byte " + (HEADER_BYTES + file.position());
            try {
                Tag tag = file.tag(Long.MAX_VALUE);
                long end = file.position() + tag.bytes();
                Optional<Named> variable = variable(file, tag, end);
                file.skipTo(end);
                variable.ifPresentOrElse(
                        found -> variables.put(found.name(), found.value()),
                        () -> notes.note(Note.skipped("damaged variable", place)));
            } catch (IOException e) {
                notes.note(Note.skipped("rest of a MAT file that is damaged or breaks off", place));
                break;
            }
        }
        // MATLAB keeps the insides of its objects in a variable with no name.
        variables.remove("");
        return variables;
    }

    /** Empty if it is damaged. */
    private static Optional<Named> variable(MatInput file, Tag tag, long end) {
        Inflater inflater = new Inflater();
        try {
            if (tag.type() != TYPE_COMPRESSED) {
                return Optional.of(new MatFile(file).array(tag, end, 0));
            }
            MatInput inside = file.inflating(end, inflater);
            Tag array = inside.tag(Long.MAX_VALUE);
            Named variable = new MatFile(inside).array(array, array.end(), 0);
            inside.drain();
            return Optional.of(variable);
        } catch (IOException damaged) {
            return Optional.empty();
        } finally {
            inflater.end();
        }
    }

    private Named array(Tag tag, long end, int depth) throws IOException {
        require(tag.type() == TYPE_MATRIX);
        in.reserve(BYTES_A_VALUE);
        if (tag.bytes() == 0) {
            return new Named("", Matrix.column(new double[0]));
        }
        ByteBuffer flags = next(end);
        require(flags.remaining() >= Integer.BYTES);
        int kind = flags.getInt(0) & 0xFF;
        if (kind == CLASS_OPAQUE) {
            String name = name(next(end));
            next(end);
            return new Named(name, new Unread("MATLAB " + name(next(end))));
        }
        int[] sizes = sizes(next(end));
        String name = name(next(end));
        if (depth >= DEEPEST_NESTING) {
            return new Named(name, new Unread("struct or cell nested beyond the limit of " + DEEPEST_NESTING));
        }
        long count = IntStream.of(sizes).asLongStream().reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
        boolean complex = (flags.getInt(0) & COMPLEX_FLAG) != 0;
        return new Named(
                name,
                switch (kind) {
                    case CLASS_CELL -> new CellArray(sizes[0], children(count, end, depth));
                    case CLASS_STRUCT -> struct(count, end, depth);
                    case CLASS_CHAR -> text(sizes[0], count, end);
                    case CLASS_SPARSE -> new Unread("sparse array");
                    default ->
                        kind < CLASS_DOUBLE || kind > CLASS_UINT64
                                ? new Unread("MATLAB object")
                                : complex ? new Unread("complex array") : matrix(sizes, count, end);
                });
    }

    private MatValue matrix(int[] sizes, long count, long end) throws IOException {
        // Simulink logs a vector signal as 3 x 1 x N.
        int[] shape = sizes.length == 2
                ? sizes
                : IntStream.of(sizes).filter(size -> size != 1).toArray();
        if (shape.length > 2) {
            return new Unread("array of more than two dimensions");
        }
        Tag tag = in.tag(end);
        NumberType type = NumberType.of(tag.type()).orElseThrow(IOException::new);
        require(tag.bytes() == count * type.bytes);
        ByteBuffer data = in.content(tag, count * Double.BYTES);
        return new Matrix(shape.length > 0 ? shape[0] : 1, shape.length > 1 ? shape[1] : 1, type, data);
    }

    private MatValue text(int rows, long count, long end) throws IOException {
        if (count == 0) {
            return new Text(List.of());
        }
        Tag tag = in.tag(end);
        ByteBuffer data = in.content(tag, 4 * tag.bytes());
        boolean wide = tag.type() != TYPE_UTF8 && tag.bytes() == 2 * count;
        String all = wide
                ? data.asCharBuffer().toString()
                : (tag.type() == TYPE_UTF8 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1)
                        .decode(data)
                        .toString();
        require(rows <= Math.max(1, all.length()));
        in.reserve((long) rows * BYTES_A_VALUE);
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int at = row; at < all.length(); at += rows) {
                line.append(all.charAt(at));
            }
            lines.add(line.toString().trim());
        }
        return new Text(lines);
    }

    private MatValue struct(long count, long end, int depth) throws IOException {
        ByteBuffer width = next(end);
        ByteBuffer packed = next(end);
        require(width.remaining() == Integer.BYTES && width.getInt(0) >= 0);
        int length = Math.max(1, width.getInt(0));
        int fields = packed.remaining() / length;
        in.reserve((long) fields * BYTES_A_VALUE);
        List<String> names = IntStream.range(0, fields)
                .mapToObj(field -> name(packed.slice(field * length, length)))
                .toList();
        List<MatValue> values = children(count * fields, end, depth);
        List<Map<String, MatValue>> elements = new ArrayList<>();
        for (int first = 0; first < values.size(); first += fields) {
            in.reserve(BYTES_A_VALUE);
            Map<String, MatValue> element = new LinkedHashMap<>();
            for (int field = 0; field < fields; field++) {
                String name = names.get(field);
                element.put(element.containsKey(name) ? name + "_" + (field + 1) : name, values.get(first + field));
            }
            elements.add(element);
        }
        return new Struct(elements);
    }

    private List<MatValue> children(long count, long end, int depth) throws IOException {
        List<MatValue> children = new ArrayList<>();
        while (children.size() < count) {
            Tag tag = in.tag(end);
            children.add(array(tag, tag.end(), depth + 1).value());
            in.skipTo(tag.end());
        }
        return children;
    }

    private ByteBuffer next(long end) throws IOException {
        Tag tag = in.tag(end);
        return in.content(tag, tag.bytes());
    }

    private static int[] sizes(ByteBuffer content) throws IOException {
        int[] sizes = new int[content.remaining() / Integer.BYTES];
        content.asIntBuffer().get(sizes);
        require(sizes.length >= 2 && IntStream.of(sizes).allMatch(size -> size >= 0));
        return sizes;
    }

    /** Up to the first NUL, and no longer than any name that MATLAB allows. */
    private static String name(ByteBuffer content) {
        String text = StandardCharsets.UTF_8
                .decode(content.limit(Math.min(content.limit(), 2048)))
                .toString();
        return (text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'))).replaceAll("\\p{Cntrl}", "_");
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("not as the format describes");
        }
    }
}
