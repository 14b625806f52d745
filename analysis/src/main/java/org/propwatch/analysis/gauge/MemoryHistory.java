package org.propwatch.analysis.gauge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.propwatch.ingest.reading.Reading;

/** Readings held in memory, as when files are analysed. They may be added in any order. */
public final class MemoryHistory implements History {
    private final Map<String, Track> tracks = new HashMap<>();

    public void add(Reading reading) {
        tracks.computeIfAbsent(reading.channel(), Track::new).add(reading);
    }

    @Override
    public List<Reading> first(String channel, long fromMs, long toMs, int limit) {
        Track track = tracks.get(channel);
        return track == null ? List.of() : track.first(fromMs, toMs, limit);
    }

    @Override
    public List<Reading> last(String channel, long toMs, int limit) {
        Track track = tracks.get(channel);
        return track == null ? List.of() : track.last(toMs, limit);
    }
}
