package io.sortie.format.text;

/** Takes the lines of a {@link LineSplitter}. */
@FunctionalInterface
public interface LineHandler {
    /** Empty lines are not delivered. */
    void line(Line line);

    /** There are no more lines. */
    default void finish() {}
}
