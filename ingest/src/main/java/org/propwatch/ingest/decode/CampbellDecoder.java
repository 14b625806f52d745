package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/** Campbell Scientific loggers, in GeoJSON or CSIJSON, on {@code <base>/data/<device>/<table>}. */
final class CampbellDecoder implements Decoder {
    private static final Set<String> OTHER_TOPICS =
            Set.of("status", "statusinfo", "metadata", "state", "cc", "cr", "watchdogevent");

    @Override
    public boolean recognises(Message message) {
        return message.looksLikeJson()
                && (properties(message).has("observations")
                        || (message.json().has("head") && message.json().has("data")));
    }

    @Override
    public void decode(Message message, Decoded out) {
        out.ignore();
        // The base and the device both vary in depth, so it is the first such word that tells the kind of topic.
        String kind = message.topic().stream()
                .map(level -> level.toLowerCase(Locale.ROOT))
                .filter(level -> level.equals("data")
                        || level.equals("status")
                        || level.equals("metadata")
                        || (message.topic().get(0).equals("cs") && OTHER_TOPICS.contains(level)))
                .findFirst()
                .orElse("data");
        if (!kind.equals("data")) {
            return;
        }
        JsonNode properties = properties(message);
        if (properties.has("observations")) {
            out.from(properties.path("loggerID").asText(""));
            JsonNode names = properties.path("observationNames");
            properties
                    .path("observations")
                    .properties()
                    .forEach(record -> out.each(() -> record(
                            out,
                            message.timeMs(TextNode.valueOf(record.getKey())),
                            record.getValue(),
                            names.size(),
                            i -> names.path(i).asText(),
                            i -> "")));
        } else {
            JsonNode head = message.json().path("head");
            JsonNode fields = head.path("fields");
            out.from(head.path("environment").path("station_name").asText(""));
            message.json()
                    .path("data")
                    .forEach(record -> out.each(() -> record(
                            out,
                            message.timeMs(record.path("time")),
                            record.path("vals"),
                            fields.size(),
                            i -> fields.path(i).path("name").asText(),
                            i -> fields.path(i).path("units").asText(""))));
        }
    }

    private static void record(
            Decoded out,
            @Nullable Long timeMs,
            JsonNode values,
            int count,
            IntFunction<String> name,
            IntFunction<String> unit) {
        if (values.size() != count) {
            throw new BadInputException("a record has " + values.size() + " values for " + count + " names");
        }
        for (int i = 0; i < count; i++) {
            out.add(name.apply(i), timeMs, values.path(i), unit.apply(i));
        }
    }

    private static JsonNode properties(Message message) {
        return message.json().path(message.json().has("Properties") ? "Properties" : "properties");
    }
}
