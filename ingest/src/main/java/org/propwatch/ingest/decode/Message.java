package org.propwatch.ingest.decode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.TextInput;

/** A payload on its topic, as a decoder sees it. */
final class Message {
    static final int MAX_NESTING = 32;
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .enable(
                            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                            JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    /** A string, to be left alone, or a word that firmware prints where JSON has no way to say "missing". */
    private static final Pattern BARE_MISSING =
            Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|[-+]?\\b(?i:nan|none|inf(?:inity)?|ovf)\\b");

    private final List<String> topic;
    private final String text;
    private final ZoneId zone;
    private @Nullable JsonNode json;

    Message(String topic, byte[] payload, ZoneId zone) {
        this.topic = List.of(topic.split("/", -1));
        boolean ascii = true;
        for (byte b : payload) {
            ascii &= b > 0;
        }
        String decoded = ascii ? new String(payload, StandardCharsets.US_ASCII) : TextInput.decode(payload);
        // C firmware often sends its string's terminator too.
        this.text = TextInput.trim(decoded.endsWith("\0") ? decoded.substring(0, decoded.length() - 1) : decoded);
        this.zone = zone;
    }

    List<String> topic() {
        return topic;
    }

    String text() {
        return text;
    }

    boolean looksLikeJson() {
        return text.startsWith("{") || text.startsWith("[");
    }

    JsonNode json() {
        if (json == null) {
            try {
                json = JSON.readTree(text);
            } catch (JsonProcessingException first) {
                json = parseWithBareWords();
            }
        }
        return json;
    }

    private JsonNode parseWithBareWords() {
        try {
            return JSON.readTree(
                    BARE_MISSING.matcher(text).replaceAll(match -> match.group(1) != null ? "$1" : "null"));
        } catch (com.fasterxml.jackson.core.exc.StreamConstraintsException e) {
            throw new BadInputException(
                    "the JSON is nested more than " + MAX_NESTING + " deep, or has an overlong value");
        } catch (JsonProcessingException e) {
            throw new BadInputException("not valid JSON: "
                    + e.getOriginalMessage().replaceAll("\\s*\\(?\\[Source.*|\\s*\\(start marker.*", ""));
        }
    }

    /** Reads ISO 8601, in the site's zone if it has no offset, or time since 1970. Null if there is none. */
    @Nullable
    Long timeMs(JsonNode time) {
        if (time.isMissingNode() || time.isNull()) {
            return null;
        }
        double number = time.isNumber() ? time.doubleValue() : Numbers.parse(time.asText(), Numbers.DecimalMark.POINT);
        if (Double.isFinite(number)) {
            return Stamp.epochMs(number);
        }
        return Stamp.instant(time.isTextual() ? time.asText() : time.toString(), zone)
                .toEpochMilli();
    }
}
