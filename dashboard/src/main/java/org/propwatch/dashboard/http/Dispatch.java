package org.propwatch.dashboard.http;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.propwatch.analysis.live.ReasonNeededException;
import org.propwatch.dashboard.access.Logins;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one request through the gate, reads its body only then, runs its handler, and turns failures into answers. */
final class Dispatch implements Handler<RoutingContext> {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatch.class);
    private static final long MOST_SMALL_BYTES = 5L << 20;
    private static final long MOST_STRANGER_BYTES = 16 << 10;
    private static final long MOST_UPLOAD_BYTES = 2L << 30;

    private final Route route;
    private final Gate gate;
    private final WorkerExecutor workers;
    private final Path scratch;

    Dispatch(Route route, Gate gate, WorkerExecutor workers, Path scratch) {
        this.route = route;
        this.gate = gate;
        this.workers = workers;
        this.scratch = scratch;
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request().pause();
        Buffer body = Buffer.buffer();
        Path upload = route.body() == Route.Body.UPLOAD ? scratch.resolve("upload-" + UUID.randomUUID()) : null;
        workers.executeBlocking(() -> gate.admit(request, route.role(), context.pathParam("site")), false)
                .compose(pass -> (upload == null ? read(request, body) : store(context, upload))
                        .compose(done ->
                                workers.executeBlocking(() -> reply(new Call(context, pass, body, upload)), false)))
                .recover(failure -> Future.succeededFuture(explain(failure)))
                .onSuccess(reply -> {
                    if (!request.isEnded()) {
                        request.handler(unwanted -> {}).resume();
                    }
                    if (!context.response().closed()) {
                        reply.send(context);
                    }
                })
                .onComplete(done -> {
                    if (upload != null) {
                        context.vertx().fileSystem().delete(upload.toString()).otherwiseEmpty();
                    }
                });
    }

    private Reply reply(Call call) {
        try {
            Object result = route.action().run(call);
            return result instanceof Reply reply ? reply : Reply.json(200, result, Map.of(), call.units());
        } catch (ReasonNeededException e) {
            return Reply.json(
                    409, Map.of("error", call.units().sentence(String.valueOf(e.getMessage())), "reason_needed", true));
        }
    }

    private Future<Void> read(HttpServerRequest request, Buffer body) {
        return receive(request, route.role() == null ? MOST_STRANGER_BYTES : MOST_SMALL_BYTES, body::appendBuffer);
    }

    private static Future<Void> store(RoutingContext context, Path upload) {
        HttpServerRequest request = context.request();
        return context.vertx()
                .fileSystem()
                .open(upload.toString(), new OpenOptions().setCreateNew(true))
                .compose((AsyncFile file) -> {
                    AtomicReference<Future<Void>> written = new AtomicReference<>(Future.succeededFuture());
                    file.drainHandler(drained -> request.resume());
                    return receive(request, MOST_UPLOAD_BYTES, part -> {
                                Future<Void> next = file.write(part).onFailure(failure -> request.resume());
                                written.set(requireNonNull(written.get()).compose(before -> next));
                                if (file.writeQueueFull()) {
                                    request.pause();
                                }
                            })
                            .compose(received -> written.get())
                            .eventually(file::close);
                });
    }

    private static Future<Void> receive(HttpServerRequest request, long mostBytes, Consumer<Buffer> parts) {
        Refusal tooLarge = new Refusal(
                413,
                "the body is over this route's limit of "
                        + (mostBytes >= 1 << 20 ? (mostBytes >> 20) + " MiB" : (mostBytes >> 10) + " KiB"));
        String length = request.getHeader("Content-Length");
        if (length != null && new BigInteger(length.strip()).compareTo(BigInteger.valueOf(mostBytes)) > 0) {
            return Future.failedFuture(tooLarge);
        }
        if (request.isEnded()) {
            return Future.succeededFuture();
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        Promise<Void> received = Promise.promise();
        AtomicLong bytes = new AtomicLong();
        request.handler(part -> {
                    if (bytes.addAndGet(part.length()) > mostBytes) {
                        received.tryFail(tooLarge);
                    } else {
                        parts.accept(part);
                    }
                })
                .exceptionHandler(failure -> received.tryFail(new Refusal(400, "the body was cut short")))
                .endHandler(received::tryComplete)
                .resume();
        return received.future();
    }

    private Reply explain(Throwable thrown) {
        Throwable failure =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        Map<String, String> error = Map.of("error", String.valueOf(failure.getMessage()));
        if (failure instanceof Refusal refusal) {
            return Reply.json(
                    refusal.status(), error, refusal.status() == 401 ? Map.of("WWW-Authenticate", "Bearer") : Map.of());
        }
        if (failure instanceof BadInputException) {
            return Reply.json(400, error);
        }
        if (failure instanceof HttpException malformed && malformed.getStatusCode() == 400) {
            return Reply.json(400, Map.of("error", "the address is not properly encoded"));
        }

        if (failure instanceof Logins.ThrottledException throttled) {
            return Reply.json(429, error, Map.of("Retry-After", String.valueOf(throttled.waitS())));
        }
        if (failure instanceof UncheckedIOException unavailable) {
            LOG.warn("{} {} failed: {}", route.method(), route.fullPath(), unavailable.getMessage());
            return Reply.json(503, error);
        }
        LOG.error("{} {} failed", route.method(), route.fullPath(), failure);
        return failure instanceof StoreException
                ? Reply.json(
                        503,
                        Map.of(
                                "error",
                                "the database could not be used, so nothing was changed. The server's log says why"))
                : Reply.json(500, Map.of("error", "PropWatch failed. The server's log says why"));
    }
}
