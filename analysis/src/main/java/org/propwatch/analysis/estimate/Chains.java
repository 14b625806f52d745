package org.propwatch.analysis.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.propwatch.analysis.check.Punching;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.timeline.Stage;

/** Finds a site's chains at any time, and keeps their models, which are costly to make. Safe to share between threads. */
public final class Chains {
    private static final int MOST_PROPS_KEPT = 2500;

    /** A few dozen steps. */
    private static final int ASKS_BEFORE_LETTING_GO = 100;

    /** A chain, the latest time that it has been wanted for, and whether it has been lately. */
    private static final class Kept {
        final Chain chain;
        long latestMs;
        boolean wanted = true;

        Kept(Chain chain, long timeMs) {
            this.chain = chain;
            latestMs = timeMs;
        }
    }

    private final Building building;
    private final Map<List<Object>, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long asks;

    public Chains(Site site) {
        building = new Building(site);
    }

    public Building building() {
        return building;
    }

    /** Every slab that stands or is being struck, each in one chain, from the top down; and the ground while listed legs stand on it. */
    public List<Chain> at(long timeMs, Stage stage, Curing curing) {
        List<Floor> floors = building.site().floors();
        List<Chain> chains = new ArrayList<>();
        int top = floors.size() - 1;
        while (top >= 0) {
            Floor floor = floors.get(top);
            if (floor.ground()
                    ? carriesLegs(stage, floor)
                    : stage.isStanding(floor) || stage.strikeStartMs(floor) != null) {
                chains.add(from(floor, timeMs, stage, curing));
            }
            top -= levelsUnder(floor, stage) + 1;
        }
        return chains;
    }

    private static boolean carriesLegs(Stage stage, Floor support) {
        return stage.underWayOn(support).stream().anyMatch(log -> log.pour().falsework() != null);
    }

    private int levelsUnder(Floor top, Stage stage) {
        int levels = 0;
        while (!stage.of(building.site().floors().get(top.index() - levels))
                .installedMs()
                .isEmpty()) {
            levels++;
        }
        return levels;
    }

    /** Stiffness is taken at the start of the pour, as in the prediction; between pours it is renewed daily. */
    Chain from(Floor top, long timeMs, Stage stage, Curing curing) {
        int levels = levelsUnder(top, stage);
        List<Stage.PourLog> underWay = stage.underWayOn(top);
        Pour pour = underWay.isEmpty()
                ? building.poursOn(top).stream()
                        .filter(next -> !stage.isStruck(next))
                        .findFirst()
                        .orElse(null)
                : underWay.get(underWay.size() - 1).pour();
        long agesMs = underWay.isEmpty()
                ? Math.max(timeMs / Curing.DAY_MS * Curing.DAY_MS, stage.of(top).proppedMs())
                : underWay.get(underWay.size() - 1).startMs();
        Method.Case given = new Method.Case(
                building,
                building.assembly(top, levels, floor -> levels == 0 ? null : curing.strength(floor, agesMs)),
                pour);
        List<Object> key = List.of(
                top.index(),
                pour == null ? "" : pour.id(),
                given.assembly().slabs().stream().map(Assembly.Slab::modulusGpa).toList());
        synchronized (kept) {
            Kept known = kept.get(key);
            if (known != null) {
                known.latestMs = Math.max(known.latestMs, timeMs);
                known.wanted = true;
                if (++asks % ASKS_BEFORE_LETTING_GO == 0) {
                    letGoBefore(timeMs);
                }
                return known.chain;
            }
        }
        Chain chain = new Chain(given, Method.usualFor(given));
        if (chain.isPlate() && levels > 0) {
            // An extra load on a lower slab needs these, and must not then wait for a slab to be factorised again.
            IntStream.rangeClosed(0, levels).forEach(chain.response()::perTile);
            Punching.prepare(building, chain.assembly());
            building.keepOnlyResults();
        }
        synchronized (kept) {
            while (kept.size() > 400
                    || kept.values().stream()
                                    .mapToInt(old -> old.chain.assembly().propCount())
                                    .sum()
                            > MOST_PROPS_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
            kept.put(key, new Kept(chain, timeMs));
        }
        return chain;
    }

    /** Earlier days' models would hold most of a site's memory. Going over the past never frees the present's. */
    private void letGoBefore(long timeMs) {
        for (Kept each : kept.values()) {
            if (each.latestMs < timeMs) {
                if (!each.wanted) {
                    each.chain.response().letGo();
                }
                each.wanted = false;
            }
        }
    }
}
