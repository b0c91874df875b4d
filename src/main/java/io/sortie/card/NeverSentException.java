package io.sortie.card;

import io.sortie.data.BadInputException;

/** A live link has not sent a channel that the card names. That is no data, so one dead link does not stop a debrief. */
final class NeverSentException extends BadInputException {
    private static final long serialVersionUID = 1L;

    NeverSentException(String message) {
        super(message);
    }
}
