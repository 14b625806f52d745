package org.propwatch.analysis.happening;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** One look at a chain, from the log as it last stood: events, lost props, quick changes, the pour, the strike, and what is left. */
final class LogStep {
    private final Job job;
    private final PropModel model;
    private final Assembly assembly;
    private final FoundLog last;
    private final Loading was;
    private final long timeMs;
    private final Stage stage;
    private final int count;
    private final Readings readings;
    private final LoggedLoads logged;
    private final List<LegLoad> legs;
    private final Heat heat;
    private final boolean[] fresh;
    private final QuickChanges quick;
    private final Look look;
    private @Nullable PourFront front;
    private @Nullable Strike strike;

    LogStep(Job job, PropModel model, FoundLog last, long timeMs) {
        this.job = job;
        this.model = model;
        this.last = last;
        this.timeMs = timeMs;
        assembly = model.assembly();
        was = last.loading();
        stage = job.timeline().at(timeMs);
        count = assembly.propCount();
        readings = Readings.of(job, assembly, timeMs, last.startMs());
        logged = LoggedLoads.on(job.building(), assembly, stage);
        legs = LegLoad.of(job, assembly.floor(0), was.legs(), last.timeMs(), timeMs, logged.changedMs());
        heat = was.heat().next(model, readings);
        quick = new QuickChanges(job, model, last, readings, logged, heat);
        look = quick.trail().now();
        fresh = new boolean[count];
        IntStream.range(0, count)
                .forEach(prop ->
                        fresh[prop] = readings.hasForce(prop) && quick.trail().isFresh(prop));
        front = last.front();
        strike = last.strike();
    }

    FoundLog run() {
        takeTaps();
        PourFront open = openFront();
        double[] sureKpa =
                concreteKpa(open == null ? new double[0] : totals(open).atLeast(open.sure(), assembly.tiling(0)));
        double[] sureKn = model.forcesFrom(logged.with(sureKpa));
        Preloads preloads = was.preloads()
                .next(
                        was.readings(),
                        readings,
                        sureKn,
                        Vectors.of(count, prop -> couldBePreload(prop) ? look.levelKn()[prop] : Double.NaN),
                        prop -> readings.readMs()[prop] < quick.trail().looseMs()[prop] + GaugeTrail.TIGHTENING_MS);
        double[] preloadKn = preloads.kn(model);
        double[] soundKn = Vectors.plus(preloadKn, preloads.sinceIn(sureKn));
        LostProps lost = findLost(Vectors.plus(soundKn, heat.forceKn()));
        double[] wholeKn = Vectors.plus(
                Vectors.plus(soundKn, heat.forceKn()), quick.changes().forcesKn(count, Change::movesProps));
        double[] releasedKn = lost.release().apply(wholeKn);
        whereFresh(look.releasedKn(), prop -> releasedKn[prop] - wholeKn[prop]);
        whereFresh(look.loadKn(), prop -> soundKn[prop] - preloadKn[prop]);
        Change first = quick.find(
                lost, front == null || (open == null && !logged.toCome().isEmpty()));
        if (first != null) {
            beginPour(requireNonNull(logged.nextOver(job.building(), assembly.tiling(0), first.zone())));
        }
        // What each gauge shows beyond its preload, the logged loads and the changes that have been found.
        double[] loggedKn = preloads.sinceIn(model.forcesFrom(logged.loads()));
        double[] shownKn = Vectors.of(
                count,
                prop -> readings.hasForce(prop) && !lost.lost()[prop]
                        ? look.levelKn()[prop] - look.releasedKn()[prop] - preloadKn[prop]
                        : Double.NaN);
        quick.changes()
                .open()
                .filter(Change::movesProps)
                .forEach(change -> change.takeFrom(shownKn, readings.readMs()));
        followPour(Vectors.minus(shownKn, loggedKn), preloads, preloadKn, lost);
        followStrike(Vectors.minus(shownKn, loggedKn), lost);
        return finish(preloads, preloadKn, lost, shownKn);
    }

