package io.sortie.ui.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.chart.Figure;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.format.capture.Happenings;
import io.sortie.live.Replay;
import io.sortie.ui.WindowRig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineerJourneyTest {
    private static final String CARD = """
            title = "Box against truth"
            [source.das]
            file = "yesterday.csv"
            live = "udp://:0"
            stale = 600
            [[check]]
            truth = "das.roll"
            estimate = "das.pitch"
            tolerance = "5 deg"
            """;
    private static final String HEADER = "time [s],roll [deg],pitch [deg]\n";

    @TempDir
    Path folder;

    private final AtomicReference<Figure> drawn = new AtomicReference<>();
    private int rows;

    @Test
    void anEngineerConnectsWatchesMarksAPointAndAcknowledgesAnAlarm() throws IOException, TimeoutException {
        Files.writeString(folder.resolve("yesterday.csv"), HEADER + "0,0,0\n1,1,1\n");
        Path capture = folder.resolve("capture");
        try (WindowRig rig = new WindowRig(folder);
                ServerSocket aircraft = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            rig.open(Files.writeString(folder.resolve("card.toml"), CARD));
            rig.onChartFrame(drawn::set);
            connect(rig, aircraft.getLocalPort(), capture);
            try (Socket link = aircraft.accept()) {
                link.getOutputStream().write(HEADER.getBytes(StandardCharsets.UTF_8));
                fly(rig, link, 700, 0);
                rig.find(".light.live");

                rig.robot.push(KeyCode.F9);
                rig.find("End Point 1 (F9)");
                fly(rig, link, 50, 8);
                rig.find("das.pitch out of tolerance: 8 deg against 5 deg");
                rig.robot.push(KeyCode.F10);
                rig.type("#markText", "box lags in the roll");
                fly(rig, link, 50, 0);
                rig.robot.push(KeyCode.F9);

                rig.find("Cleared");
                rig.click("Acknowledge");
                Node alarms = rig.ask(() -> rig.robot.lookup("#alarmScroll").query());
                rig.await("the alarm to go", () -> !alarms.isVisible());

                scrollBackWhileRecording(rig, link);
                rig.click("#stopRun");
                rig.click("#confirm");
                rig.find("#connect");
            }
            assertThat(rig.analysis().series("das.roll").size()).isEqualTo(rows);
            assertThat(rig.analysis().events())
                    .extracting(Event::text)
                    .containsExactly(
                            "Point 1", "box lags in the roll", "das.pitch out of tolerance: 8 deg against 5 deg");
            assertThat(Replay.analyze(capture, Progress.NONE).events())
                    .isEqualTo(rig.analysis().events());
        }
    }

    private static void connect(WindowRig rig, int port, Path capture) {
        rig.click("#connect");
        rig.type("#captureFolder", capture.toString());
        rig.type("#link1", "tcp://127.0.0.1");
        rig.click("#confirm");
        Label problem = rig.ask(() -> rig.robot.lookup("#problem").query());
        rig.await("the mistake to be shown", () -> problem.getText().contains("give a port"));
        rig.type("#link1", "tcp://127.0.0.1:" + port);
        rig.click("#confirm");
        rig.find("#stopRun");
    }

    private void scrollBackWhileRecording(WindowRig rig, Socket link) throws IOException {
        rig.robot.push(KeyCode.HOME);
        rig.await("the start to be drawn", () -> drawn.get().span().contains(0.1));
        send(link, 600, 0);
        rig.await(
                "the rows to come",
                () -> drawn.get().plots().get(0).curves().get(0).series().size() == rows);
        assertThat(drawn.get().span().contains(0.1)).isTrue();
        rig.click("#goLive");
        awaitNewest(rig);
    }

    private void fly(WindowRig rig, Socket link, int count, double errorDegrees) throws IOException {
        send(link, count, errorDegrees);
        awaitNewest(rig);
    }

    private void send(Socket link, int count, double errorDegrees) throws IOException {
        for (int end = rows + count; rows < end; rows++) {
            double roll = 20 * Math.sin(rows / 50.0);
            link.getOutputStream()
                    .write(Happenings.row(rows / 10.0, roll, roll + errorDegrees)
                            .getBytes(StandardCharsets.UTF_8));
        }
    }

    private void awaitNewest(WindowRig rig) {
        rig.await(
                "the newest row to be drawn",
                () -> drawn.get() != null
                        && drawn.get().span().end() >= (rows - 1) / 10.0 - 1e-3
                        && drawn.get().plots().get(0).curves().get(0).series().size() == rows);
    }
}
