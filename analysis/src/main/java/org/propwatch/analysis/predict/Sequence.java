package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Bending;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.structure.ZoneSprings;
import org.propwatch.ingest.reading.BadInputException;

/**
 * Follows the job floor after floor. Before each pour, levels that it does not use are taken out and new ones go in at
 * their preload. After it, the floor is struck, or its shores are left in place still carrying it; then load builds up
 * from floor to floor, as in Grundy and Kabaila's method, which {@code equal-share} reproduces.
 */
public final class Sequence {
    private static final long ASSUMED_CYCLE_MS = 7 * Curing.DAY_MS;
    private static final double RIGID = 1e5;

    private final Planner planner;
    private final Building building;
    private final Site site;
    private final @Nullable MethodName method;
    /** The forces in the props under each floor, by its index. */
    private final TreeMap<Integer, double[]> forcesKn = new TreeMap<>();

    private final Map<String, MethodName> methods = new HashMap<>();
    private StepLog log;

    /** @param method null for each pour's own */
    public Sequence(Planner planner, @Nullable MethodName method) {
        this.planner = planner;
        this.method = method;
        building = planner.building();
        site = building.site();
        log = new StepLog(planner, StepLog.Checking.NONE);
    }

    /** With this method for one pour. */
    Sequence using(String pour, MethodName name) {
        methods.put(pour, name);
        return this;
    }

    /** Every slab's history, from the bottom up. Where no strike is logged, it is taken as midway to the next pour. */
    public List<SlabHistory> histories() {
        log = new StepLog(planner, StepLog.Checking.ALL);
        steps();
        return log.histories();
    }

    /** The governing checks of the strikes and the removals of props. */
    List<Check> betweenPours() {
        log = new StepLog(planner, StepLog.Checking.BETWEEN_POURS);
        steps();
        return log.governing();
    }

    /** The same loads, by the index of the floor. */
    Map<Integer, List<SlabHistory.Step>> steps() {
        Long lastMs = follow(site.floors().size());
        while (!forcesKn.isEmpty()) {
            remove(forcesKn.lastKey(), lastMs);
        }
        return log.steps();
    }

    /** The forces in a pour's backprops just before it, with what earlier floors have locked into them. */
    public double[] forcesBefore(Pour pour, Assembly assembly) {
        follow(pour.floor().index());
        prepare(pour, planner.timeOf(pour));
        return gather(assembly);
    }

    /** Casts every floor below this one, and returns when the last was struck. */
    private @Nullable Long follow(int floorsBelow) {
        Long struckMs = null;
        for (Floor support : site.floors().subList(0, floorsBelow - 1)) {
            List<Pour> parts = new ArrayList<>();
            building.poursOn(support).stream()
                    .filter(pour -> parts.stream().noneMatch(part -> planner.overlap(part, pour)))
                    .map(Pour::withCodeLoads)
                    .forEachOrdered(parts::add);
            if (!parts.isEmpty()) {
                parts.sort(Comparator.comparingLong(pour -> requireNonNullElse(planner.timeOf(pour), Long.MAX_VALUE)));
                struckMs = cast(support, parts);
            }
        }
        return struckMs;
    }

    private @Nullable Long cast(Floor support, List<Pour> parts) {
        Pour first = parts.get(0);
        Floor floor = first.floor();
        prepare(first, planner.timeOf(first));
        Long timeMs = null;
        Response response = null;
        double[] beforeKn = {};
        for (Pour pour : parts) {
            timeMs = planner.timeOf(pour);
            Method.Case given = planner.caseOf(pour, support, first.backpropLevels(), timeMs);
            response = respond(given);
            Assembly assembly = response.assembly();
            List<SlabLoads> loads = planner.storedLoads(assembly, timeMs);
            loads.set(0, loads.get(0).withApplied(planner.deckKpa(pour, timeMs)));
            for (Pour part : parts.subList(0, parts.indexOf(pour) + 1)) {
                loads.set(0, loads.get(0).withFalsework(building, part).withConcrete(building, part));
            }
            beforeKn = gather(assembly);
            double[] linearKn =
                    Vectors.plus(beforeKn, response.underPour(loads.get(0).appliedKpa()));
            Vectors.add(linearKn, 1, planner.storedSinceProppedKn(response, timeMs));
            log.pour(
                    pour.withLevels(first.backpropLevels()),
                    methodFor(given),
                    timeMs,
                    assembly,
                    loads,
                    response.withoutTension(linearKn, new int[0]));
        }
        Long struckMs = struckMs(floor, timeMs);
        PropSet shores = floor.backprops();
        if (shores != null && shores.leftInPlace()) {
            // The slab hardens unstressed: its weight stays in its shores, and in whatever they stand on.
            double[] weightKpa = Vectors.of(building.tiling(support).tiles().size(), tile -> floor.selfWeightKpa());
            scatter(requireNonNull(response).assembly(), Vectors.plus(beforeKn, response.underPour(weightKpa)));
            double[][] carriedM2 = building.carriedM2(shores.layout(), floor);
            Plan plan = floor.plan();
            forcesKn.put(
                    floor.index(),
                    Vectors.of(
                            shores.count(),
                            prop -> floor.selfWeightKpa()
                                    * Arrays.stream(carriedM2[prop]).sum()
                                    / (plan == null
                                            ? 1
                                            : plan.shareAt(shores.layout()
                                                    .coordinates()
                                                    .get(prop)))));
        }
        for (Event event : forcesKn.containsKey(floor.index())
                ? List.<Event>of()
                : planner.timeline().between(Long.MIN_VALUE, requireNonNullElse(struckMs, 0L) - 1)) {
            if (event instanceof Event.Struck part
                    && part.pour() != null
                    && part.floor().equals(floor.id())) {
                record(part.pour() + " struck", part.at().toEpochMilli(), floor, site.pour(part.pour()));
            }
        }
        record(floor.id() + " struck", struckMs, support);
        if (!forcesKn.containsKey(floor.index())) {
            record(floor.id() + " struck", struckMs, floor);
        }
        return struckMs;
    }

