package io.sortie.sim.dynamics;

import io.sortie.geometry.Vector3;
import java.util.Random;

/** Random numbers for one part of a simulation. Each part has its own, so adding a part leaves the others as they were. */
public final class Noise {
    private final long seed;
    // Random's algorithms are fixed by its specification, so a seed means the same on every JDK.
    private final Random random;

    public Noise(long seed) {
        this.seed = seed;
        this.random = new Random(scrambled(seed));
    }

    public Noise of(String part) {
        return new Noise(scrambled(seed) + part.hashCode());
    }

    public double normal(double sigma) {
        return sigma * random.nextGaussian();
    }

    public Vector3 vector(double sigma) {
        return new Vector3(normal(sigma), normal(sigma), normal(sigma));
    }

    /** Evenly spread between ±{@code limit}. */
    public double within(double limit) {
        return limit * (2 * random.nextDouble() - 1);
    }

    /** SplitMix64's finaliser: Random alone starts neighbouring seeds on nearly the same number. */
    private static long scrambled(long seed) {
        long mixed = (seed ^ (seed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
