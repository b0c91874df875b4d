package io.sortie.data;

/** Hears how far a long job has come. It may throw {@link CancellationException} to stop the job. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, fraction) -> {};

    /** The fraction runs from 0 to 1. */
    void report(String task, double fraction);
}
