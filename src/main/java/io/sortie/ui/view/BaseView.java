package io.sortie.ui.view;

import io.sortie.data.Internal;
import io.sortie.ui.widget.Nodes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A view that keeps what the window last showed it, so that it can draw again when one of its own controls changes. */
@Internal
public abstract class BaseView implements View {
    public static final String STYLES = Nodes.resource(BaseView.class, "views.css");

    private final String title;
    private @Nullable ViewState state;

    protected BaseView(String title) {
        this.title = title;
    }

    protected abstract void update(ViewState now);

    @Override
    public String title() {
        return title;
    }

    @Override
    public void show(ViewState now) {
        state = now;
        update(now);
    }

    @Override
    public void clear() {
        state = null;
    }

    /** Empty while no sortie is open. */
    protected final Optional<ViewState> state() {
        return Optional.ofNullable(state);
    }

    /** After a control has changed. */
    protected final void refresh() {
        state().ifPresent(this::update);
    }
}
