package io.sortie.reduce;

import java.util.Arrays;

/** Shortens a record by averaging runs of samples, which loses nothing that is slow. */
final class Blocks {
    private Blocks() {}

    /** The samples to a block that leave no more than so many blocks. */
    static int sizeFor(int samples, int mostBlocks) {
        return Math.max(1, (samples + mostBlocks - 1) / mostBlocks);
    }

    /** A last block that is not full is left out. */
    static double[] means(double[] values, int size) {
        double[] means = new double[values.length / size];
        Arrays.setAll(
                means,
                block -> Arrays.stream(values, block * size, (block + 1) * size).sum() / size);
        return means;
    }
}
