package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.ProxyOptions;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.HttpAnswer;

/** Outgoing HTTP. Redirects are not followed, and anything but a 2xx answer is a failure. */
record Web(HttpClient client) {
    /** Of the 4xx statuses, these may pass, or be mended by a new password. A 404 is often a service that is starting. */
    private static final Set<Integer> PASSING = Set.of(401, 403, 404, 407, 408, 409, 421, 423, 425, 429);

    private static final int MOST_BODY_BYTES = 32 << 10;
    private static final long BODY_WITHIN_MS = 2000;

    static Web of(Vertx vertx, NotifySettings.@Nullable Proxy proxy) {
        HttpClientOptions options = new HttpClientOptions().setKeepAlive(false);
        if (proxy != null) {
            URI address = URI.create(proxy.url());
            String[] login = requireNonNullElse(address.getUserInfo(), "").split(":", 2);
            ProxyOptions through = new ProxyOptions()
                    .setHost(address.getHost())
                    .setPort(address.getPort() < 0 ? 80 : address.getPort());
            options.setProxyOptions(
                            login.length < 2
                                    ? through
                                    : through.setUsername(login[0]).setPassword(login[1]))
                    .setNonProxyHosts(proxy.except());
        }
        return new Web(vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(200)));
    }

    static String basic(String userAndPassword) {
        return "Basic "
                + Base64.getEncoder()
                        .encodeToString((userAndPassword.contains(":") ? userAndPassword : userAndPassword + ":")
                                .getBytes(UTF_8));
    }

    /** Posts a form, and gives the start of the answer. */
    Future<String> post(String url, Map<String, String> headers, Map<String, String> form) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Type", "application/x-www-form-urlencoded");
        return call(
                HttpMethod.POST,
                url,
                all,
                form.entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(joining("&")));
    }

    /** Gives the start of the answer. A user and password in the address are sent by basic authentication. */
    Future<String> call(HttpMethod method, String url, Map<String, String> headers, String body) {
        return call(method, url, headers, Buffer.buffer(body));
    }

    Future<String> call(HttpMethod method, String url, Map<String, String> headers, Buffer body) {
        URI address = URI.create(url);
        RequestOptions request = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(url.replaceFirst("://[^/?#]*@", "://"))
                .setConnectTimeout(Sender.TIMEOUT_MS)
                .setIdleTimeout(Sender.TIMEOUT_MS);
        request.putHeader("User-Agent", "PropWatch");
        if (address.getUserInfo() != null) {
            request.putHeader("Authorization", basic(address.getUserInfo()));
        }
        headers.forEach(request::putHeader);
        return client.request(request)
                .compose(sending -> sending.send(body)
                        .compose(response -> start(response)
                                .compose(text -> response.statusCode() / 100 == 2
                                        ? Future.succeededFuture(text)
                                        : Future.<String>failedFuture(refusal(response, text, address))))
                        .timeout(Sender.TIMEOUT_MS + BODY_WITHIN_MS, TimeUnit.MILLISECONDS)
                        .onComplete(answered -> sending.connection().close()));
    }

    /** The status decides, so a body that is endless or cut off is no failure. */
    private static Future<String> start(HttpClientResponse response) {
        Buffer body = Buffer.buffer();
        response.exceptionHandler(cutOff -> {})
                .handler(part -> body.appendBuffer(part, 0, Math.min(part.length(), MOST_BODY_BYTES - body.length())));
        return response.end()
                .timeout(BODY_WITHIN_MS, TimeUnit.MILLISECONDS)
                .transform(ended -> Future.succeededFuture(body.toString(UTF_8)));
    }

    /** A webhook's path is often its secret, and some servers repeat it. */
    private static RefusedException refusal(HttpClientResponse response, String body, URI address) {
        String safe = body;
        for (String secret : Arrays.asList(address.getRawPath(), address.getRawQuery())) {
            safe = secret == null || secret.length() < 2 ? safe : safe.replace(secret, "...");
        }
        String reason = HttpAnswer.reason(safe);
        int status = response.statusCode();
        return new RefusedException(
                "it answered with status " + status + (reason.isEmpty() ? "" : ": " + reason),
                status / 100 == 4 && !PASSING.contains(status),
                HttpAnswer.retryAfter(response.getHeader("Retry-After"), Instant.now()),
                status);
    }
}
