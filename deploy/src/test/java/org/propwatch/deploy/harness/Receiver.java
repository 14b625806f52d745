package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An HTTP server that keeps what it is sent. On the path /hang it never answers. */
public final class Receiver implements AutoCloseable {
    public record Request(String path, Headers headers, byte[] bytes, URI target, long atNs) {
        public String body() {
            return new String(bytes, UTF_8);
        }
    }

    public final List<Request> requests = new CopyOnWriteArrayList<>();

    public record Answer(int status, String body, Map<String, String> headers) {
        public Answer(int status, String body) {
            this(status, body, Map.of());
        }
    }

    /** Gives the answer to a request, or null for a plain 204. */
    public volatile Function<Request, Answer> answers = request -> null;

    private final int port = Needs.port();
    private HttpServer server;

    public Receiver() {
        start();
    }

    public void start() {
        server = Needs.unchecked(
                () -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0));
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            Request request = new Request(
                    path,
                    exchange.getRequestHeaders(),
                    exchange.getRequestBody().readAllBytes(),
                    exchange.getRequestURI(),
                    System.nanoTime());
            requests.add(request);
            if (!path.equals("/hang")) {
                Answer answer = requireNonNullElse(answers.apply(request), new Answer(204, ""));
                answer.headers.forEach(exchange.getResponseHeaders()::add);
                byte[] body = answer.body.getBytes(UTF_8);
                exchange.sendResponseHeaders(answer.status, body.length == 0 ? -1 : body.length);
                if (body.length > 0) {
                    exchange.getResponseBody().write(body);
                }
                exchange.close();
            }
        });
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public List<String> bodies() {
        return requests.stream().map(Request::body).toList();
    }

    /** The kind of each notice that a JSON webhook has been sent. */
    public List<String> kinds(String path) {
        return at(path).stream()
                .map(request -> new JsonObject(request.body()).getString("kind"))
                .toList();
    }

    public List<Request> at(String path) {
        return requests.stream().filter(request -> request.path.equals(path)).toList();
    }

    public void stop() {
        server.stop(0);
    }

    @Override
    public void close() {
        stop();
    }
}