    private void prepare(Pour pour, @Nullable Long timeMs) {
        int top = pour.floor().index() - 1;
        int bottom = top - pour.backpropLevels();
        for (int index = bottom; index <= top; index++) {
            Floor floor = site.floors().get(index);
            if (!floor.ground() && !log.has(floor) && !forcesKn.containsKey(index)) {
                record(
                        floor.id() + " struck",
                        planner.timeline().end().of(floor).struckMs(),
                        floor);
            }
        }
        List.copyOf(forcesKn.headMap(bottom, true).keySet()).forEach(index -> remove(index, timeMs));
        for (int index = bottom + 1; index <= top; index++) {
            Floor floor = site.floors().get(index);
            PropSet props = requireNonNull(floor.backprops());
            if (props.leftInPlace() && !forcesKn.containsKey(index)) {
                throw new BadInputException("the props under " + floor.id()
                        + " are left in place, so their load depends on the floors before. List the pour of "
                        + floor.id() + " in pours, and keep them in every pour after it that uses them");
            }
            forcesKn.putIfAbsent(index, Vectors.of(props.count(), prop -> props.preloadKn()));
        }
    }

    /** Props that were put in at a preload just give it back. Load locked into shores goes to the slabs that remain tied. */
    private void remove(int index, @Nullable Long timeMs) {
        Floor floor = site.floors().get(index);
        Method.Case given = chainThrough(floor, timeMs);
        Assembly assembly = given.assembly();
        if (assembly.props(assembly.floor(0).index() - index).leftInPlace()) {
            Response response = respond(given);
            scatter(
                    assembly,
                    response.withoutTension(
                            gather(assembly),
                            assembly.propsOf(assembly.floor(0).index() - index).toArray()));
        }
        forcesKn.remove(index);
        record("Props under " + floor.id() + " out", timeMs, floor);
        record("Props under " + floor.id() + " out", timeMs, site.below(floor));
    }

    private MethodName methodFor(Method.Case given) {
        Pour next = given.pour() != null
                ? given.pour()
                : site.pours().stream()
                        .filter(pour -> pour.floor().index()
                                >= given.assembly().floor(0).index())
                        .findFirst()
                        .orElse(null);
        return method != null
                ? method
                : methods.getOrDefault(
                        next == null ? "" : next.id(),
                        Method.usualFor(new Method.Case(building, given.assembly(), next)));
    }

    private Response respond(Method.Case given) {
        MethodName name = methodFor(given);
        if (name == MethodName.EQUAL_SHARE && given.pour() == null) {
            Assembly rigid = given.assembly().scaled(1, RIGID);
            return new Response(
                    rigid,
                    IntStream.rangeClosed(0, rigid.levels())
                            .<Bending>mapToObj(slab -> new ZoneSprings(rigid, slab, 1))
                            .toList());
        }
        return Planner.respond(name, given);
    }

    /** The slabs that props now tie to this one. */
    private Method.Case chainThrough(Floor floor, @Nullable Long timeMs) {
        int top = floor.index();
        int bottom = floor.index();
        while (forcesKn.containsKey(top + 1)) {
            top++;
        }
        while (forcesKn.containsKey(bottom)) {
            bottom--;
        }
        return planner.caseOf(null, site.floors().get(top), top - bottom, timeMs);
    }

    private void record(String stage, @Nullable Long timeMs, Floor floor) {
        record(stage, timeMs, floor, null);
    }

    private void record(String stage, @Nullable Long timeMs, Floor floor, @Nullable Pour part) {
        Method.Case given = chainThrough(floor, timeMs);
        log.step(
                stage,
                timeMs,
                given.assembly(),
                gather(given.assembly()),
                Planner.sizesPropsOnly(methodFor(given), given.assembly()),
                part);
    }

    private @Nullable Long struckMs(Floor floor, @Nullable Long pouredMs) {
        Long logged = planner.timeline().end().of(floor).struckMs();
        if (pouredMs == null || (logged != null && logged >= pouredMs)) {
            return logged;
        }
        long nextMs = building.poursOn(floor).stream()
                .map(planner::timeOf)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(pouredMs + ASSUMED_CYCLE_MS);
        return (pouredMs + nextMs) / 2;
    }

    private double[] gather(Assembly assembly) {
        return Vectors.of(assembly.propCount(), prop -> {
            int level = assembly.levelOf(prop);
            double[] known = forcesKn.get(assembly.floor(level).index());
            return known == null ? assembly.props(level).preloadKn() : known[prop - assembly.first(level)];
        });
    }

    private void scatter(Assembly assembly, double[] forces) {
        for (int level = 0; level < assembly.levels(); level++) {
            forcesKn.put(
                    assembly.floor(level).index(),
                    Arrays.copyOfRange(forces, assembly.first(level), assembly.first(level + 1)));
        }
    }
}
