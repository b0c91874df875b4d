package io.sortie.ui;

import io.sortie.chart.TimeScale;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import javafx.animation.AnimationTimer;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;

/** The foot of the window: replay buttons, the clock and the timeline. */
final class TransportController {
    @FXML
    Button rewind;

    @FXML
    Button stepBack;

    @FXML
    Button play;

    @FXML
    Button stepOn;

    @FXML
    ToggleButton loop;

    @FXML
    ComboBox<Double> speed;

    @FXML
    Label clock;

    @FXML
    StackPane track;

    @FXML
    Button previousExceedance;

    @FXML
    Button nextExceedance;

    @FXML
    Button goLive;

    final Parent root = Nodes.load("transport", this);

    private final Workstation model;

    TransportController(Workstation model) {
        this.model = model;
        Playback playback = model.playback;
        Viewport viewport = model.viewport;
        track.getChildren().add(new Timeline(model));
        Nodes.onPress(rewind, () -> viewport.moveCursor(viewport.extent.get().start()));
        Nodes.onPress(stepBack, () -> model.step(-1));
        Nodes.onPress(play, playback::toggle);
        Nodes.onPress(stepOn, () -> model.step(1));
        Nodes.onPress(loop, () -> {});
        Nodes.onPress(previousExceedance, () -> model.jumpToExceedance(-1));
        Nodes.onPress(nextExceedance, () -> model.jumpToExceedance(1));
        Nodes.onPress(goLive, model::goToEnd);
        loop.selectedProperty().bindBidirectional(playback.looping);
        speed.getItems().setAll(Playback.SPEEDS);
        speed.setConverter(Nodes.writing(factor -> Decimals.plain(factor) + "×"));
        speed.valueProperty().bindBidirectional(playback.speed);
        Changes.showWhile(goLive, model.session.live);
        Changes.nowAndOn(
                () -> goLive.getStyleClass().setAll("button", viewport.following.get() ? "success" : "button-outlined"),
                viewport.following);
        Changes.after(this::showClock, viewport.cursor, model.session.opened);

        AnimationTimer timer = new Ticker();
        Changes.on(
                () -> {
                    play.pseudoClassStateChanged(PseudoClass.getPseudoClass("playing"), playback.playing.get());
                    if (playback.playing.get()) {
                        timer.start();
                    } else {
                        timer.stop();
                    }
                },
                playback.playing);
    }

    private void showClock() {
        double time = model.viewport.cursor.get();
        double origin =
                model.session.current().map(analysis -> analysis.span().start()).orElse(0.0);
        String elapsed = Readings.time(time, TimeScale.secondsFrom(origin), 2);
        clock.setText(
                Recording.isCalendarTime(time) ? new TimeScale(0, true).format(time, 2) + " UTC  " + elapsed : elapsed);
    }

    /** Tells the playback how much time has passed between frames. */
    private final class Ticker extends AnimationTimer {
        private long last;

        @Override
        public void start() {
            last = System.nanoTime();
            super.start();
        }

        @Override
        public void handle(long pulse) {
            long now = System.nanoTime();
            model.playback.advance((now - last) / 1e9);
            last = now;
        }
    }
}
