package org.propwatch.analysis.live;

import java.util.List;
import org.propwatch.analysis.site.ChannelNames;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.reading.SiteChannels;

/**
 * One version of a site file, with its events.
 *
 * @param site the file with every event that stands, whatever its source
 */
record SiteVersion(Site file, int version, List<LoggedEvent> events, Site site, SiteChannels channels) {
    static SiteVersion of(Site file, int version, SiteStore store) {
        List<LoggedEvent> events = LoggedEvent.all(file, store);
        return new SiteVersion(
                file, version, events, file.withEvents(LoggedEvent.standing(events)), ChannelNames.of(file));
    }
}
