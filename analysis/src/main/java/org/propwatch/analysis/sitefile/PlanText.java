package org.propwatch.analysis.sitefile;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.units.UsKey;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.BadInputException;

/** A plan as the YAML that goes under its id in a site file. */
@Internal
public final class PlanText {
    private PlanText() {}

    /** One line for each thing. JSON is YAML, so each is written as that, less the quotes round its keys. */
    public static String of(Map<String, Object> keys) {
        StringBuilder text = new StringBuilder();
        keys.forEach((key, value) -> {
            if (value instanceof List<?> items && !items.isEmpty() && !UsKey.means(key, "outline_m")) {
                text.append(key).append(":\n");
                items.forEach(item -> text.append("  - ").append(inline(item)).append('\n'));
            } else if (value instanceof Map<?, ?> named
                    && (UsKey.means(key, "zones") || UsKey.means(key, "grid_lines"))) {
                text.append(key).append(":\n");
                named.forEach((name, item) -> text.append("  ")
                        .append(inline(name))
                        .append(": ")
                        .append(inline(item))
                        .append('\n'));
            } else {
                text.append(key).append(": ").append(inline(value)).append('\n');
            }
        });
        return text.toString();
    }

    /** The same plan under its keys' US twins. */
    public static Map<String, Object> inUsUnits(Map<?, ?> keys) {
        Map<String, Object> twins = new LinkedHashMap<>();
        keys.forEach((key, value) -> {
            UsKey twin = UsKey.of(key.toString()).stream().findFirst().orElse(null);
            twins.put(twin == null ? key.toString() : twin.name(), converted(value, twin));
        });
        return twins;
    }

    private static Object converted(Object value, @Nullable UsKey unit) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> converted(item, unit)).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> named = new LinkedHashMap<>();
            map.forEach((name, item) -> named.put(name, converted(item, unit)));
            return unit == null ? inUsUnits(map) : named;
        }
        return unit != null && value instanceof Number number ? inUs(number.doubleValue(), unit) : value;
    }

    /** To a thousandth of its unit, which for a foot is a third of a millimetre. */
    static BigDecimal inUs(double si, UsKey unit) {
        return BigDecimal.valueOf(unit.fromSi(si))
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }

    private static String inline(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(PlanText::inline).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + inline(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        return value instanceof String text
                ? TextNode.valueOf(text).toString()
                : value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    /** @throws BadInputException if a site file would refuse it */
    public static Plan read(String yaml) {
        try {
            return PlanReader.plan("as drawn", Field.parse(yaml, "the plan"));
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^line \\d+: ", ""));
        }
    }
}
