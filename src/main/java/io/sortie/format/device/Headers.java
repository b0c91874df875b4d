package io.sortie.format.device;

import io.sortie.format.text.Header;
import io.sortie.format.text.TableReader;
import java.util.List;
import java.util.Optional;

/** Finds a device's table without parsing every other table once for each device. */
public final class Headers {
    private Headers() {}

    /**
     * The top of the table in the first bytes of an input, if their letters spell any of these words.
     *
     * @param words in lower case, with no digits, spaces or punctuation
     */
    public static Optional<Header> mentioning(byte[] head, List<String> words) {
        StringBuilder letters = new StringBuilder();
        for (byte next : head) {
            int lower = next | ' ';
            if ('a' <= lower && lower <= 'z') {
                letters.append((char) lower);
            }
        }
        return words.stream().anyMatch(letters.toString()::contains) ? TableReader.header(head) : Optional.empty();
    }
}
