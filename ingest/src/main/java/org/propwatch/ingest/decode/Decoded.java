package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.text.Numbers;

/** Collects the values a decoder finds in one message. */
final class Decoded {
    /** @param timeMs the sender's time, or null if it gave none */
    record Value(String channel, @Nullable Long timeMs, double value, String unit) {}

    private final List<Value> values = new ArrayList<>();
    private final List<String> complaints = new ArrayList<>();
    private String device = "";
    private boolean understood;

    /** Names the sender, whose channels are {@code <device>/<field>}. */
    void from(String device) {
        if (device.isBlank()) {
            throw new BadInputException("the message does not name its device");
        }
        this.device = device;
    }

    /** Adds a value. One that is not finite is missing, and adds nothing. */
    void add(String field, @Nullable Long timeMs, double value, String unit) {
        understood = true;
        String channel = device + "/" + field;
        if (channel.length() > Reading.MAX_CHANNEL_LENGTH || unit.length() > 32) {
            complain("the name or unit of " + BadInputException.quote(channel) + " is too long");
        } else if (Double.isFinite(value)) {
            values.add(new Value(channel, timeMs, value, unit));
        }
    }

    /** Adds a JSON value: a number, a number in quotes, a value with its unit, or an object or array of those. */
    void add(String field, @Nullable Long timeMs, JsonNode value, String unit) {
        if (value.isNumber()) {
            add(field, timeMs, value.doubleValue(), unit);
        } else if (value.has("value") && (value.has("unit") || value.has("displayName"))) {
            add(field, timeMs, value.path("value"), value.path("unit").asText(""));
        } else if (value.isObject()) {
            value.properties().forEach(inner -> add(field + "." + inner.getKey(), timeMs, inner.getValue(), unit));
        } else if (value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                add(field + "." + i, timeMs, value.get(i), unit);
            }
        } else if (value.isNull() || (value.isTextual() && Numbers.isMissing(value.asText()))) {
            understood = true;
        } else if (value.isTextual()) {
            double number = Numbers.parse(value.asText().strip(), Numbers.DecimalMark.POINT);
            if (!Double.isNaN(number) && !value.asText().contains(",")) {
                add(field, timeMs, number, unit);
            } else if (value.asText().matches("[-+]?\\d++,\\d++")) {
                complain(BadInputException.quote(field) + " has a comma in its number: send a JSON number");
            }
        }
    }

    /** Adds every field of an object but those named. */
    void addFields(JsonNode object, @Nullable Long timeMs, Set<String> except) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!except.contains(field.getKey())) {
                add(field.getKey(), timeMs, field.getValue(), "");
            }
        }
    }

    /** Reads one record of a batch. If it cannot be read, the message is set aside and the other records are kept. */
    void each(Runnable record) {
        try {
            record.run();
        } catch (BadInputException e) {
            complain(String.valueOf(e.getMessage()));
        }
    }

    /** Says that the message is in order but carries no readings, as a status message does. */
    void ignore() {
        understood = true;
    }

    /** Sets the message aside for this reason, keeping whatever else could be read from it. */
    void complain(String reason) {
        complaints.add(reason);
    }

    List<Value> values() {
        return values;
    }

    String device() {
        return device;
    }

    /** Why the message should be set aside, or null. */
    @Nullable
    String complaint() {
        if (complaints.isEmpty()) {
            return understood ? null : "it holds no numeric field";
        }
        return complaints.get(0) + (complaints.size() > 1 ? " (and " + (complaints.size() - 1) + " more)" : "");
    }
}
