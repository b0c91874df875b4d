package io.sortie;

import io.sortie.data.Internal;
import java.io.IOException;
import java.util.List;

/** One member of each visibility, for the test of {@link Signatures}. */
public abstract class Probe {
    @Internal
    public int internal;

    int own;

    protected Probe() {}

    protected abstract double read(List<String> names, double... values) throws IOException;

    /** Public, and not offered. */
    @Internal
    public static final class Hidden {}
}
