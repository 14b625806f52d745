package org.propwatch.ingest.decode;

import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.DateOrder;
import org.propwatch.ingest.text.FieldRole;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;

/**
 * A short cut for the usual message, such as {@code {"time": 1778572800, "a": -212.5}} on {@code propwatch/<site>/<device>}. It gives what {@link Formats}
 * would, for a fraction of the work, and leaves to that anything which could mean more than a number under its own name.
 */
final class PlainMessage {
    /** So that looking for a repeated key stays quick. */
    private static final int MOST_FIELDS = 64;

    private static final String TIME = "time";

    private final String text;
    private final long arrivedMs;
    private final List<String> keys = new ArrayList<>(4);
    private final double[] values;
    private @Nullable Long timeMs;
    private int at;

    private PlainMessage(byte[] payload, long arrivedMs) {
        text = new String(payload, StandardCharsets.ISO_8859_1);
        values = new double[Math.min(MOST_FIELDS, payload.length / "\"a\":1,".length())];
        this.arrivedMs = arrivedMs;
    }

    /** False, with nothing added, if the message is not plain. */
    static boolean decode(String site, String topic, byte[] payload, long arrivedMs, Decoded out) {
        int deviceAt = topic.lastIndexOf('/') + 1;
        if (!site.equals(Intake.siteNamedBy(topic))
                || deviceAt != PropWatchDecoder.ROOT.length() + site.length() + "//".length()) {
            return false;
        }
        String device = topic.substring(deviceAt);
        PlainMessage message = new PlainMessage(payload, arrivedMs);
        if (device.isBlank() || !message.readObject()) {
            return false;
        }
        out.from(device);
        for (int i = 0; i < message.keys.size(); i++) {
            out.add(Place.of(message.keys.get(i), message.timeMs, ""), message.values[i]);
        }
        return true;
    }

    private boolean readObject() {
        if (!skip('{')) {
            return false;
        }
        do {
            String key = quoted();
            if (key == null || !skip(':') || !(key.equals(TIME) ? readTime() : readValue(key))) {
                return false;
            }
        } while (skip(','));
        return skip('}') && next() < 0 && !keys.isEmpty();
    }

    private boolean readTime() {
        if (timeMs != null) {
            return false;
        }
        if (next() != '"') {
            double number = number();
            timeMs = Stamp.epochMs(number);
            return !Double.isNaN(number);
        }
        String written = quoted();
        boolean utc =
                written != null && written.indexOf('-') == 4 && written.indexOf('T') == 10 && written.endsWith("Z");
        Stamp stamp = written != null && utc ? Stamp.parse(written) : null;
        if (stamp == null || !stamp.dates().containsKey(DateOrder.YMD) || !ZoneOffset.UTC.equals(stamp.offset())) {
            return false;
        }
        timeMs = stamp.local(DateOrder.YMD).toInstant(ZoneOffset.UTC).toEpochMilli();
        return true;
    }

    private boolean readValue(String key) {
        double value = number();
        if (Double.isNaN(value)
                || RecordTime.isPlainlyATime(value, arrivedMs)
                || keys.size() == values.length
                || keys.contains(key)
                || key.isEmpty()
                || !Character.isLetter(key.charAt(0))
                || RecordTime.KEYS.contains(key)
                || FieldRole.of(key) != FieldRole.OTHER
                || !JsonRecord.unitIn(key).isEmpty()) {
            return false;
        }
        values[keys.size()] = value;
        return keys.add(key);
    }

    /** Printable ASCII with no escape, or else null. */
    private @Nullable String quoted() {
        if (!skip('"')) {
            return null;
        }
        for (int from = at; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"') {
                return text.substring(from, at++);
            }
            if (c <= ' ' || c > '~' || c == '\\') {
                break;
            }
        }
        return null;
    }

    /** A JSON number with no exponent, or else NaN. So is -0, which JSON reads as a whole number with no sign. */
    private double number() {
        boolean negative = next() == '-';
        int from = at;
        at += negative ? 1 : 0;
        int whole = digits();
        boolean valid = whole == 1 || (whole > 1 && text.charAt(at - whole) != '0');
        if (at < text.length() && text.charAt(at) == '.') {
            at++;
            valid &= digits() > 0;
        }
        double value = valid ? Numbers.parse(text.substring(from, at), Numbers.DecimalMark.POINT) : Double.NaN;
        return negative && value == 0 ? Double.NaN : value;
    }

    private int digits() {
        int from = at;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at - from;
    }

    private boolean skip(char wanted) {
        boolean found = next() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    /** The next character after any white space; -1 at the end. */
    private int next() {
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c != ' ' && c != '\n' && c != '\r' && c != '\t') {
                return c;
            }
        }
        return -1;
    }
}
