package org.propwatch.dashboard.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.json.Json;

/** An answer that is more than JSON with status 200. It is sent on the request's event loop. */
public interface Reply {
    void send(RoutingContext context);

    static Reply json(int status, Object body) {
        return json(status, body, Map.of());
    }

    static Reply json(int status, Object body, Map<String, String> headers) {
        return json(status, body, headers, Units.SI);
    }

    static Reply json(int status, Object body, Map<String, String> headers, Units units) {
        Buffer json = Buffer.buffer(Json.bytes(body, units));
        return context -> {
            headers.forEach(context.response()::putHeader);
            context.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json; charset=utf-8")
                    .end(json);
        };
    }

    /** @param fileName null to show it rather than save it */
    static Reply bytes(String type, @Nullable String fileName, byte[] content) {
        return context -> describe(context, type, fileName).end(Buffer.buffer(content));
    }

    /**
     * A download of any size. Each part is fetched on a worker thread, and only when the client has taken the one before.
     * A failure breaks the connection, so that a file cut short cannot pass for a whole one.
     *
     * @param parts returns an empty string at the end
     */
    static Reply stream(String type, String fileName, Supplier<String> parts) {
        return new Reply() {
            @Override
            public void send(RoutingContext context) {
                describe(context, type, fileName).setChunked(true);
                next(context);
            }

            private void next(RoutingContext context) {
                context.vertx()
                        .executeBlocking(parts::get, false)
                        .compose(part -> part.isEmpty()
                                ? context.response().end()
                                : context.response().write(part).onSuccess(written -> next(context)))
                        .onFailure(failure -> context.response().reset());
            }
        };
    }

    /** A CSV download with these lines under its header. */
    static Reply csv(String fileName, String header, Iterator<String> lines) {
        StringBuilder part = new StringBuilder(header);
        return stream("text/csv; charset=utf-8", fileName, () -> {
            while (part.length() < 1 << 16 && lines.hasNext()) {
                part.append(lines.next());
            }
            String text = part.toString();
            part.setLength(0);
            return text;
        });
    }

    static HttpServerResponse describe(RoutingContext context, String type, @Nullable String fileName) {
        HttpServerResponse response = context.response().putHeader("Content-Type", type);
        return fileName == null
                ? response
                : response.putHeader(
                        "Content-Disposition",
                        "attachment; filename=\"" + fileName.replaceAll("[^A-Za-z0-9._-]", "_") + "\"");
    }
}