    /** A tap says what the last few minutes' changes were. A found pour ends if an event says that it was something else. */
    private void takeTaps() {
        Stage.PourLog pouring = logged.pouring();
        double[] struckKpa = new double[logged.strikingKpa().length];
        job.building().poursOn(assembly.floor(0)).stream()
                .filter(pour -> stage.isStruck(pour)
                        && !job.timeline().at(last.timeMs()).isStruck(pour)
                        && (stage.of(pour) != null
                                || (front != null && front.pour().id().equals(pour.id()))))
                .forEach(pour -> Vectors.add(struckKpa, 1, SlabLoads.concreteKpa(job.building(), pour)));
        if (front != null
                && stage.of(front.pour()) == null
                && (isNoPour(front) || (pouring != null && front.isGoing()))) {
            quick.reopen(front.before(), front.shown());
            front = null;
        }
        front = front != null && stage.isStruck(front.pour()) ? null : front;
        if (pouring != null
                && (front == null || !front.pour().id().equals(pouring.pour().id()))) {
            beginPour(pouring.pour());
        }
        boolean begins = Vectors.isAny(Vectors.plus(struckKpa, logged.strikingKpa()));
        if (begins && (strike == null || !strike.isGoingOn(was.logged().strikingKpa(), last.timeMs()))) {
            QuickChanges.Onset onset = quick.absorb(
                    change -> change.open() < 0
                            && change.pace() != Change.Pace.CREEPING
                            && timeMs - change.atMs() < 2 * GaugeTrail.LENGTH_MS
                            && (change.pace() != Change.Pace.SETTLED || timeMs - change.atMs() <= Changes.TAP_MS),
                    Strike.TAP_MS);
            strike = Strike.begun(onset.before(), onset.shown(), timeMs, struckKpa.length);
        }
        if (strike != null
                && begins
                && (Vectors.isAny(struckKpa)
                        || !Arrays.equals(logged.strikingKpa(), was.logged().strikingKpa()))) {
            strike = Vectors.isAny(struckKpa) ? strike.struck(struckKpa, timeMs) : strike;
            quick.allow(strike.leeway(model, logged.strikingKpa()));
        }
    }

    /** Someone may have logged what it was. Or it was not due, and stopped in its first half hour with no gauge near its share. Or it has stood for an hour, with half the gauges untouched and none near its share. */
    private boolean isNoPour(PourFront found) {
        double[] wholeKn = model.response().underPour(found.fullKpa());
        double[] shownKn = Arrays.copyOf(found.shown().atKn(), count);
        double[] storedKn = model.response()
                .underLoad(
                        0,
                        Vectors.minus(
                                logged.loads().get(0).storedKpa(),
                                was.logged().loads().get(0).storedKpa()));
        long ageMs = timeMs - found.shown().firstMs();
        Instant planned = found.pour().plannedAt();
        boolean due = planned != null
                && Math.abs(planned.toEpochMilli() - found.shown().firstMs()) < Episode.EARLY_MS;
        int[] moved = IntStream.range(0, count)
                .filter(prop -> shownKn[prop] > 1
                        && shownKn[prop] > Arrays.stream(shownKn).max().orElse(0) / 2)
                .toArray();
        int[] gauged = IntStream.range(0, count)
                .filter(prop -> readings.isLive(prop) && assembly.levelOf(prop) == 0 && wholeKn[prop] > 2)
                .toArray();
        boolean stalled = found.isGoing()
                && readings.newestMs() - found.shown().lastMs() > GaugeTrail.LENGTH_MS
                && gauged.length > 0
                && Arrays.stream(gauged).allMatch(prop -> shownKn[prop] < 0.7 * wholeKn[prop])
                && 2
                                * Arrays.stream(gauged)
                                        .filter(prop -> shownKn[prop] < wholeKn[prop] / 4)
                                        .count()
                        >= gauged.length;
        return stalled
                || Arrays.stream(moved)
                        .allMatch(prop -> storedKn[prop] > shownKn[prop] / 2
                                || stage.isOutOfService(requireNonNull(requireNonNullElse(
                                                readings.measured()[prop],
                                                was.readings().measured()[prop]))
                                        .instrument())
                                || (!due
                                        && ageMs >= Changes.TAP_MS
                                        && ageMs < GaugeTrail.LENGTH_MS
                                        && readings.readMs()[prop]
                                                        - found.shown().lastMs()
                                                > Changes.TAP_MS / 2
                                        && shownKn[prop] < wholeKn[prop] / 2));
    }

    private void beginPour(Pour pour) {
        Leeway leeway = Leeway.of(model, SlabLoads.concreteKpa(job.building(), pour));
        QuickChanges.Onset onset =
                quick.absorb(change -> change.couldBeConcrete(model, leeway, timeMs), Changes.TAP_MS);
        front = PourFront.begun(job.building(), pour, onset.before(), onset.shown());
        quick.allow(front.leeway(model, true));
        IntStream.range(0, count)
                .forEach(prop ->
                        fresh[prop] |= readings.readMs()[prop] > onset.before().readMs()[prop]
                                && onset.shown().firstMs() != Readings.NEVER);
    }

    /** The pour whose concrete is not among the logged loads. */
    private @Nullable PourFront openFront() {
        Stage.PourLog log = front == null ? null : stage.of(front.pour());
        return log == null || log.equals(logged.pouring()) ? front : null;
    }

    private PourTotals totals(PourFront open) {
        return PourTotals.of(job.building(), open.pour(), stage.of(open.pour()), timeMs);
    }

