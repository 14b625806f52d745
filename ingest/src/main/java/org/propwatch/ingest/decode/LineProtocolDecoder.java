package org.propwatch.ingest.decode;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;

/**
 * InfluxDB line protocol, as Telegraf sends it, on any topic. The device is the {@code device} tag, else the one in
 * PropWatch's own topic, else the measurement. Other tags' values go before the field's name, so that no two series merge.
 */
final class LineProtocolDecoder implements Decoder {
    private static final Pattern START =
            Pattern.compile("(?:#[^\\n]*+\\s++)*+(?:[^\\\\ {\\[]|\\\\.)++ ++(?:[^\\\\ =]|\\\\.)++=");

    @Override
    public boolean recognises(Message message) {
        return message.text().indexOf('=') > 0 && START.matcher(message.text()).lookingAt();
    }

    @Override
    public void decode(Message message, Decoded out) {
        out.ignore();
        message.text()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .forEach(line -> out.each(() -> line(message, line, out)));
    }

    private static void line(Message message, String line, Decoded out) {
        List<String> parts = split(line, ' ');
        if (parts.size() < 2
                || parts.size() > 3
                || (parts.size() == 3 && !parts.get(2).matches("-?\\d{1,19}"))) {
            throw new BadInputException(BadInputException.quote(line) + " is not line protocol");
        }
        List<String> series = split(parts.get(0), ',');
        String measurement = unescape(series.isEmpty() ? "" : series.get(0));
        Map<String, String> tags = pairs(series.subList(Math.min(1, series.size()), series.size()));
        String device = tags.remove("device");
        String unit = requireNonNullElse(tags.remove("unit"), "");
        if (device == null && PropWatchDecoder.isOwnTopic(message)) {
            device = message.topic().get(2);
        }
        if (device != null) {
            tags.remove("host");
        }
        out.from(device != null ? device : measurement);
        String prefix = tags.values().stream().map(value -> value + ".").collect(joining());
        Long timeMs = parts.size() == 3 ? Stamp.epochMs(Double.parseDouble(parts.get(2))) : null;
        for (Map.Entry<String, String> field : pairs(split(parts.get(1), ',')).entrySet()) {
            String text = field.getValue();
            double value = Numbers.parse(text.replaceFirst("(?<=\\d)[iu]$", ""), Numbers.DecimalMark.POINT);
            if (!Double.isNaN(value) || Numbers.isMissing(text)) {
                out.add(
                        prefix + (device != null && field.getKey().equals("value") ? measurement : field.getKey()),
                        timeMs,
                        value,
                        unit);
            } else if (!(text.length() > 1 && text.startsWith("\"") && text.endsWith("\""))
                    && !text.matches("(?i)t|f|true|false")) {
                out.complain(BadInputException.quote(text) + " is not a number");
            }
        }
    }

    private static Map<String, String> pairs(List<String> items) {
        Map<String, String> pairs = new TreeMap<>();
        for (String item : items) {
            List<String> pair = split(item, '=');
            if (pair.size() != 2) {
                throw new BadInputException(BadInputException.quote(item) + " should be key=value");
            }
            pairs.put(unescape(pair.get(0)), unescape(pair.get(1)));
        }
        return pairs;
    }

    /** Splits where the separator is neither escaped nor in a quoted value. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        boolean escaped = false;
        int from = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!escaped && c == '"' && (quoted || (i > 0 && text.charAt(i - 1) == '='))) {
                quoted = !quoted;
            } else if (!escaped && !quoted && c == separator) {
                parts.add(text.substring(from, i));
                from = i + 1;
            }
            escaped = !escaped && c == '\\';
        }
        parts.add(text.substring(from));
        parts.removeIf(String::isEmpty);
        return parts;
    }

    private static String unescape(String text) {
        return text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\([ ,=\\\\])", "$1");
    }
}
