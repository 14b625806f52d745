package org.propwatch.ingest.reading;

import java.util.Set;
import org.propwatch.ingest.Internal;

/**
 * The channels that a site file names.
 *
 * @param calibrated those whose instrument has a calibration and states no unit, and so takes their numbers as they are
 */
@Internal
public record SiteChannels(Set<String> named, Set<String> calibrated) {
    public static final SiteChannels NONE = new SiteChannels(Set.of(), Set.of());
}