    /** The concrete to add to the logged, with the open pour filled by these shares. */
    private double[] concreteKpa(double[] shares) {
        double[] kpa = shares.length == 0
                ? new double[logged.strikingKpa().length]
                : requireNonNull(front).kpa(shares);
        double[] offKpa = strike == null ? new double[kpa.length] : strike.offKpa();
        return Vectors.of(
                kpa.length,
                tile -> Math.max(
                        kpa[tile] - offKpa[tile], -logged.loads().get(0).appliedKpa()[tile]));
    }

    private boolean isStriking() {
        return strike != null && strike.isGoingOn(logged.strikingKpa(), timeMs);
    }

    private boolean couldBePreload(int prop) {
        return fresh[prop]
                && (openFront() == null
                        || (logged.pouring() != null
                                && readings.readMs()[prop] <= logged.pouring().startMs()))
                && quick.changes().found().noneMatch(Change::isLoad)
                && !job.limits().isUnloaded(readings.forceKn(prop), model.preloadKn()[prop]);
    }

    /** Concrete in the next bay may lift the slab off a prop, but not at once. In a strike, a prop must keep much of its preload. */
    private LostProps findLost(double[] soundKn) {
        PourFront open = openFront();
        double[] mayLiftKn = open == null
                ? new double[count]
                : Leeway.of(model, open.toComeKpa(open.sure())).fallKn();
        double[] strikingKn = model.response()
                .underPour(Vectors.minus(
                        logged.strikingKpa(),
                        strike == null ? new double[logged.strikingKpa().length] : strike.offKpa()));
        double[] excusedKn = quick.changes()
                .forcesKn(
                        count,
                        change -> change.kind() == Change.Kind.AWAITED
                                || (change.open() < 0 && change.isExcused(timeMs)));
        return LostProps.find(model, readings, was.lost().sinceMs(), soundKn, (prop, expectedKn) -> {
            boolean wasLost = was.lost().sinceMs()[prop] != Readings.NEVER;
            if (!fresh[prop]) {
                return wasLost;
            }
            double kn = readings.forceKn(prop) + readings.fallbackKn(prop);
            double fallenKn = was.readings().hasForce(prop)
                    ? Math.max(0, expectedKn - was.readings().forceKn(prop))
                    : expectedKn;
            double shouldKn = expectedKn
                    - heat.allowanceKn(model, prop)
                    + (wasLost ? 0 : Math.min(0, excusedKn[prop]) - Math.min(mayLiftKn[prop], 1 + fallenKn));
            shouldKn -= Math.max(0, strikingKn[prop]);
            return strikingKn[prop] != 0
                    ? kn < shouldKn / 2 && shouldKn - kn >= job.limits().unloadedKn()
                    : job.limits().isUnloaded(kn, shouldKn);
        });
    }

    private void followPour(double[] shownKn, Preloads preloads, double[] preloadKn, LostProps lost) {
        PourFront open = openFront();
        if (open == null) {
            return;
        }
        double[] finishedKpa = logged.loads().get(0).appliedKpa();
        int all = count + legs.size();
        long newestMs = readings.newestMs();
        PourFront.Witnesses seen = new PourFront.Witnesses(
                Vectors.of(
                        all,
                        i -> i < count
                                ? (readings.isLive(i)
                                        ? shownKn[i] - open.before().offOrZeroKn(i)
                                        : Double.NaN)
                                : legs.get(i - count).weighs(job.limits())
                                        ? requireNonNull(legs.get(i - count).changeKn())
                                                - Vectors.dot(
                                                        legs.get(i - count).carriedM2(), finishedKpa)
                                        : Double.NaN),
                Vectors.of(
                        all,
                        i -> i >= count
                                ? 0
                                : readings.fallbackKn(i)
                                        + (preloads.isMeasured(i) ? 0 : preloadKn[i] / 2)
                                        + Heat.doubtShare(model)
                                                * Math.abs(heat.forceKn()[i]
                                                        - open.before().heatKn()[i])),
                Vectors.of(all, i -> i < count && readings.hasForce(i) ? newestMs - readings.readMs()[i] : 0),
                legs,
                lost.lost());
        front = open.next(model, seen, totals(open), timeMs, (timeMs - last.timeMs()) / (double) GaugeTrail.MINUTE_MS);
    }

    private void followStrike(double[] shownKn, LostProps lost) {
        if (strike != null) {
            PourFront open = openFront();
            double[] otherKn = model.response()
                    .underPour(Vectors.minus(
                            open == null ? new double[logged.strikingKpa().length] : open.kpa(open.filled()),
                            logged.strikingKpa()));
            long sinceMs = Vectors.isAny(strike.struckKpa()) ? strike.struckMs() : Readings.NEVER;
            strike = strike.next(
                    model,
                    logged.strikingKpa(),
                    Vectors.of(
                            count,
                            prop -> readings.readMs()[prop] >= sinceMs ? shownKn[prop] - otherKn[prop] : Double.NaN),
                    lost.lost(),
                    timeMs);
        }
    }

