package org.propwatch.dashboard.http;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves the API and the pages. Every script and style comes from the jar. */
public final class HttpVerticle extends VerticleBase {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
                    + " manifest-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private static final Map<String, String> FOLDERS = Map.of(
            "/vendor/lit-html/", "META-INF/resources/webjars/lit-html/3.3.2/",
            "/vendor/uplot/", "META-INF/resources/webjars/uplot/1.6.30/dist/");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "svg",
            "image/svg+xml",
            "png",
            "image/png",
            "webmanifest",
            "application/manifest+json",
            "yaml",
            "application/yaml");
    private static final int WORKERS = 24;

    private final HttpServerOptions options;
    private final List<Route> routes;
    private final Gate gate;
    private final Path scratch;
    private final Map<String, Buffer> files = new ConcurrentHashMap<>();
    private volatile int port;

    /**
     * @param port 0 for any free one
     * @param certificate null for plain HTTP
     * @param scratch a folder for uploads
     */
    public HttpVerticle(
            String host, int port, @Nullable KeyCertOptions certificate, List<Route> routes, Gate gate, Path scratch) {
        this.routes = routes;
        this.gate = gate;
        this.scratch = scratch;
        options = new HttpServerOptions()
                .setHost(host)
                .setPort(port)
                .setCompressionSupported(true)
                .setCompressionLevel(1)
                .setHttp2ClearTextEnabled(false)
                // An upload is written to its file a chunk at a time.
                .setMaxChunkSize(1 << 16)
                .setIdleTimeout(900);
        if (certificate != null) {
            options.setSsl(true).setKeyCertOptions(certificate);
        }
    }

    /** The port it listens on, once started. */
    public int port() {
        return port;
    }

    @Override
    public Future<?> start() {
        WorkerExecutor workers = vertx.createSharedWorkerExecutor("requests", WORKERS, 1, TimeUnit.HOURS);
        Router router = Router.router(vertx);
        router.route().handler(context -> {
            context.response()
                    .putHeader("Content-Security-Policy", POLICY)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "same-origin")
                    .putHeader("Cache-Control", "no-store");
            context.next();
        });
        routes.forEach(route -> router.route(route.method(), route.fullPath().replaceAll("\\{(\\w+)}", ":$1"))
                .handler(new Dispatch(route, gate, workers, scratch)));
        router.route().handler(this::serveFile);
        router.errorHandler(
                400,
                context -> Reply.json(400, Map.of("error", "the address is not properly encoded"))
                        .send(context));
        return vertx.createHttpServer(options)
                .requestHandler(router)
                .listen()
                .onSuccess(server -> port = server.actualPort());
    }

    private void serveFile(RoutingContext context) {
        String path = context.normalizedPath().equals("/") ? "/index.html" : context.normalizedPath();
        String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
        Reply missing = Reply.json(404, Map.of("error", "there is no such route. They are listed at /openapi.yaml"));
        if (type == null || !context.request().method().equals(HttpMethod.GET) || !path.matches("(/\\w[\\w.-]*+)++")) {
            missing.send(context);
            return;
        }
        String resource = FOLDERS.entrySet().stream()
                .filter(folder -> path.startsWith(folder.getKey()))
                .map(folder ->
                        folder.getValue() + path.substring(folder.getKey().length()))
                .findFirst()
                .orElse("web" + path);
        vertx.executeBlocking(() -> files.computeIfAbsent(resource, HttpVerticle::load), false)
                .onComplete(file -> {
                    if (file.result() == null) {
                        missing.send(context);
                    } else {
                        context.response().putHeader("Content-Type", type).end(file.result());
                    }
                });
    }

    /** One of the pages' files, for a route that answers with it. Blocks. */
    public static Reply page(int status, String name) {
        Buffer page = requireNonNull(load("web/" + name));
        return context -> context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", TYPES.get("html"))
                .end(page);
    }

    private static @Nullable Buffer load(String resource) {
        try (InputStream in = HttpVerticle.class.getClassLoader().getResourceAsStream(resource)) {
            return in == null ? null : Buffer.buffer(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
