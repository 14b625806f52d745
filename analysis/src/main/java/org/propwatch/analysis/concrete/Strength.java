package org.propwatch.analysis.concrete;

import org.jspecify.annotations.Nullable;

/**
 * A slab's strength at some time, and how it is known.
 *
 * @param equivalentAgeDays if a temperature probe was used
 */
public record Strength(
        double cubeMpa, Source source, @Nullable Double equivalentAgeDays) {
    public enum Source {
        AGE,
        TEST,
        PROBE,
        TEST_AND_PROBE
    }
}
