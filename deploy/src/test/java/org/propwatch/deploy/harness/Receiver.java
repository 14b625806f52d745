package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP server that keeps what it is sent. On the path /hang it never answers. */
public final class Receiver implements AutoCloseable {
    public record Request(String path, Headers headers, String body) {}

    public final List<Request> requests = new CopyOnWriteArrayList<>();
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
            requests.add(new Request(
                    path,
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            if (!path.equals("/hang")) {
                exchange.sendResponseHeaders(204, -1);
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
