package io.sortie.ui.live;

import io.sortie.data.Event;
import io.sortie.live.LiveSession;
import io.sortie.live.LiveSnapshot;
import io.sortie.live.Rehearsal;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** All that the window shows of a live run but its charts. For the JavaFX thread. */
public final class LiveControls {
    private final Fxml fxml = new Fxml(getClass(), "toolbar");
    private final LiveHost host;
    private final LiveModel model;
    private final LiveStrip strip;

    private final Set<KeyCode> held = EnumSet.noneOf(KeyCode.class);
    private List<ConnectRequest.Row> lastLinks = List.of(new ConnectRequest.Row("", ""));

    /** It starts with no run. The nodes must be in a window before {@link #connect} is called. */
    public LiveControls(LiveHost host) {
        this.host = host;
        model = new LiveModel(host, Platform::runLater);
        strip = new LiveStrip(model);

        fxml.onPress("connect", this::connect).setTooltip(new Tooltip("Open links and record (F5)"));
        fxml.onPress("togglePoint", model::togglePoint);
        fxml.onPress("dropNote", this::dropNote);
        fxml.onPress("stopRun", this::askToStop);
        model.snapshot.subscribe(this::update);
    }

    /** Connect; during a run, the recorder's state and the buttons for marks. */
    public Node toolbar() {
        return fxml.root();
    }

    /** The link lights and the alarms. It takes no room while there is no run. */
    public Node alarms() {
        return strip.root;
    }

    /** New items for a Live menu, each enabled only while it can act. */
    public List<MenuItem> menuItems() {
        ObservableValue<Boolean> idle = model.running.not();
        return List.of(
                Nodes.unless(model.running, "Connect…", "F5", this::connect),
                Nodes.unless(idle, "Start or end a test point", "F9", model::togglePoint),
                Nodes.unless(idle, "Name the last test point", "", this::namePoint),
                Nodes.unless(idle, "Drop a note", "F10", this::dropNote),
                Nodes.unless(idle, "Acknowledge the alarms", "F12", model::acknowledgeAll),
                Nodes.unless(idle, "Stop recording…", "", this::askToStop));
    }

    /** Takes F5, F9, F10 and F12 before any control can, whatever has the focus. A held key acts once. */
    public void install(Scene scene) {
        List<MenuItem> items = menuItems();
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            for (MenuItem item : items) {
                if (item.getAccelerator() != null && item.getAccelerator().match(event)) {
                    event.consume();
                    // The dialog takes the release of the key that opened it.
                    if (event.getCode() == KeyCode.F5 || held.add(event.getCode())) {
                        item.fire();
                    }
                }
            }
        });
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> held.remove(event.getCode()));
        scene.windowProperty().flatMap(Window::focusedProperty).addListener((property, before, now) -> held.clear());
    }

    /** Opens the connect dialog, unless a run is going on. */
    public void connect() {
        if (!isRecording()) {
            new ConnectDialog(toolbar().getScene().getWindow(), host.card(), lastLinks, (request, run) -> {
                        lastLinks = request.card().isEmpty() ? request.links() : lastLinks;
                        model.attach(run);
                    })
                    .show();
        }
    }

    /** Shows a session that is already running. Stopping the run closes it. */
    public void attach(LiveSession session) {
        model.attach(LiveModel.Run.of(session));
    }

    /** Shows a rehearsal, which ends by itself when it has landed. */
    public void attach(Rehearsal rehearsal) {
        model.attach(LiveModel.Run.of(rehearsal));
    }

    /** Whether a run is attached and has not ended. It does not say that the disk is keeping up. */
    public boolean isRecording() {
        return model.running.get();
    }

    /** Closes the capture before it returns, for when the program is about to end. The host is not told. */
    public void stop() {
        strip.keepWords();
        model.abandon();
    }

    private void dropNote() {
        model.session()
                .ifPresent(session -> strip.word(
                        session.remark(""), "Note at " + model.snapshot.get().elapsedText()));
    }

    private void namePoint() {
        List<Event> marks = model.snapshot.get().marks();
        IntStream.range(0, marks.size())
                .filter(i -> marks.get(i).kind() == Event.Kind.POINT)
                .max()
                .ifPresent(last ->
                        strip.word(last, "New name for " + marks.get(last).text()));
    }

    /** A slip of the mouse must not end the recording of a sortie. */
    private void askToStop() {
        ButtonType stop = new ButtonType("Stop recording", ButtonBar.ButtonData.YES);
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(toolbar().getScene().getWindow());
        dialog.setTitle("Stop recording");
        dialog.setContentText("Close the links and end this capture?");
        dialog.getDialogPane()
                .getButtonTypes()
                .setAll(stop, new ButtonType("Keep recording", ButtonBar.ButtonData.CANCEL_CLOSE));
        dialog.getDialogPane().lookupButton(stop).setId("confirm");
        dialog.setOnHidden(event -> {
            if (stop.equals(dialog.getResult())) {
                strip.keepWords();
                model.finish();
            }
        });
        dialog.show();
    }

    private void update(@Nullable LiveSnapshot snapshot) {
        Nodes.show(fxml.get("connect"), snapshot == null);
        Nodes.show(fxml.get("running"), snapshot != null);
        if (snapshot != null) {
            boolean writing = model.session().filter(LiveSession::isRecording).isPresent();
            Label recording = fxml.get("recording");
            recording.setText((writing ? "● REC " : "NOT RECORDING ") + snapshot.elapsedText());
            recording.pseudoClassStateChanged(Nodes.ALARM, !writing);
            Button togglePoint = fxml.get("togglePoint");
            togglePoint.setText(snapshot.openPoint().map(name -> "End " + name).orElse("Start point") + " (F9)");
            togglePoint.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("default"), snapshot.openPoint().isPresent());
        }
    }
}
