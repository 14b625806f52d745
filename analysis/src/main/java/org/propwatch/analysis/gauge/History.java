package org.propwatch.analysis.gauge;

import java.util.List;
import org.propwatch.ingest.reading.Reading;

/** The readings of one site. Lists are oldest first, and ranges include both ends. */
public interface History {
    List<Reading> first(String channel, long fromMs, long toMs, int limit);

    List<Reading> last(String channel, long toMs, int limit);
}
