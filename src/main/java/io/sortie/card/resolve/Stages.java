package io.sortie.card.resolve;

import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.data.Recording;
import io.sortie.data.Series;

/** The work behind a card's names, which is all that differs between a recording and a live run. */
public interface Stages {
    /** In body axes and on the card's clock. */
    Recording source(Source source, Resolver card);

    Recording estimate(Estimate estimate, Resolver card);

    /** One that reads a channel that a link has not sent is a {@link NeverSentException}. */
    Series derived(Derived derived, Resolver card);

    /** Whether more may yet come under this name, so that a missing channel need not be a mistake. */
    boolean mayGrow(String name);
}
