package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;

/** PropWatch's own format: JSON on {@code propwatch/<site>/<device>}, or a bare number one level further down. */
final class PropWatchDecoder implements Decoder {
    static final String ROOT = "propwatch";

    private static final Set<String> NOT_READINGS = Set.copyOf(RecordTime.KEYS);

    @Override
    public boolean recognises(Message message) {
        return isOwnTopic(message);
    }

    static boolean isOwnTopic(Message message) {
        return message.topic().size() >= 3 && message.topic().get(0).equals(ROOT);
    }

    @Override
    public void decode(Message message, Decoded out) {
        List<String> topic = message.topic();
        out.from(topic.get(2));
        String field = String.join(".", topic.subList(3, topic.size()));
        if (!message.looksLikeJson()) {
            if (field.isEmpty()) {
                throw new BadInputException(
                        "not a JSON object. A bare number goes to propwatch/<site>/<device>/<field>");
            }
            bareNumber(message, field, out);
        } else if (message.json().isArray()) {
            message.json().forEach(record -> record(message, record, field, out));
        } else {
            record(message, message.json(), field, out);
        }
    }

    static void bareNumber(Message message, String field, Decoded out) {
        double value = Numbers.parseEither(message.text());
        if (Double.isNaN(value) && !Numbers.isMissing(message.text())) {
            throw new BadInputException(BadInputException.quote(message.text()) + " is not a number");
        }
        out.add(field, null, value, "");
    }

    private static void record(Message message, JsonNode record, String field, Decoded out) {
        if (!record.isObject()) {
            out.complain("a batch must be an array of objects");
            return;
        }
        out.each(() -> {
            Long timeMs = RecordTime.of(record, message);
            if (field.isEmpty()) {
                out.addFields(record, timeMs, NOT_READINGS);
            } else if (record.has("value")) {
                out.add(field, timeMs, record.path("value"), record.path("unit").asText(""));
            } else {
                out.add(field, timeMs, ((ObjectNode) record).without(NOT_READINGS), "");
            }
        });
    }
}
