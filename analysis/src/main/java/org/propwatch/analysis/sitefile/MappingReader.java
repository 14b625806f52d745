package org.propwatch.analysis.sitefile;

import java.util.List;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.mapping.Mapping;
import org.propwatch.ingest.mapping.Source;
import org.propwatch.ingest.mapping.TimeFormat;
import org.propwatch.ingest.reading.BadInputException;

/** Reads one of {@code mappings}. */
@Internal
public final class MappingReader {
    private MappingReader() {}

    /** From JSON with the keys that it has in a site file. */
    public static Mapping read(String id, String json) {
        return Field.readJson(json, "the mapping", field -> read(id, field));
    }

    static Mapping read(String id, Field field) {
        field.keys("topic", "files", "time", "time_format", "device", "name", "value", "unit", "separator");
        if (!id.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}")) {
            throw field.mistake(BadInputException.quote(id)
                    + " cannot name a mapping. Use up to 64 letters, digits, spaces, dots, dashes and underscores");
        }
        String topic = field.get("topic").optional(filter -> filter.as(MappingReader::filter));
        String files = field.get("files").optional(Field::text);
        List<Source> time = sources(field.get("time"));
        TimeFormat format = field.get("time_format").optional(pattern -> pattern.as(TimeFormat::new));
        Source device = field.get("device").optional(place -> place.as(Source::of));
        List<Source> name = sources(field.get("name"));
        List<Source> values = sources(field.get("value"));
        Source unit = field.get("unit").optional(place -> place.as(Source::of));
        Character separator = field.get("separator").optional(mark -> mark.as(MappingReader::separator));
        try {
            return new Mapping(id, topic, files, time, format, device, name, values, unit, separator);
        } catch (BadInputException e) {
            throw field.mistake("mapping " + id + ": " + e.getMessage());
        }
    }

    private static List<Source> sources(Field field) {
        return field.items().stream().map(item -> item.as(Source::of)).toList();
    }

    private static String filter(String text) {
        if (("/" + text + "/").matches("(?s).*(?:[^/][+#]|[+#][^/]|#/.).*")) {
            throw new BadInputException(BadInputException.quote(text)
                    + " is not a topic filter. A + stands for one whole level, and a # at the end for the rest");
        }
        return text;
    }

    /** Also as a person chooses it for a sample of a file. */
    public static char separator(String text) {
        if (text.length() != 1 && !text.matches("(?i)tab|space")) {
            throw new BadInputException("give one character, or tab, or space");
        }
        return text.length() == 1 ? text.charAt(0) : text.equalsIgnoreCase("tab") ? '\t' : ' ';
    }
}
