package io.sortie.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.sortie.data.BadInputException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GreetingTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String LOG = "LOG BESTPOSB ONTIME 1\r\n";
    private static final int PATIENCE_MILLIS = 60_000;

    private final Heard heard = new Heard();

    @TempDir
    Path folder;

    @BeforeEach
    void writeCommands() throws IOException {
        Files.writeString(folder.resolve("logs.txt"), LOG);
    }

    @Test
    void aTcpDeviceIsGreetedOnEveryCall() throws IOException {
        try (ServerSocket device = new ServerSocket(0, 1, LOOPBACK);
                Link link = start("tcp://:" + device.getLocalPort() + "?send=logs.txt")) {
            for (String answer : List.of("first", "second")) {
                answer(device.accept(), answer, LOG);
            }
            heard.await("<up>first<down[^>]*><up>second");
            assertThat(link.sentOnConnect()).asString(UTF_8).isEqualTo(LOG);
        }
    }

    @ParameterizedTest
    @CsvSource({"?send=logs.txt,true", "?request=false,false", "'',false"})
    void everyCallerIsGreetedOnlyIfTheAddressSaysSo(String options, boolean greeted) throws IOException {
        try (Link link = start("tcp-listen://:0" + options)) {
            for (String answer : List.of("first", "second")) {
                answer(new Socket(LOOPBACK, link.address().port()), answer, greeted ? LOG : "");
            }
            heard.await("<up>first<down[^>]*><up>second");
        }
    }

    @Test
    void aSerialDeviceIsGreetedWithDtrLowWheneverItIsPluggedIn() throws IOException {
        for (String answer : List.of("first", "second")) {
            Heard device = new Heard();
            try (PtyPair cable = new PtyPair(folder);
                    Link far = Link.open(LinkAddress.parse(cable.deviceEnd()))) {
                far.start(device);
                device.await("<up>");
                try (Link link = start(cable.stationEnd() + "&dtr=false&send=logs.txt")) {
                    device.await("^<up>" + LOG + "$");
                    Files.writeString(folder.resolve("device"), answer);
                    heard.await("<up>" + answer);
                    assertThat(link.address().toStored()).contains("dtr=false");
                }
            }
        }
    }

    @Test
    void aUdpSenderIsAnsweredAtItsOwnPort() throws IOException {
        try (Link link = start("udp://:0?send=logs.txt&peer=127.0.0.1");
                DatagramSocket first = new DatagramSocket(0, LOOPBACK);
                DatagramSocket second = new DatagramSocket(0, LOOPBACK)) {
            for (DatagramSocket device : List.of(first, second)) {
                device.setSoTimeout(PATIENCE_MILLIS);
                device.send(new DatagramPacket(
                        new byte[] {'x'}, 1, LOOPBACK, link.address().port()));
                DatagramPacket reply = new DatagramPacket(new byte[100], 100);
                device.receive(reply);
                assertThat(new String(reply.getData(), 0, reply.getLength(), UTF_8))
                        .isEqualTo(LOG);
            }
            heard.await("^<up>\\[x]\\[x]$");
        }
    }

    @Test
    void aUdpSenderIsGreetedOnceAndAgainAfterASilence() {
        List<Integer> greeted = new ArrayList<>();
        try (UdpSenders senders = new UdpSenders(to -> {
            greeted.add(((InetSocketAddress) to).getPort());
            return Talker.start(greeting(""), bytes -> {}, heard);
        })) {
            int[][] secondsAndPorts = {
                {0, 1}, {0, 2}, {2, 1}, {2, 2}, {4, 1}, {6, 1}, {6, 2}, {6, 3}, {6, 4}, {6, 5}, {10, 5}
            };
            for (int[] datagram : secondsAndPorts) {
                senders.heard(new InetSocketAddress(LOOPBACK, datagram[1]), new byte[1], datagram[0] * 1_000_000_000L);
            }
        }
        assertThat(greeted).containsExactly(1, 2, 2, 3, 4, 5);
    }

    @Test
    void aWriteThatBlocksHoldsNothingUpAndOneThatFailsIsReported() {
        CompletableFuture<String> blocked = new CompletableFuture<>();
        CompletableFuture<String> failure = new CompletableFuture<>();
        ByteWriter stuck = bytes -> {
            blocked.complete("");
            throw new IOException(failure.join());
        };
        try (Talker talker = Talker.start(greeting("?request=true"), stuck, heard)) {
            Await.until("the write blocks", blocked::isDone);
            talker.heard(new byte[100]);
            assertThat(heard.text()).isEmpty();
            failure.complete("Broken pipe");
            heard.await("^<refused what was sent to it \\(Broken pipe\\)>");
        }
    }

    @Test
    void aVehicleThatWaitsForAHeartbeatIsAskedForItsStreams() throws IOException {
        try (Link link = start("tcp-listen://:0?request=true");
                Socket socket = new Socket(LOOPBACK, link.address().port())) {
            socket.setSoTimeout(PATIENCE_MILLIS);
            MavlinkConnection vehicle = MavlinkConnection.create(socket.getInputStream(), socket.getOutputStream());
            Object said = vehicle.next().getPayload();
            assertThat(said).isInstanceOf(Heartbeat.class);
            for (int beats = 0; beats < 60 && said instanceof Heartbeat; beats++) {
                vehicle.send2(
                        3,
                        1,
                        Heartbeat.builder()
                                .autopilot(MavAutopilot.MAV_AUTOPILOT_PX4)
                                .build());
                said = vehicle.next().getPayload();
            }
            assertThat(said)
                    .isInstanceOfSatisfying(
                            CommandLong.class,
                            command -> assertThat(command.targetSystem()).isEqualTo(3));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "udp://:0?send=absent.txt|absent.txt: no such file",
                "udp://:0?send=empty.txt|the file is empty",
                "udp://:0?send=huge.bin|over 64 KB",
                "udp://:0?send=.|not a file",
                "tail:a.csv?send=logs.txt|cannot talk back",
                "http://:0?request=true|cannot talk back",
                "udp://:0?request=yes|true or false",
                "serial:COM3?dtr=0|true or false",
                "udp://:0?dtr=false|no option 'dtr'"
            })
    void aMistakeIsOneLine(String address, String advice) throws IOException {
        Files.write(folder.resolve("empty.txt"), new byte[0]);
        Files.write(folder.resolve("huge.bin"), new byte[65_537]);
        assertThatThrownBy(() -> start(address))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource({"send=logs.txt", "request=true"})
    void anOutletRefusesToGreet(String option) {
        assertThatThrownBy(() -> Outlet.open(LinkAddress.parse("tcp-listen://:0?" + option)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("for a link that is recorded");
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11,2,no such port",
        "Windows 10,3,no such port",
        "Windows 11,5,another program",
        "Windows 11,13,error 13",
        "Linux,13,dialout",
        "Linux,16,another program"
    })
    void aPortThatWillNotOpenSaysWhy(String system, int error, String reason) {
        assertThat(SerialLine.whyNotOpen(system, error)).contains(reason);
    }

    private static Greeting greeting(String options) {
        return new Greeting(LinkAddress.parse("udp://:0" + options));
    }

    private Link start(String address) {
        Link link = Link.open(LinkAddress.parse(address).relativeTo(folder));
        link.start(heard);
        return link;
    }

    /** Waits for the greeting, answers, and sees that nothing else comes before the link hangs up. */
    private static void answer(Socket device, String answer, String greeting) throws IOException {
        try (device) {
            device.setSoTimeout(PATIENCE_MILLIS);
            assertThat(device.getInputStream().readNBytes(greeting.length()))
                    .asString(UTF_8)
                    .isEqualTo(greeting);
            device.getOutputStream().write(answer.getBytes(UTF_8));
            device.shutdownOutput();
            assertThat(device.getInputStream().readAllBytes()).isEmpty();
        }
    }
}
