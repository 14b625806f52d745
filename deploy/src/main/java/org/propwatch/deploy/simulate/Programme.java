package org.propwatch.deploy.simulate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;

/** The times of a simulated pour, and the events for one that the site file has none for. */
public record Programme(long fromMs, long startMs, long endMs, long toMs) {
    static final long HOUR_MS = 3_600_000;
    private static final long TRUCK_MS = 20 * 60_000;

    /** From an hour before the first zero or installation that the pour relies on, until ten hours after its end. */
    public static Programme of(Site site, Pour pour) {
        Timeline timeline = new Timeline(site);
        Stage.PourLog log = requireNonNull(timeline.end().of(pour));
        Stage stage = timeline.at(log.startMs());
        long firstMs = stage.fittings().stream()
                .mapToLong(fitting -> Math.min(
                        fitting.sinceMs(),
                        Optional.ofNullable(stage.zeroOf(fitting.instrument()))
                                .map(Stage.Zero::atMs)
                                .orElse(Long.MAX_VALUE)))
                .reduce(log.startMs(), Math::min);
        long endMs = requireNonNullElse(log.endMs(), log.startMs() + 4 * HOUR_MS);
        return new Programme(firstMs - HOUR_MS, log.startMs(), endMs, endMs + 10 * HOUR_MS);
    }

    long faultMs() {
        return endMs + HOUR_MS;
    }

    /** Zero, backprops in, start, a total every twenty minutes, and the end. */
    public static List<Event> events(Site site, Pour pour, Instant start, Duration length) {
        List<Event> events = new ArrayList<>(List.of(new Event.Zero(start.minusMillis(3 * HOUR_MS), List.of())));
        for (int level = pour.backpropLevels(); level > 0; level--) {
            events.add(new Event.BackpropsInstalled(
                    start.minusMillis(2 * HOUR_MS),
                    site.floors().get(pour.floor().index() - level).id(),
                    List.of()));
        }
        events.add(new Event.PourStart(start, pour.id()));
        Double volumeM3 = new Building(site).volumeM3(pour);
        for (long ms = TRUCK_MS; volumeM3 != null && ms < length.toMillis(); ms += TRUCK_MS) {
            events.add(new Event.Placed(
                    start.plusMillis(ms), pour.id(), Math.rint(10 * volumeM3 * ms / length.toMillis()) / 10, null));
        }
        events.add(new Event.PourEnd(start.plus(length), pour.id()));
        return events;
    }
}
