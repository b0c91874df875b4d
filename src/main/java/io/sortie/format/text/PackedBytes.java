package io.sortie.format.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes of text as one long, the first byte lowest, so that they can be judged without a branch each. */
final class PackedBytes {
    static final long EACH_BYTE = 0x0101010101010101L;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private PackedBytes() {}

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    /** How many digits the word begins with. A byte outside 0 to 9 gets its top bit from one of the two sums. */
    static int leadingDigits(long word) {
        long others = ((word + EACH_BYTE * (0x7F - '9')) | (word - EACH_BYTE * '0')) & (EACH_BYTE << 7);
        return Long.numberOfTrailingZeros(others) >>> 3;
    }

    /** The number that the word's first digits spell: pairs, then fours, then the eight are joined by multiplying. */
    static long value(long word, int digits) {
        // In two halves, because a shift by 64 would be none.
        int half = 32 - 4 * digits;
        long ones = (word & (EACH_BYTE * 0x0F)) << half << half;
        long pairs = ((ones * ((10 << 8) + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((pairs * ((100 << 16) + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * ((10_000L << 32) + 1)) >>> 32;
    }
}
