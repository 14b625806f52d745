package org.propwatch.analysis.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Anchors;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;

/** Finds the baseline that a chain's changes are measured from at any time. */
final class Baselines {
    private final Building building;
    private final Timeline timeline;
    private final Anchors anchors;
    private final Observer observer;

    Baselines(Building building, Timeline timeline, Anchors anchors, Observer observer) {
        this.building = building;
        this.timeline = timeline;
        this.anchors = anchors;
        this.observer = observer;
    }

    Baseline at(Chain chain, long timeMs) {
        Stage.PourLog pour = latestPour(chain, timeMs);
        if (pour == null || pour.startMs() < proppedMs(chain, timeMs)) {
            return installed(chain, timeMs);
        }
        return anchors.get(List.of("baseline", chain), pour.startMs(), () -> atPourStart(chain, pour.startMs()));
    }

    private Baseline installed(Chain chain, long timeMs) {
        long proppedMs = proppedMs(chain, timeMs);
        Declared then = Declared.on(building, chain.assembly(), timeline.at(proppedMs), proppedMs);
        long untilMs = timeMs;
        for (long ms = timeline.nextEventAfter(proppedMs); ms < untilMs; ms = timeline.nextEventAfter(ms)) {
            untilMs = hasNewLoad(chain.assembly(), timeline.at(ms), ms) ? ms : untilMs;
        }
        List<SlabLoads> loads = then.pouring() == null
                ? then.loads()
                : then.filled(then.pouring().toppedUp(then.pouring().everywhere(0)));
        return Baseline.installed(chain, proppedMs, observer.installed(chain, proppedMs, timeMs, untilMs), loads);
    }

    private static boolean hasNewLoad(Assembly assembly, Stage stage, long ms) {
        return assembly.slabs().stream()
                .map(Assembly.Slab::floor)
                .anyMatch(floor -> stage.underWayOn(floor).stream().anyMatch(log -> log.startMs() == ms)
                        || stage.of(floor).stored().stream()
                                .anyMatch(load -> load.at().toEpochMilli() == ms));
    }

    /** The estimate just before the first concrete, so that anything already wrong by then is not taken for preload. */
    private Baseline atPourStart(Chain chain, long startMs) {
        Declared declared = Declared.on(building, chain.assembly(), timeline.at(startMs), startMs);
        Observation seen = observer.before(chain.assembly(), startMs);
        Baseline installed = installed(chain, startMs);
        Evidence evidence = new Evidence(
                chain,
                building.site().limits(),
                seen,
                new Declared(declared.loads(), null, observer.changedBefore(chain.assembly(), startMs)),
                installed);
        boolean[] absent = new boolean[seen.standing().length];
        IntStream.range(0, absent.length).forEach(prop -> absent[prop] = !seen.standing()[prop]);
        Estimate estimate = new Inference(evidence, null, absent).estimate();
        return new Baseline(
                startMs,
                installed.proppedMs(),
                seen,
                estimate.forceKn(),
                Vectors.of(
                        absent.length,
                        prop -> seen.usable()[prop]
                                ? seen.doubtKn(prop)
                                : Math.max(installed.ownDoubtKn()[prop], Doubts.GAUGE_KN)),
                installed.sharedDoubtKn(),
                Vectors.of(
                        absent.length,
                        prop -> absent[prop]
                                ? 0
                                : seen.usable()[prop] && !estimate.lost()[prop]
                                        ? estimate.forceKn()[prop]
                                        : estimate.expectedKn()[prop]),
                chain.forcesFrom(estimate.loads()),
                installed.preloadKn(),
                estimate.split().heatKn(),
                installed.designKn(),
                estimate.loads().stream().map(SlabLoads::unexplainedKpa).toList());
    }

    Stage.@Nullable PourLog latestPour(Chain chain, long timeMs) {
        List<Stage.PourLog> underWay =
                timeline.at(timeMs).underWayOn(chain.assembly().floor(0));
        return underWay.isEmpty() ? null : underWay.get(underWay.size() - 1);
    }

    /** When the chain's newest level went in, which changed the forces in all the others. */
    long proppedMs(Chain chain, long timeMs) {
        Stage stage = timeline.at(timeMs);
        return IntStream.range(0, chain.assembly().levels())
                .mapToLong(level -> stage.of(chain.assembly().floor(level)).proppedMs())
                .max()
                .orElse(timeMs);
    }
}
