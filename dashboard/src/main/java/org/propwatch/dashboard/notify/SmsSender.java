package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SMS through a gateway that takes a form with To, From and Body, as Twilio's does. */
record SmsSender(Web web, NotifySettings.@Nullable SmsGateway gateway) implements Sender {
    private static final int MOST_CHARACTERS = 450;

    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        if (gateway == null) {
            return Future.failedFuture("no SMS gateway is set. Give sms in the config file");
        }
        // One character outside the GSM alphabet would make every part of the message less than half as long.
        String text = (notice.getString("title") + "\n" + notice.getString("text"))
                .replace("²", "2")
                .replace("³", "3");
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/x-www-form-urlencoded"));
        if (gateway.username() != null) {
            headers.put(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(
                                            (gateway.username() + ":" + requireNonNullElse(gateway.password(), ""))
                                                    .getBytes(UTF_8)));
        }
        return web.call(
                HttpMethod.POST,
                gateway.url(),
                headers,
                "To=" + URLEncoder.encode(recipient.address(), UTF_8) + "&From="
                        + URLEncoder.encode(gateway.from(), UTF_8) + "&Body="
                        + URLEncoder.encode(
                                text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS - 3) + "..." : text,
                                UTF_8));
    }
}
