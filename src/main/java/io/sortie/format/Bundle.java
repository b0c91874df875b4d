package io.sortie.format;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files in a folder or a zip. Folders that only wrap them, and hidden files, are left out. */
public final class Bundle {
    /** A folder or zip with more files is refused. */
    static final int MOST_FILES = 10_000;

    /** Opens one file's bytes. */
    @FunctionalInterface
    interface Entry {
        InputStream open() throws IOException;
    }

    private final Map<String, Entry> entries = new TreeMap<>();
    private final String wrapper;
    private final @Nullable Path folder;
    private final ReadMeter meter;

    Bundle(Map<String, Entry> all, @Nullable Path folder, ReadMeter meter) {
        List<String> visible =
                all.keySet().stream().filter(name -> !isHidden(name)).toList();
        wrapper = commonFolder(visible);
        all.forEach((name, entry) -> {
            if (!isHidden(name)) {
                entries.put(name.substring(wrapper.length()), entry);
            }
        });
        this.folder = folder;
        this.meter = meter;
    }

    /** In alphabetical order, relative to the top and with "/" between folders. */
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    /** The name as the bundle spells it, ignoring case. */
    public Optional<String> find(String name) {
        return entries.keySet().stream().filter(name::equalsIgnoreCase).findFirst();
    }

    /** The folder on disk that the names are relative to; empty for a zip. */
    public Optional<Path> folder() {
        return Optional.ofNullable(folder).map(top -> top.resolve(wrapper));
    }

    /**
     * A file's bytes. The caller closes the stream.
     *
     * @throws NoSuchFileException if the name is not one of {@link #names}
     */
    public InputStream open(String name) throws IOException {
        return meter.counted(entry(name).open());
    }

    /** The first bytes of a file, for recognising it; none if it cannot be read. */
    public byte[] head(String name) {
        try (InputStream in = entry(name).open()) {
            return in.readNBytes(ReadMeter.HEAD_BYTES);
        } catch (IOException reportedWhenItIsRead) {
            return new byte[0];
        }
    }

    /**
     * Feeds a whole file to a decoder, and finishes it.
     *
     * @throws BadInputException with the name in front, if the file cannot be read or the decoder refuses it
     */
    public void feed(String name, Decoder decoder) {
        try (InputStream in = open(name)) {
            ReadMeter.feed(in, decoder);
        } catch (IOException e) {
            throw ReadMeter.failure(name, e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private Entry entry(String name) throws NoSuchFileException {
        Entry entry = entries.get(name);
        if (entry == null) {
            throw new NoSuchFileException(name);
        }
        return entry;
    }

    static boolean isHidden(String name) {
        return Stream.of(name.split("/"))
                .anyMatch(part -> (part.startsWith(".") && !part.matches("\\.\\.?"))
                        || part.equals("__MACOSX")
                        || part.equalsIgnoreCase("Thumbs.db"));
    }

    private static String commonFolder(List<String> names) {
        String common =
                names.isEmpty() ? "" : names.get(0).substring(0, names.get(0).lastIndexOf('/') + 1);
        for (String name : names) {
            while (!name.startsWith(common)) {
                common = common.substring(0, common.lastIndexOf('/', common.length() - 2) + 1);
            }
        }
        return common;
    }
}
