package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;

/** SenML (RFC 8428) in JSON, on PropWatch's own topic. Base fields carry forward to the records after them. */
final class SenMlDecoder implements Decoder {
    /** Times below this are relative to now (section 4.5.3). */
    private static final double RELATIVE_BELOW_S = 1 << 28;

    private static final int NEWEST_VERSION = 10;

    @Override
    public boolean recognises(Message message) {
        if (!PropWatchDecoder.isOwnTopic(message) || !message.text().startsWith("[")) {
            return false;
        }
        JsonNode first = message.json().path(0);
        return !first.has("time")
                && (first.path("n").isTextual()
                        || first.path("bn").isTextual()
                        || first.path("bu").isTextual()
                        || first.has("bver")
                        || first.has("bt"));
    }

    @Override
    public void decode(Message message, Decoded out) {
        out.from(message.topic().get(2));
        out.ignore();
        for (JsonNode record : message.json()) {
            record.fieldNames().forEachRemaining(key -> {
                if (key.endsWith("_")) {
                    throw new BadInputException(
                            "SenML field " + BadInputException.quote(key) + " must be understood, and is not");
                }
            });
            if (record.path("bver").asInt() > NEWEST_VERSION) {
                throw new BadInputException(
                        "SenML version " + record.path("bver").asInt() + " is newer than 10");
            }
        }
        Map<String, JsonNode> base = new HashMap<>();
        for (JsonNode record : message.json()) {
            Stream.of("bn", "bt", "bu", "bv").filter(record::has).forEach(key -> base.put(key, record.path(key)));
            Function<String, JsonNode> inherited = key -> base.getOrDefault(key, MissingNode.getInstance());
            if (record.path("v").isNumber()) {
                out.each(() -> {
                    String name =
                            inherited.apply("bn").asText("") + record.path("n").asText("");
                    if (name.isEmpty()) {
                        throw new BadInputException("a SenML record has no name");
                    }
                    out.add(
                            name,
                            timeMs(message, number(inherited.apply("bt")) + number(record.path("t"))),
                            number(inherited.apply("bv")) + record.path("v").doubleValue(),
                            record.path("u").asText(inherited.apply("bu").asText("")));
                });
            } else if (record.path("v").isTextual()
                    && !Numbers.isMissing(record.path("v").asText())) {
                out.complain("a SenML value is text, not a number");
            }
        }
    }

    private static double number(JsonNode node) {
        if (!node.isMissingNode() && !node.isNumber()) {
            throw new BadInputException("a SenML time or base value is not a number");
        }
        return node.doubleValue();
    }

    private static @Nullable Long timeMs(Message message, double seconds) {
        return seconds == 0 ? null : Math.round(1000 * seconds) + (seconds < RELATIVE_BELOW_S ? message.sentMs() : 0);
    }
}
