package io.sortie.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.sortie.data.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** An open serial port. */
final class SerialLine implements Closeable {
    private static final String USUAL_BAUD = "115200";
    private static final int READ_MILLIS = 100;
    private static final int NO_PERMISSION = 13;
    private static final String ABSENT = "no such port; is it plugged in?";

    /** File not found, path not found, no such device, and device not connected. */
    private static final Set<Integer> WINDOWS_ABSENT = Set.of(2, 3, 433, 1167);

    private final SerialPort port;
    private final Optional<Path> device;

    private SerialLine(SerialPort port, Optional<Path> device) {
        this.port = port;
        this.device = device;
    }

    static void check(@Nullable String baud, @Nullable String framing) {
        if (baud != null && !baud.matches("[1-9]\\d{1,7}")) {
            throw new BadInputException("'" + baud + "' is no baud rate; give one such as 9600 or 115200");
        }
        if (framing != null && !framing.matches("(?i)[5-8][NOE][12]")) {
            throw new BadInputException("framing is data bits, parity and stop bits, as in 8N1 or 7E1");
        }
    }

    static Map<String, String> ports() {
        Map<String, String> ports = new TreeMap<>();
        for (SerialPort port : SerialPort.getCommPorts()) {
            String path = port.getSystemPortPath();
            ports.put(path.startsWith("/") ? path : port.getSystemPortName(), port.getDescriptivePortName());
        }
        return ports;
    }

    static SerialLine open(LinkAddress address) throws IOException {
        String name = address.target();
        Optional<Path> device = name.contains("/") ? Optional.of(Path.of(name).toAbsolutePath()) : Optional.empty();
        // Given a path that is not there, the library would try another device of the same last name.
        if (device.isPresent() && !Files.exists(device.get())) {
            throw new IOException(ABSENT);
        }
        SerialPort port;
        try {
            port = SerialPort.getCommPort(device.map(Path::toString).orElse(name));
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(ABSENT, e);
        } catch (LinkageError e) {
            throw new IOException("the serial driver does not load on this computer: " + e.getMessage(), e);
        }
        configure(port, address);
        if (!port.openPort()) {
            throw new IOException(whyNotOpen(System.getProperty("os.name", ""), port.getLastErrorCode()));
        }
        OpenPorts.COUNT.incrementAndGet();
        return new SerialLine(port, device);
    }

    /** Puts the system's error code into words. On Windows a COM port is no file, so only this tells that it is absent. */
    static String whyNotOpen(String system, int error) {
        boolean windows = system.startsWith("Windows");
        if (windows && WINDOWS_ABSENT.contains(error)) {
            return ABSENT;
        }
        return !windows && error == NO_PERMISSION
                ? "permission denied; on Linux, join the group dialout"
                : "the port will not open (error " + error + "); is another program using it?";
    }

    /** Gives 0 after a short wait with nothing to read. */
    int read(byte[] buffer) throws IOException {
        int length = port.readBytes(buffer, buffer.length);
        if (length < 0 || (length == 0 && !device.map(Files::exists).orElse(true))) {
            throw new IOException("the port was unplugged");
        }
        return length;
    }

    void write(byte[] bytes) throws IOException {
        int sent = 0;
        while (sent < bytes.length) {
            int length = port.writeBytes(bytes, bytes.length - sent, sent);
            if (length < 0) {
                throw new IOException("the port was unplugged");
            }
            sent += length;
        }
    }

    @Override
    public void close() {
        port.closePort();
        OpenPorts.COUNT.decrementAndGet();
    }

    private static void configure(SerialPort port, LinkAddress address) {
        String framing = address.option("framing").orElse("8N1").toUpperCase(Locale.ROOT);
        int parity =
                switch (framing.charAt(1)) {
                    case 'O' -> SerialPort.ODD_PARITY;
                    case 'E' -> SerialPort.EVEN_PARITY;
                    default -> SerialPort.NO_PARITY;
                };
        port.setComPortParameters(
                Integer.parseInt(address.option("baud").orElse(USUAL_BAUD)),
                framing.charAt(0) - '0',
                framing.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                parity);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_MILLIS, 0);
        if (address.option("dtr").filter("false"::equals).isPresent()) {
            // On a closed port these set the state in which it opens. RTS alone would hold an ESP32 board in reset.
            port.clearDTR();
            port.clearRTS();
        }
    }

    /** At Ctrl-C the library unloads its driver, which must wait until no link is reading through it. */
    private static final class OpenPorts {
        static final AtomicInteger COUNT = new AtomicInteger();

        static {
            SerialPort.addShutdownHook(Threads.daemon("serial shutdown", () -> {
                for (int waits = 0; waits < 100 && COUNT.get() > 0; waits++) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
                }
            }));
        }
    }
}
