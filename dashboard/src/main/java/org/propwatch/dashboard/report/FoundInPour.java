package org.propwatch.dashboard.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.state.SiteState;

/** What the gauges showed during a pour. The model's log forgets what came and went within a minute, though it may have made a peak. */
final class FoundInPour {
    private FoundInPour() {}

    /** Oldest first. */
    static List<Happening> of(SiteState atEnd, Collection<SiteState> atPeaks) {
        List<Happening> all = new ArrayList<>(atEnd.happenings());
        atPeaks.stream()
                .flatMap(state -> state.happenings().stream())
                .filter(found -> found.status() == Happening.Status.UNLOGGED)
                .forEach(found -> {
                    if (all.stream().noneMatch(kept -> isSame(kept, found))) {
                        all.add(over(found));
                    }
                });
        all.sort(Comparator.comparing(Happening::at));
        return all;
    }

    private static Happening over(Happening found) {
        return new Happening(
                found.kind(),
                Happening.Status.OVER,
                found.floor(),
                found.zone(),
                found.pour(),
                found.at(),
                found.kpa(),
                found.prop(),
                found.instrument(),
                null,
                null,
                found.message(),
                null);
    }

    private static boolean isSame(Happening one, Happening other) {
        return one.kind() == other.kind()
                && one.floor().equals(other.floor())
                && one.zone().equals(other.zone());
    }
}
