package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A POST in one of four shapes, signed with HMAC-SHA256 over its exact body. */
record WebhookSender(Web web, String serverSecret) implements Sender {
    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        String title = notice.getString("title");
        String text = notice.getString("text");
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
        String body = switch (recipient.shape()) {
            case JSON -> notice.encode();
            case SLACK ->
                JsonObject.of(
                                "text",
                                (title + "\n" + text)
                                        .replace("&", "&amp;")
                                        .replace("<", "&lt;")
                                        .replace(">", "&gt;"),
                                "mrkdwn",
                                false)
                        .encode();
            case TEAMS -> card(title, text).encode();
            case NTFY -> {
                boolean urgent = notice.getJsonArray("alarms").stream()
                        .map(JsonObject.class::cast)
                        .anyMatch(alarm ->
                                alarm.getString("severity").equals("red") && alarm.getValue("cleared_at") == null);
                headers.putAll(Map.of(
                        "Content-Type",
                        "text/plain; charset=utf-8",
                        "Priority",
                        urgent ? "5" : "3",
                        "Title",
                        "=?UTF-8?B?" + Base64.getEncoder().encodeToString(title.getBytes(UTF_8)) + "?="));
                yield text;
            }
        };
        headers.put(
                "X-PropWatch-Signature", "sha256=" + sign(body, requireNonNullElse(recipient.secret(), serverSecret)));
        return web.call(HttpMethod.POST, recipient.address(), headers, body);
    }

    /** An Adaptive Card. Its text runs, unlike its text blocks, are not read as Markdown. */
    private static JsonObject card(String title, String text) {
        JsonArray blocks = new JsonArray();
        Stream.concat(Stream.of(title), text.lines())
                .forEach(line -> blocks.add(JsonObject.of(
                        "type",
                        "RichTextBlock",
                        "inlines",
                        JsonArray.of(JsonObject.of(
                                "type", "TextRun", "text", line, "weight", blocks.isEmpty() ? "Bolder" : "Default")))));
        return JsonObject.of(
                "type",
                "message",
                "attachments",
                JsonArray.of(JsonObject.of(
                        "contentType",
                        "application/vnd.microsoft.card.adaptive",
                        "content",
                        JsonObject.of("type", "AdaptiveCard", "version", "1.4", "body", blocks))));
    }

    private static String sign(String body, String secret) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
