package org.propwatch.dashboard.notify;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Outgoing HTTP. Redirects are not followed, and anything but a 2xx answer is a failure. */
record Web(HttpClient client) {
    Future<?> call(HttpMethod method, String url, Map<String, String> headers, String body) {
        RequestOptions request = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(url)
                .setConnectTimeout(Sender.TIMEOUT_MS)
                .setIdleTimeout(Sender.TIMEOUT_MS);
        request.putHeader("User-Agent", "PropWatch");
        headers.forEach(request::putHeader);
        return client.request(request)
                .compose(sending -> sending.send(Buffer.buffer(body))
                        .timeout(Sender.TIMEOUT_MS, TimeUnit.MILLISECONDS)
                        .onComplete(answered -> sending.connection().close())
                        .compose(response -> {
                            response.exceptionHandler(cutOff -> {});
                            return response.statusCode() / 100 == 2
                                    ? Future.succeededFuture()
                                    : Future.failedFuture("it answered with status " + response.statusCode());
                        }));
    }
}
