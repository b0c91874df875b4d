package io.sortie.ui.view;

import io.sortie.card.Estimate;
import io.sortie.signal.LinearPaths;
import io.sortie.signal.TransferFunction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The Bode plot of the estimator whose form is open, when it is linear. */
final class BodeView implements View {
    private final SheetPane gain = new SheetPane("bode-gain");
    private final SheetPane phase = new SheetPane("bode-phase");
    private final VBox root = new VBox(gain, phase);
    private @Nullable Estimate estimate;
    private Map<String, TransferFunction> paths = Map.of();

    @Override
    public String title() {
        return "Causal response";
    }

    @Override
    public Node node() {
        return root;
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
    public void show(ViewState state) {
        if (appliesTo(state)) {
            Map<String, TransferFunction> shown = paths;
            gain.show(List.of(shown), state.theme(), () -> new Bode(shown, state.theme()).gain());
            phase.show(List.of(shown), state.theme(), () -> new Bode(shown, state.theme()).phase());
        }
    }
}
