package org.propwatch.ingest.archive;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One point of a measurement. Values are numbers, text or flags; a null is left out. */
public record ArchivePoint(
        String measurement, Map<String, String> tags, long timeMs, Map<String, @Nullable Object> values) {}
