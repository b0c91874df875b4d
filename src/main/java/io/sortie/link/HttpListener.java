package io.sortie.link;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Takes the bodies of POST requests, as phone apps push them. A body is delivered whole or not at all. */
final class HttpListener implements Transport {
    static final int LARGEST_BODY_BYTES = 8 << 20;

    static final int MOST_CONNECTIONS = 16;
    private static final int OK = 200;
    private static final int UNAUTHORIZED = 401;
    private static final int FORBIDDEN = 403;
    private static final int WRONG_METHOD = 405;
    private static final int TOO_LARGE = 413;

    static {
        // The JDK's server takes its limits only this way, and reads them once.
        Map.of(
                        "jdk.httpserver.maxConnections", Integer.toString(MOST_CONNECTIONS),
                        "sun.net.httpserver.maxReqTime", "20",
                        "sun.net.httpserver.maxReqHeaderSize", "16384",
                        "sun.net.httpserver.drainAmount", Integer.toString(4 * LARGEST_BODY_BYTES),
                        "sun.net.httpserver.nodelay", "true")
                .forEach(System.getProperties()::putIfAbsent);
    }

    private record Answer(int status, String text) {}

    private final PeerFilter peerFilter;
    private final Optional<String> token;
    private final HttpServer server;
    private final ExecutorService workers =
            Executors.newFixedThreadPool(MOST_CONNECTIONS, work -> Threads.daemon("http request", work));
    private final CountDownLatch closed = new CountDownLatch(1);
    private boolean started;
    private boolean heard;

    HttpListener(LinkAddress address) throws IOException {
        peerFilter = new PeerFilter(address);
        token = address.option("token");
        server = HttpServer.create(address.resolve(), MOST_CONNECTIONS);
        server.setExecutor(workers);
    }

    @Override
    public void receive(Receiver receiver) throws InterruptedException {
        synchronized (this) {
            if (closed.getCount() > 0) {
                server.createContext("/", exchange -> serve(exchange, receiver));
                startOnce();
            }
        }
        closed.await();
    }

    @Override
    public OptionalInt port() {
        return OptionalInt.of(server.getAddress().getPort());
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        // A server that never ran does not give its port back.
        startOnce();
        server.stop(0);
        workers.shutdownNow();
    }

    private void startOnce() {
        if (!started) {
            started = true;
            server.start();
        }
    }

    private void serve(HttpExchange exchange, Receiver receiver) throws IOException {
        try (exchange) {
            Optional<Answer> refusal = refusal(exchange);
            Answer answer = refusal.isPresent() ? refusal.get() : take(exchange, receiver);
            if (answer.status() != OK) {
                receiver.refused(answer.text());
            }
            byte[] text = (answer.text() + "\n").getBytes(StandardCharsets.UTF_8);
            boolean headOnly = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(answer.status(), headOnly ? -1 : text.length);
            if (!headOnly) {
                exchange.getResponseBody().write(text);
            }
        }
    }

    private Optional<Answer> refusal(HttpExchange exchange) {
        Optional<String> stranger =
                peerFilter.refusal(exchange.getRemoteAddress().getAddress());
        if (stranger.isPresent()) {
            return Optional.of(new Answer(FORBIDDEN, stranger.get()));
        }
        if (token.isPresent() && !carries(exchange, token.get())) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
            return Optional.of(new Answer(
                    UNAUTHORIZED,
                    "a request without the right token; add ?token=... to the URL, or send it as Bearer"));
        }
        if (!exchange.getRequestMethod().equals("POST")) {
            exchange.getResponseHeaders().set("Allow", "POST");
            return Optional.of(new Answer(WRONG_METHOD, "a request that is no POST; Sortie is listening for data"));
        }
        // Any page open in a browser can post to loopback, and browsers mark such requests.
        if (token.isEmpty() && exchange.getRequestHeaders().containsKey("Origin")) {
            return Optional.of(new Answer(FORBIDDEN, "a request from a web page; give the link a ?token= to allow it"));
        }
        return Optional.empty();
    }

    private Answer take(HttpExchange exchange, Receiver receiver) throws IOException {
        Answer tooLarge = new Answer(TOO_LARGE, "a body over " + (LARGEST_BODY_BYTES >> 20) + " MB; push more often");
        String stated = exchange.getRequestHeaders().getFirst("Content-Length");
        if (stated != null && Long.parseLong(stated) > LARGEST_BODY_BYTES) {
            return tooLarge;
        }
        byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY_BYTES + 1);
        if (body.length > LARGEST_BODY_BYTES) {
            return tooLarge;
        }
        deliver(body, exchange.getRemoteAddress().getAddress(), receiver);
        return new Answer(OK, "ok");
    }

    private synchronized void deliver(byte[] body, InetAddress sender, Receiver receiver) throws IOException {
        if (closed.getCount() == 0) {
            throw new IOException("the link is closed");
        }
        if (!heard) {
            heard = true;
            receiver.up(sender.getHostAddress());
        }
        receiver.packet(body);
    }

    private static boolean carries(HttpExchange exchange, String token) {
        URI uri = exchange.getRequestURI();
        Stream<String> inUrl = Stream.of(uri.getQuery(), uri.getRawQuery())
                .filter(Objects::nonNull)
                .flatMap(query -> Stream.of(query.split("&")))
                .filter(pair -> pair.startsWith("token="))
                .map(pair -> pair.substring("token=".length()));
        Stream<String> inHeader = exchange.getRequestHeaders().getOrDefault("Authorization", List.of()).stream()
                .map(value -> value.replaceFirst("(?i)^Bearer +", ""));
        byte[] wanted = token.getBytes(StandardCharsets.UTF_8);
        return Stream.concat(inUrl, inHeader)
                .anyMatch(given -> MessageDigest.isEqual(wanted, given.getBytes(StandardCharsets.UTF_8)));
    }
}
