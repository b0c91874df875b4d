package io.sortie.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final Heard heard = new Heard();

    @TempDir
    Path folder;

    @Test
    void aTcpClientWaitsForALateDeviceAndCallsAgainAfterADrop() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            port = free.getLocalPort();
        }
        try (Link link = start("tcp://127.0.0.1:" + port)) {
            heard.await("<down nothing is listening there>");
            try (ServerSocket device = new ServerSocket(link.address().port(), 1, LOOPBACK)) {
                for (String text : List.of("first", "second")) {
                    try (Socket connection = device.accept()) {
                        connection.getOutputStream().write(bytes(text));
                    }
                }
            }
            heard.await("<up>first<down the other end closed the connection><up>second<down");
        }
    }

    @Test
    void aTcpListenerTakesOneSenderAfterAnotherWithoutMixingThem() throws IOException {
        try (Link link = start("tcp-listen://:0")) {
            for (String text : List.of("first", "second", "third")) {
                try (Socket device = new Socket(LOOPBACK, link.address().port())) {
                    device.getOutputStream().write(bytes(text));
                }
            }
            heard.await("^<up>first<down[^>]*><up>second<down[^>]*><up>third<down[^>]*>$");
        }
    }

    @Test
    void aRestartedDeviceTakesOverFromItsOwnDeadConnection() throws IOException {
        try (Link link = start("tcp-listen://:0");
                Socket dead = new Socket(LOOPBACK, link.address().port())) {
            dead.getOutputStream().write(bytes("before"));
            heard.await("before");
            try (Socket restarted = new Socket(LOOPBACK, link.address().port())) {
                restarted.getOutputStream().write(bytes("after"));
                heard.await("before<down[^>]*><up>after");
            }
            assertThat(dead.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aSecondSenderIsToldWhyItIsRefused() throws IOException {
        try (Link link = start("tcp-listen://:0");
                Outlet first =
                        Outlet.open(LinkAddress.parse("tcp://:" + link.address().port()))) {
            first.send(bytes("."));
            try (Socket second = new Socket(LOOPBACK, link.address().port())) {
                Await.until("the second is refused", () -> {
                    assertThatCode(() -> first.send(bytes("."))).doesNotThrowAnyException();
                    return heard.text().contains("<refused");
                });
                assertThat(new String(second.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .contains("refused", "one at a time");
            }
            assertThat(heard.text()).doesNotContain("<down");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp-listen", "udp", "http"})
    void aListenerLimitedToAPeerTurnsOthersAway(String scheme) throws IOException {
        try (Link link = start(scheme + "://:0?peer=127.0.0.2")) {
            if (scheme.equals("http")) {
                assertThat(post(link, "/", "secret data")).startsWith("403");
            } else {
                send(link.address().toString().replace("-listen", ""), "secret data");
            }
            heard.await("<refused 127.0.0.1 is not the peer");
            assertThat(heard.text()).doesNotContain("secret data", "<up>");
        }
    }

    @Test
    void datagramsArriveWholeFromTheNamedPeer() throws IOException {
        try (Link link = start("udp://:0?peer=127.0.0.1")) {
            send(link.address().toString(), "one", "two");
            heard.await("^<up>\\[one]\\[two]$");
        }
    }

    @Test
    void httpNeedsItsTokenInTheUrlOrAsBearer() throws IOException {
        try (Link link = start("http://:0?token=s3cret")) {
            assertThat(post(link, "/data", "none")).startsWith("401").contains("token");
            assertThat(post(link, "/data?token=guess", "wrong")).startsWith("401");
            assertThat(post(link, "/data?token=s3cret", "in url")).startsWith("200");
            send(link.address() + "?token=s3cret", "as bearer");
            assertThat(heard.text()).endsWith("<up>[in url][as bearer]").doesNotContain("[none]", "[wrong]");
            assertThat(link.address().toString()).doesNotContain("s3cret");
        }
    }

    @Test
    void httpRefusesAHugeBodyAndGoesOn() throws IOException {
        try (Link link = start("http://:0")) {
            assertThat(post(link, "/", "x".repeat(HttpListener.LARGEST_BODY_BYTES + 1)))
                    .startsWith("413")
                    .contains("8 MB");
            assertThat(post(link, "/", "small")).startsWith("200");
            assertThat(heard.text()).endsWith("<up>[small]").hasSizeLessThan(100);
        }
    }

    @Test
    void httpDeliversNothingOfATornBodyOrFromAWebPage() throws IOException {
        try (Link link = start("http://:0")) {
            for (String rest : List.of(
                    "Content-Length: 99\r\n\r\ntorn", "Origin: http://localhost\r\nContent-Length: 4\r\n\r\npage")) {
                try (Socket socket = new Socket(LOOPBACK, link.address().port())) {
                    socket.getOutputStream().write(bytes("POST / HTTP/1.1\r\nConnection: close\r\n" + rest));
                    socket.shutdownOutput();
                    socket.getInputStream().readAllBytes();
                }
            }
            assertThat(heard.text()).contains("from a web page").doesNotContain("[");
        }
    }

    @Test
    void httpClosesConnectionsBeyondItsLimit() throws IOException {
        List<Socket> idle = new ArrayList<>();
        try (Link link = start("http://:0")) {
            while (idle.size() <= HttpListener.MOST_CONNECTIONS) {
                idle.add(new Socket(LOOPBACK, link.address().port()));
            }
            // Idle connections are closed too, but only after 20 s.
            Socket surplus = idle.get(HttpListener.MOST_CONNECTIONS);
            surplus.setSoTimeout(15_000);
            assertThat(surplus.getInputStream().read()).isEqualTo(-1);
        } finally {
            idle.forEach(Sockets::discard);
        }
    }

    @Test
    void aPlayerWaitsForItsCallerAndGivesTheNextOneTheHeaderAgain() {
        Heard next = new Heard();
        try (Outlet outlet = Outlet.open(LinkAddress.parse("tcp-listen://:0"))) {
            String address = "tcp://:" + outlet.address().port();
            Thread player = Threads.start(
                    "player",
                    () -> new Player(outlet, 1, 60, warning -> {}).play(frames -> {
                        frames.accept(0, bytes("time [s],roll [deg]\n"));
                        for (int row = 0; row < 6000; row++) {
                            frames.accept(row / 100.0, bytes(row / 100.0 + ",7\n"));
                        }
                    }));
            try (Link first = start(address)) {
                heard.await("<up>time \\[s],roll \\[deg]\n0.0,7\n0.01,7\n");
                assertThat(first.exposure()).isEmpty();
            }
            try (Link second = Link.open(LinkAddress.parse(address))) {
                second.start(next);
                next.await("<up>time \\[s],roll \\[deg]\n[.\\d]+,7\n");
            } finally {
                player.interrupt();
                Threads.join(player, 0);
            }
        }
    }

    @Test
    void aTailedFileMayBeLateGrowAndStartAfresh() throws IOException {
        Path file = folder.resolve("growing.csv");
        try (Link link = start("tail:" + file)) {
            heard.await("not there yet");
            send(link.address().toString(), "one,");
            heard.await("<up>one,");
            Files.writeString(file, "two", StandardOpenOption.APPEND);
            heard.await("<up>one,two");
            Files.writeString(file, "a longer new file");
            heard.await("two<down the file was started afresh><up>a longer new file");
        }
    }

    @Test
    void aSerialPortMayBeLateAndBePluggedInAgain() throws IOException {
        try (Link link = start("serial:" + folder.resolve("station"))) {
            heard.await("is it plugged in");
            for (String text : List.of("first", "second")) {
                try (PtyPair cable = new PtyPair(folder);
                        Outlet device = Outlet.open(LinkAddress.parse(cable.deviceEnd()))) {
                    heard.await("<up>$");
                    device.send(bytes(text));
                    heard.await("<up>" + text);
                }
                heard.await(text + "<down the port was unplugged>");
            }
            assertThat(link.exposure()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp-listen", "udp", "http"})
    void aPortInUseIsRefusedAtOnceAndIsFreeAfterClosing(String scheme) {
        LinkAddress taken;
        try (Link link = Link.open(LinkAddress.parse(scheme + "://:0"))) {
            taken = link.address();
            assertThat(taken.target()).isEqualTo("127.0.0.1");
            assertThat(link.exposure()).isEmpty();
            assertThatThrownBy(() -> Link.open(taken))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cannot listen here");
        }
        Link.open(taken).close();
    }

    @Test
    void aListenerOnANamedAddressSaysThatItIsOpen() {
        assertThat(PeerFilter.exposure(LinkAddress.parse("udp://0.0.0.0:5005")).orElseThrow())
                .contains("udp://0.0.0.0:5005 is open to the network", "anyone", "?peer=");
        assertThat(PeerFilter.exposure(LinkAddress.parse("http://192.0.2.1:80?token=s3cret"))
                        .orElseThrow())
                .contains("open to the network", "a token is required")
                .doesNotContain("s3cret");
        assertThat(PeerFilter.exposure(LinkAddress.parse("udp://[::1]:5005"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ftp://host:21|not a link",
                "tcp://host|give a port",
                "udp://:70000|give a port",
                "serial:|name the port",
                "serial:COM3?baud=fast|no baud rate",
                "serial:COM3?bauds=9600|did you mean 'baud'",
                "udp://:1?token=x|no option 'token'",
                "tail:a.csv?format|needs a value"
            })
    void aMistypedAddressSaysWhatToWrite(String text, String advice) {
        assertThatThrownBy(() -> LinkAddress.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void anOutletNeverAddsToAFileThatHoldsSomething() throws IOException {
        Path flight = Files.writeString(folder.resolve("flight.csv"), "precious");
        assertThatThrownBy(() -> Outlet.open(LinkAddress.parse("tail:" + flight)))
                .hasMessageContaining("already holds");
    }

    @Test
    void pausesDoubleUpToTwoSeconds() {
        Backoff backoff = new Backoff();
        assertThat(LongStream.generate(backoff::next).limit(7))
                .containsExactly(100L, 200L, 400L, 800L, 1600L, 2000L, 2000L);
    }

    private Link start(String address) {
        Link link = Link.open(LinkAddress.parse(address));
        link.start(heard);
        return link;
    }

    private static void send(String address, String... frames) throws IOException {
        try (Outlet outlet = Outlet.open(LinkAddress.parse(address))) {
            for (String frame : frames) {
                outlet.send(bytes(frame));
            }
        }
    }

    private static String post(Link link, String path, String body) throws IOException {
        HttpURLConnection request = (HttpURLConnection) new URL(link.address() + path).openConnection();
        request.setDoOutput(true);
        request.getOutputStream().write(bytes(body));
        int status = request.getResponseCode();
        try (InputStream answer = status == 200 ? request.getInputStream() : request.getErrorStream()) {
            return status + " " + new String(answer.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
