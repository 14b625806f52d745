package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
            case TEAMS -> card(title, text, notice.getString(Links.FIELD)).encode();
            case NTFY -> {
                headers.putAll(ntfyLinks(recipient, notice));
                headers.putAll(Map.of(
                        "Content-Type",
                        "text/plain; charset=utf-8",
                        "Priority",
                        Notice.isUrgent(notice) ? "5" : "3",
                        "Title",
                        "=?UTF-8?B?" + Base64.getEncoder().encodeToString(title.getBytes(UTF_8)) + "?="));
                yield text;
            }
        };
        headers.put(
                "X-PropWatch-Signature",
                "sha256=" + Signature.of(body, requireNonNullElse(recipient.secret(), serverSecret)));
        return web.call(HttpMethod.POST, recipient.address(), headers, body);
    }

    /** A tap opens the link, and the button posts to it. */
    private static Map<String, String> ntfyLinks(Recipient recipient, JsonObject notice) {
        String link = notice.getString(Links.FIELD);
        if (link == null) {
            return Map.of();
        }
        boolean answerable = !recipient.viewOnly()
                && link.contains(Links.PATH)
                && Notice.alarms(notice).anyMatch(alarm -> alarm.getValue("acknowledged_at") == null);
        String url = URI.create(link).toASCIIString();
        return Map.of(
                "Click",
                url,
                "Actions",
                "view, Open, " + url + (answerable ? "; http, Acknowledge, " + url + ", method=POST, clear=true" : ""));
    }

    /** An Adaptive Card. Its text runs, unlike its text blocks, are not read as Markdown. */
    private static JsonObject card(String title, String text, @Nullable String link) {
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
                        JsonObject.of(
                                "type",
                                "AdaptiveCard",
                                "version",
                                "1.4",
                                "body",
                                blocks,
                                "actions",
                                link == null
                                        ? JsonArray.of()
                                        : JsonArray.of(JsonObject.of(
                                                "type", "Action.OpenUrl", "title", "Open", "url", link))))));
    }
}
