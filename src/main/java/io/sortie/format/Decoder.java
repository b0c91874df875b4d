package io.sortie.format;

/**
 * Turns bytes into samples. How the bytes are cut into chunks changes nothing. Damage is skipped and noted; only
 * input that cannot be read at all is a {@link BadInputException}.
 */
public interface Decoder {
    /** The array is the caller's again once this returns. */
    void feed(byte[] bytes, int offset, int length);

    /** The input has ended: deliver what is held back, and note a torn tail. */
    void finish();
}
