package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.check.LoadedSlab;
import org.propwatch.analysis.concrete.FloorStrength;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.deflection.LongTerm;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;

/** Keeps what each slab carries at each step of a sequence and, if asked, checks it. */
final class StepLog {
    enum Checking {
        NONE,
        BETWEEN_POURS,
        ALL
    }

    private final Planner planner;
    private final Checking checking;
    private final TreeMap<Integer, List<SlabHistory.Step>> steps = new TreeMap<>();
    private final List<Check> checks = new ArrayList<>();

    StepLog(Planner planner, Checking checking) {
        this.planner = planner;
        this.checking = checking;
    }

    boolean has(Floor floor) {
        return steps.containsKey(floor.index());
    }

    /** By the index of the floor. */
    Map<Integer, List<SlabHistory.Step>> steps() {
        return steps;
    }

    /** A pour is checked as in its prediction, in every planning case. */
    void pour(
            Pour pour,
            MethodName method,
            @Nullable Long timeMs,
            Assembly assembly,
            List<SlabLoads> loads,
            double[] forcesKn) {
        List<Check> made = List.of();
        if (checking == Checking.ALL) {
            Planner.Solved solved = planner.solve(pour, method, timeMs);
            made = PourChecks.of(planner, solved, new Outcome(planner, solved).describe(0, List.of()));
        }
        add("Pour " + pour.id(), timeMs, assembly, loads, forcesKn, made, floor -> planner.strengths(floor, timeMs));
    }

    /**
     * @param propsOnly whether the method says nothing of the slabs
     * @param part null, or the only part of the top slab that carries itself
     */
    void step(
            String stage,
            @Nullable Long timeMs,
            Assembly assembly,
            double[] forcesKn,
            boolean propsOnly,
            @Nullable Pour part) {
        List<SlabLoads> loads = planner.storedLoads(assembly, timeMs);
        List<Check> made = new ArrayList<>();
        for (int slab = 0;
                checking != Checking.NONE
                        && slab <= assembly.levels()
                        && !assembly.floor(slab).ground();
                slab++) {
            new LoadedSlab(
                            planner.building(),
                            assembly,
                            slab,
                            loads.get(slab),
                            forcesKn,
                            strengths(assembly.floor(slab), timeMs, part),
                            null)
                    .checks()
                    .forEach(check -> made.add(check.unless(propsOnly, PourChecks.PROPS_ONLY)));
        }
        add(stage, timeMs, assembly, loads, forcesKn, made, floor -> strengths(floor, timeMs, part));
    }

    /** A part that is struck before the rest stands for the whole floor. */
    private FloorStrength strengths(Floor floor, @Nullable Long timeMs, @Nullable Pour part) {
        FloorStrength all = timeMs == null ? new FloorStrength(null, List.of()) : planner.strengths(floor, timeMs);
        return all.parts().stream()
                .filter(each -> part != null && each.pour().id().equals(part.id()))
                .findFirst()
                .map(own -> new FloorStrength(own.strength(), List.of()))
                .orElse(all);
    }

    private void add(
            String stage,
            @Nullable Long timeMs,
            Assembly assembly,
            List<SlabLoads> loads,
            double[] forcesKn,
            List<Check> made,
            Function<Floor, FloorStrength> strengthsOf) {
        made.forEach(check -> checks.add(check.in(stage)));
        for (int i = 0; i <= assembly.levels() && !assembly.floor(i).ground(); i++) {
            int slab = i;
            Floor floor = assembly.floor(slab);
            FloorStrength strengths = strengthsOf.apply(floor);
            ToDoubleFunction<Tiling.Zone> loadKpa =
                    zone -> loads.get(slab).sum(assembly, slab, zone, forcesKn).totalKpa();
            Tiling.Zone worst = Collections.max(
                    assembly.tiling(slab).parts(),
                    Comparator.comparingDouble(zone -> loadKpa.applyAsDouble(zone)
                            / requireNonNullElse(SlabLimit.limitKpa(floor, strengths.in(zone)), floor.serviceKpa())));
            Strength strength = strengths.in(worst);
            List<Check> own = made.stream()
                    .filter(check -> check.floor().equals(floor.id()) && check.kind() != Check.Kind.BACKPROP)
                    .toList();
            steps.computeIfAbsent(floor.index(), index -> new ArrayList<>())
                    .add(new SlabHistory.Step(
                            timeMs == null ? null : Instant.ofEpochMilli(timeMs),
                            stage,
                            worst.id(),
                            loadKpa.applyAsDouble(worst),
                            strength == null ? null : strength.cubeMpa(),
                            SlabLimit.limitKpa(floor, strength),
                            own.stream().anyMatch(Check::fails)
                                    ? Check.FAILS
                                    : !own.isEmpty() && own.stream().noneMatch(Check::cannotPass)
                                            ? Check.WITHIN
                                            : Check.NOT_CHECKED));
        }
    }

    List<Check> governing() {
        return Check.governing(checks);
    }

    /** From the bottom up. */
    List<SlabHistory> histories() {
        return steps.entrySet().stream()
                .map(slab -> {
                    Floor floor = planner.building().site().floors().get(slab.getKey());
                    LongTerm.Result longTerm = Deflections.of(planner, floor, slab.getValue(), true);
                    List<Check> own = Stream.concat(
                                    checks.stream()
                                            .filter(check -> check.floor().equals(floor.id())),
                                    longTerm.checks().stream())
                            .toList();
                    return SlabHistory.of(floor, slab.getValue(), Check.governing(own), longTerm.deflection());
                })
                .toList();
    }
}
