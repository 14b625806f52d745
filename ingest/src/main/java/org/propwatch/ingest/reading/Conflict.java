package org.propwatch.ingest.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;

/**
 * The values that came for a channel and time after the first, and differ from it.
 *
 * @param others all of them, or of a great many the few lowest and highest
 * @param heardMs when a live sender last gave this as its newest time, as one with a stopped clock does; or null
 */
@Internal
public record Conflict(List<Reading> others, @Nullable Long heardMs) {}
