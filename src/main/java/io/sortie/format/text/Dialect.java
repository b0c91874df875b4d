package io.sortie.format.text;

/**
 * How a table is spelled.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 */
record Dialect(char delimiter, DecimalMark mark) {
    /** In order of preference: a comma inside a cell is far more usual than a tab or semicolon. */
    static final String DELIMITERS = "\t;|, ";

    /** What "1,234" and "1.234" mean. Other numbers speak for themselves. */
    enum DecimalMark {
        POINT,
        COMMA,
        /** Both are decimals. */
        EITHER
    }
}
