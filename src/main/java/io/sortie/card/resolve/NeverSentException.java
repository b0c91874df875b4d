package io.sortie.card.resolve;

import io.sortie.data.BadInputException;

/** A live link has not sent a channel that the card names. That is no data, so one dead link does not stop a debrief. */
public final class NeverSentException extends BadInputException {
    private static final long serialVersionUID = 1L;

    public NeverSentException(String message) {
        super(message);
    }
}
