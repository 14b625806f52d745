package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.interaso.webpush.VapidKeys;
import com.interaso.webpush.WebPush;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.ingest.reading.BadInputException;

/** Web Push (RFC 8030): encrypted for the one browser (RFC 8291), and signed by this server (RFC 8292). */
record PushSender(Web web, Phones phones) implements Sender {
    /** A push service need take only 4,096 bytes, of which 103 are the encryption's. */
    private static final int MOST_BYTES = 3900;

    /** The subscription has ended (RFC 8030, 7.3). */
    private static final Set<Integer> GONE = Set.of(404, 410);

    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        boolean urgent = Notice.isUrgent(notice);
        JsonObject shown = JsonObject.of(
                "id",
                notice.getValue("id"),
                "title",
                notice.getString("title"),
                "text",
                notice.getString("text"),
                "url",
                notice.getString(Links.FIELD),
                "at",
                notice.getString("at"),
                "urgent",
                urgent);
        WebPush push = new WebPush(phones.contact(), phones.identity());
        Map<String, String> headers =
                push.getHeaders(recipient.address(), (int) Links.LIFETIME.toSeconds(), null, WebPush.Urgency.High);
        return web.call(
                        HttpMethod.POST,
                        recipient.address(),
                        headers,
                        Buffer.buffer(encrypt(push, requireNonNull(recipient.secret()), fitted(shown))))
                .recover(failure -> Future.failedFuture(
                        failure instanceof RefusedException refusal && GONE.contains(refusal.status)
                                ? gone(recipient)
                                : failure));
    }

    private static byte[] fitted(JsonObject shown) {
        while (shown.toBuffer().length() > MOST_BYTES) {
            String field =
                    shown.getString("text").length() > shown.getString("title").length() ? "text" : "title";
            String text = shown.getString(field);
            shown.put(
                    field,
                    text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, text.length()) * 3 / 4)) + "…");
        }
        return shown.encode().getBytes(UTF_8);
    }

    private RefusedException gone(Recipient recipient) {
        String why = "the phone no longer takes messages. Turn them on there again";
        phones.all().stream()
                .filter(phone -> phone.endpoint().equals(recipient.address()))
                .forEach(phone -> phones.remove(phone, Logbook.SYSTEM, why));
        return new RefusedException(why, true, Duration.ZERO);
    }

    /** @throws BadInputException unless a message can be encrypted to them */
    static void checkKeys(VapidKeys identity, String keys) {
        try {
            if (keys.matches("[\\w-]{87}=? [\\w-]{22}(==)?")) {
                encrypt(new WebPush("mailto:test@example.com", identity), keys, new byte[1]);
                return;
            }
        } catch (Exception notOnTheCurve) { // The library throws checked exceptions without declaring them.
            throw new BadInputException("p256dh is not a P-256 public key");
        }
        throw new BadInputException("keys should have p256dh and auth, as the browser gives them");
    }

    private static byte[] encrypt(WebPush push, String keys, byte[] message) {
        String[] parts = keys.split(" ", 2);
        return push.getBody(
                message,
                Base64.getUrlDecoder().decode(parts[0]),
                Base64.getUrlDecoder().decode(parts[1]));
    }
}
