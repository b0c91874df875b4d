package io.sortie.card;

import io.sortie.data.Internal;

/** The two halves of the name that a card gives a channel, SOURCE.channel. A source's name has no dot; a channel's may. */
public final class References {
    private References() {}

    /** The source or estimate; the whole name when it has no dot, as in a position check. */
    public static String owner(String reference) {
        int dot = reference.indexOf('.');
        return dot < 0 ? reference : reference.substring(0, dot);
    }

    /** The channel; the whole name when it has no dot. */
    public static String channel(String reference) {
        return reference.substring(reference.indexOf('.') + 1);
    }

    /** As a formula must write it. */
    @Internal
    public static String inFormula(String reference) {
        return reference.matches("[A-Za-z]\\w*\\.\\w+") ? reference : "`" + reference + "`";
    }
}
