package io.sortie.ui.view.analysis;

import io.sortie.card.Estimate;
import io.sortie.signal.LinearPaths;
import io.sortie.signal.TransferFunction;
import io.sortie.ui.view.ViewState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Bode plot of the estimator whose form is open, when it is linear. */
public final class BodeView extends AnalysisView {
    private final GraphPane gain = new GraphPane("bode-gain");
    private final GraphPane phase = new GraphPane("bode-phase");

    private @Nullable Estimate estimate;
    private Map<String, TransferFunction> paths = Map.of();

    public BodeView() {
        super("Causal response");
        root.getChildren().addAll(gain, phase);
    }

    @Override
    public boolean appliesTo(ViewState state) {
        if (!Objects.equals(state.estimate(), estimate)) {
            estimate = state.estimate();
            paths = estimate != null && estimate.create() instanceof LinearPaths linear
                    ? linear.transferFunctions()
                    : Map.of();
        }
        return !paths.isEmpty();
    }

    @Override
    protected void update(ViewState state) {
        if (appliesTo(state)) {
            Map<String, TransferFunction> shown = paths;
            gain.show(List.of(shown), state.theme(), () -> new BodeGraphs(shown, state.theme()).gain());
            phase.show(List.of(shown), state.theme(), () -> new BodeGraphs(shown, state.theme()).phase());
        }
    }
}
