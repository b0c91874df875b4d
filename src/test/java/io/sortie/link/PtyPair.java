package io.sortie.link;

import io.sortie.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Two pseudo-terminals joined by socat: a serial cable with a port at each end. Closing it pulls the cable. */
public final class PtyPair implements AutoCloseable {
    private final Path folder;
    private final Process socat;

    public PtyPair(Path folder) throws IOException {
        this.folder = folder;
        socat = new ProcessBuilder(
                        Needs.program("socat").toString(),
                        "pty,raw,echo=0,link=" + folder.resolve("device"),
                        "pty,raw,echo=0,link=" + folder.resolve("station"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Await.until(
                "socat has made both ports",
                () -> Files.exists(folder.resolve("device")) && Files.exists(folder.resolve("station")));
    }

    public String deviceEnd() {
        return "serial:" + folder.resolve("device") + "?baud=115200";
    }

    public String stationEnd() {
        return "serial:" + folder.resolve("station") + "?baud=115200";
    }

    @Override
    public void close() {
        socat.destroy();
        socat.onExit().join();
    }
}
