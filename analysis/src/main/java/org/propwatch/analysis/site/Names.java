package org.propwatch.analysis.site;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.propwatch.ingest.reading.BadInputException;

/** Finds things by the names users type, and suggests what was meant. */
public final class Names {
    private static final int MOST_LISTED = 14;

    private Names() {}

    /** @throws BadInputException with a suggestion, if nothing has that name */
    public static <T> T pick(String what, String name, Collection<T> known, Function<T, String> nameOf) {
        for (T candidate : known) {
            if (nameOf.apply(candidate).equals(name)) {
                return candidate;
            }
        }
        throw new BadInputException("there is no " + what + " " + BadInputException.quote(name) + ". "
                + suggest(name, known.stream().map(nameOf).toList()));
    }

    /** A sentence that offers the nearest known name, or lists them if none is near. */
    public static String suggest(String name, Collection<String> known) {
        if (known.isEmpty()) {
            return "None is defined";
        }
        return nearest(name, known)
                .map(near -> "Did you mean \"" + near + "\"?")
                .orElse("Choose from " + known.stream().limit(MOST_LISTED).collect(joining(", "))
                        + (known.size() > MOST_LISTED ? ", ..." : ""));
    }

    public static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = name.substring(0, Math.min(name.length(), 100)).toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = candidate -> {
            String lower = candidate.toLowerCase(Locale.ROOT);
            int edits = LevenshteinDistance.getDefaultInstance().apply(wanted, lower);
            boolean sameStem = wanted.length() > 2 && withoutUnit(lower).equals(withoutUnit(wanted));
            return lower.startsWith(wanted + "_") || sameStem ? Math.min(edits, 1) : edits;
        };
        return known.stream()
                .min(Comparator.comparingInt(distance))
                .filter(best -> distance.applyAsInt(best) <= Math.max(2, wanted.length() / 3));
    }

    /** The name of a constant as users write it: {@code POUR_START} is {@code pour_start}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String withoutUnit(String key) {
        return key.contains("_") ? key.substring(0, key.lastIndexOf('_')) : key;
    }
}