    private FoundLog finish(Preloads preloads, double[] preloadKn, LostProps lost, double[] shownKn) {
        PourFront open = openFront();
        double[] filled = open == null ? new double[0] : open.filled();
        double[] concreteKpa = concreteKpa(filled);
        double[] leftKpa = strike == null ? new double[concreteKpa.length] : strike.leftKpa();
        if (open == null && !isStriking()) {
            Vectors.add(
                    concreteKpa,
                    1,
                    LegLoad.excessKpa(
                            legs.stream()
                                    .filter(leg -> leg.weighs(job.limits()))
                                    .toList(),
                            assembly.tiling(0),
                            logged.loads().get(0).appliedKpa(),
                            quick.changes().kpa(assembly, 0, Change::isCounted)));
        }
        double[] loadKn = preloads.sinceIn(model.forcesFrom(logged.with(Vectors.plus(concreteKpa, leftKpa))));
        whereFresh(look.loadKn(), prop -> loadKn[prop]);
        double[] offKn = Vectors.minus(shownKn, look.loadKn());
        quick.dropVanished(offKn);
        quick.dropReturns(offKn, was.peakKn());
        List<Change> unshown = quick.takeUnshown(offKn);
        System.arraycopy(offKn, 0, look.offKn(), 0, count);
        double[] peakKn = Vectors.of(count, prop -> Math.max(was.peakKn()[prop], Math.abs(loadKn[prop])));
        Leeway leeway = leeway(open);
        List<Change> found = new ArrayList<>(quick.changes().found().toList());
        List<Change> creeping = quick.creeping(
                offKn, peakKn, preloads, open == null ? new Leeway(count) : open.doubtOf(model, filled), isStriking());
        creeping.forEach(change -> change.takeFrom(offKn, readings.readMs()));
        found.addAll(creeping);
        found.addAll(unshown);
        Changes all = new Changes(found);
        List<SlabLoads> loads = logged.with(concreteKpa);
        for (int slab = 0; slab < loads.size(); slab++) {
            loads.set(slab, loads.get(slab).withUnexplained(all.kpa(assembly, slab, Change::isCounted)));
        }
        loads.set(0, loads.get(0).withUnexplained(leftKpa));
        double[] modelKn = Vectors.plus(
                Vectors.plus(preloadKn, loadKn), Vectors.plus(heat.forceKn(), all.forcesKn(count, Change::movesProps)));
        double[] allLoadKn = Vectors.plus(loadKn, all.forcesKn(count, Change::isCounted));
        double[] doubtKpa =
                open != null ? open.kpa(open.doubt()) : Vectors.times(isStriking() ? 0.1 : 0, logged.strikingKpa());
        Loading loading = new Loading(
                readings,
                legs,
                logged,
                heat,
                preloads,
                lost,
                loads,
                concreteKpa,
                doubtKpa,
                filled,
                open == null ? new double[concreteKpa.length] : open.toComeKpa(filled),
                allLoadKn,
                peakKn,
                lost.release().apply(modelKn),
                look.releasedKn(),
                offKn,
                found,
                isStriking());
        Leeway kept = quick.trail().now().leeway();
        whereFresh(kept.riseKn(), prop -> leeway.riseKn()[prop]);
        whereFresh(kept.stepKn(), prop -> leeway.stepKn()[prop]);
        whereFresh(kept.fallKn(), prop -> leeway.fallKn()[prop]);
        return new FoundLog(
                model,
                last.startMs(),
                loading,
                quick.trail(),
                quick.changes(),
                creeping,
                quick.episode(),
                front,
                strike,
                quick.strength());
    }

    /** The end of a pour may be tapped early, too, while the gauges are still moving. */
    private Leeway leeway(@Nullable PourFront open) {
        Stage.PourLog log = front == null ? null : stage.of(front.pour());
        boolean justEnded = log != null
                && log.endMs() != null
                && timeMs - log.endMs() < Changes.TAP_MS
                && log.endMs() - requireNonNull(front).shown().lastMs() < 2 * Changes.TAP_MS / 3;
        Leeway leeway =
                open != null || justEnded ? requireNonNull(front).leeway(model, open != null) : new Leeway(count);
        return isStriking() ? leeway.plus(requireNonNull(strike).leeway(model, logged.strikingKpa())) : leeway;
    }

    private void whereFresh(double[] target, IntToDoubleFunction value) {
        IntStream.range(0, count).filter(prop -> fresh[prop]).forEach(prop -> target[prop] = value.applyAsDouble(prop));
    }
}
