package org.propwatch.ingest.decode;

import java.time.ZoneId;
import java.util.Optional;

/** All that ingest needs to know about sites. Called on event loops, so it must not block. */
public interface SiteDirectory {
    /** The zone of a site's times that have no offset, or empty if there is no such site here. */
    Optional<ZoneId> zoneOf(String site);
}
