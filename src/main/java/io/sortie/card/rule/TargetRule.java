package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.compare.Comparison;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Optional;
import java.util.Set;

/** A channel minus a constant. */
public final class TargetRule extends Rule {
    public TargetRule() {
        super(Set.of(), sampledKeys(Check.CHANNEL, Check.TARGET));
    }

    static Comparison againstTarget(BoundCheck check, Span span) {
        Series flown = check.series(Check.CHANNEL);
        return Comparison.around(
                span, flown.holding(check.level(Check.TARGET, flown.channel().unit())), flown);
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        return againstTarget(check, span);
    }

    @Override
    public String label(Check check) {
        return check.subject();
    }

    @Override
    public Optional<String> truthCurve(Check check) {
        return Optional.of("target " + reference(check));
    }
}
