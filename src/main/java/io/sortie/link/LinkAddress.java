package io.sortie.link;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.Spelling;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a link's bytes come from or go to, as users type it: {@code serial:COM3?baud=9600}, {@code udp://:5005}. */
public final class LinkAddress {
    /** The kinds of link, each with the options that only it takes. */
    public enum Kind {
        SERIAL("serial:", "baud", "framing", "dtr", "send", "request"),
        TCP("tcp://", "send", "request"),
        TCP_LISTEN("tcp-listen://", "peer", "send", "request"),
        UDP("udp://", "peer", "send", "request"),
        HTTP("http://", "peer", "token"),
        TAIL("tail:");

        private final String prefix;
        private final String options;

        Kind(String prefix, String... options) {
            this.prefix = prefix;
            this.options = String.join(" ", options);
        }

        /** How its addresses begin. */
        public String prefix() {
            return prefix;
        }

        /** Whether it has a host and a port. */
        boolean isNetwork() {
            return prefix.endsWith("//");
        }

        private List<String> options() {
            return List.of(("name format profile rate mount clock " + options).split(" "));
        }
    }

    private static final String LOOPBACK = "127.0.0.1";
    private static final String WITHHELD = "WITHHELD";
    private static final Pattern HOST_AND_PORT =
            Pattern.compile("(?:(\\[[0-9A-Fa-f:.%\\w]+]|[^:/\\s]*):)?(\\d{1,5})(/\\S*)?");

    private final Kind kind;
    private final String target;
    private final int port;
    private final String path;
    private final Map<String, String> options;

    private LinkAddress(Kind kind, String target, int port, String path, Map<String, String> options) {
        this.kind = kind;
        this.target = target;
        this.port = port;
        this.path = path;
        this.options = options;
    }

    /** Whether the text begins as an address does, and so is no file name. */
    public static boolean isAddress(String text) {
        return kindOf(text).isPresent() || text.matches("(?s)[A-Za-z-]{2,}://.*");
    }

    /**
     * Reads an address as users type it.
     *
     * @throws BadInputException for a mistake, naming the address without its options
     */
    public static LinkAddress parse(String text) {
        String[] parts = text.strip().split("\\?", 2);
        try {
            Kind kind = kindOf(parts[0])
                    .orElseThrow(() -> new BadInputException("not a link; write serial:PORT, tcp://HOST:PORT, "
                            + "tcp-listen://HOST:PORT, udp://HOST:PORT, http://HOST:PORT or tail:FILE"));
            Map<String, String> options = readOptions(kind, parts.length > 1 ? parts[1] : "");
            String rest = parts[0].substring(kind.prefix.length());
            return kind.isNetwork() ? network(kind, rest, options) : local(kind, rest, options);
        } catch (BadInputException e) {
            throw e.at(parts[0]);
        }
    }

    public Kind kind() {
        return kind;
    }

    /** The host, the serial port or the file. */
    String target() {
        return target;
    }

    /** Zero asks a listener to take any free port. */
    int port() {
        return port;
    }

    /** The value of {@code ?name=value}, as typed. */
    public Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    /** With the relative path of a tailed file, or of a file to send, taken from a folder, such as a card's. */
    public LinkAddress relativeTo(Path folder) {
        if (kind == Kind.TAIL) {
            return new LinkAddress(kind, folder.resolve(target).toString(), port, path, options);
        }
        return option("send")
                .map(file -> sending(folder.resolve(Greeting.file(file)).toString()))
                .orElse(this);
    }

    /** With another file for {@code ?send=}. */
    @Internal
    public LinkAddress sending(String file) {
        Map<String, String> changed = new LinkedHashMap<>(options);
        changed.put("send", file);
        return new LinkAddress(kind, target, port, path, changed);
    }

    /** Whether it has {@code ?request=true}. */
    @Internal
    public boolean requestsStreams() {
        return "true".equals(options.get("request"));
    }

    /** Without the options, so that a token is never shown or stored. */
    @Override
    public String toString() {
        String baud = option("baud").map(value -> "?baud=" + value).orElse("");
        return kind.prefix + target + (kind.isNetwork() ? ":" + port + path : baud);
    }

    /** With the options that belong to the link itself, and a token that must be typed again before it is used. */
    public String toStored() {
        String query = Stream.of("baud", "framing", "dtr", "peer", "send", "request", "clock", "token")
                .filter(options::containsKey)
                .map(name -> name + "=" + (name.equals("token") ? WITHHELD : options.get(name)))
                .collect(Collectors.joining("&"));
        return toString().split("\\?", 2)[0] + (query.isEmpty() ? "" : "?" + query);
    }

    LinkAddress withPort(int bound) {
        return new LinkAddress(kind, target, bound, path, options);
    }

    InetSocketAddress resolve() throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByName(target), port);
    }

    private static Optional<Kind> kindOf(String text) {
        return Stream.of(Kind.values())
                .filter(kind -> text.regionMatches(true, 0, kind.prefix, 0, kind.prefix.length()))
                .findFirst();
    }

    private static LinkAddress network(Kind kind, String rest, Map<String, String> options) {
        Matcher match = HOST_AND_PORT.matcher(rest);
        if (!match.matches() || Integer.parseInt(match.group(2)) > 0xFFFF) {
            throw new BadInputException("give a port from 1 to 65535, as in " + kind.prefix + LOOPBACK + ":5005");
        }
        String host = Objects.requireNonNullElse(match.group(1), "");
        int port = Integer.parseInt(match.group(2));
        if (kind == Kind.TCP && port == 0) {
            throw new BadInputException("port 0 cannot be called; give the port on which the device listens");
        }
        String path = kind == Kind.HTTP ? Objects.requireNonNullElse(match.group(3), "") : "";
        return new LinkAddress(kind, host.isEmpty() ? LOOPBACK : host, port, path, options);
    }

    private static LinkAddress local(Kind kind, String rest, Map<String, String> options) {
        String name = rest.replaceFirst("^//(?=/|COM)", "");
        if (name.isBlank()) {
            throw new BadInputException(
                    kind == Kind.SERIAL ? "name the port; 'sortie record --ports' lists them" : "name the file");
        }
        if (kind == Kind.SERIAL) {
            SerialLine.check(options.get("baud"), options.get("framing"));
        }
        return new LinkAddress(kind, name, 0, "", options);
    }

    private static Map<String, String> readOptions(Kind kind, String query) {
        Map<String, String> options = new LinkedHashMap<>();
        for (String pair : query.isEmpty() ? new String[0] : query.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            if (!kind.options().contains(sides[0])) {
                if (List.of("send", "request").contains(sides[0])) {
                    throw new BadInputException("this kind of link cannot talk back; '" + sides[0]
                            + "' needs a serial, tcp, tcp-listen or udp link");
                }
                throw new BadInputException(
                        "no option '" + sides[0] + "' on this link; " + Spelling.hint(sides[0], kind.options()));
            }
            if (sides.length < 2 || sides[1].isEmpty()) {
                throw new BadInputException("'" + sides[0] + "' needs a value, as in ?" + sides[0] + "=...");
            }
            if (List.of("dtr", "request").contains(sides[0]) && !sides[1].matches("true|false")) {
                throw new BadInputException("'" + sides[0] + "' is true or false, not '" + sides[1] + "'");
            }
            if (pair.equals("token=" + WITHHELD)) {
                throw new BadInputException("a capture does not keep its token; put it in again");
            }
            if (options.put(sides[0], sides[1]) != null) {
                throw new BadInputException("'" + sides[0] + "' is given twice; keep one");
            }
        }
        return options;
    }
}
