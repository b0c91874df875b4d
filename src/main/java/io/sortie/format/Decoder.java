package io.sortie.format;

import io.sortie.data.BadInputException;

/**
 * Turns bytes into samples. How the bytes are cut into chunks changes nothing. Damage is skipped and noted; only
 * input that cannot be read at all is a {@link BadInputException}.
 */
public interface Decoder {
    /**
     * The array is the caller's again once this returns.
     *
     * @throws BadInputException if the input cannot be read at all
     */
    void feed(byte[] bytes, int offset, int length);

    /**
     * The input has ended: deliver what is held back, and note a torn tail.
     *
     * @throws BadInputException if the input cannot be read at all
     */
    void finish();
}
