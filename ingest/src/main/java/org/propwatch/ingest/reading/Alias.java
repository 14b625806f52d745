package org.propwatch.ingest.reading;

import org.propwatch.ingest.Internal;

/**
 * How a site file from an older release may know a reading, where PropWatch now tells more of its channel.
 *
 * @param channel the shorter name that it had, which other channels may have shared
 * @param isPreferred whether the first channel to want that name gets it even if the site file does not use it
 * @param unitIsInferred whether its unit comes from a name or a neighbouring field, where a calibration may already allow for it
 */
@Internal
public record Alias(String channel, boolean isPreferred, boolean unitIsInferred) {}
