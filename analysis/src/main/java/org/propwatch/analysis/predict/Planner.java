package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.concrete.FloorStrength;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.BadInputException;

/** Predicts a pour from the site file alone, taking its backprops as in place. */
public final class Planner {
    private final Building building;
    private final Site site;
    private final Timeline timeline;
    private final Curing curing;
    private final History history;

    public Planner(Site site) {
        this(new Building(site), new MemoryHistory());
    }

    /** @param history gives the temperature probes, if there are any readings */
    public Planner(Building building, History history) {
        this.building = building;
        this.history = history;
        site = building.site();
        timeline = new Timeline(site);
        curing = new Curing(timeline, history);
    }

    /**
     * @param method null for the pour's own
     * @throws BadInputException if the method does not cover the pour
     */
    public Prediction predict(Pour pour, @Nullable MethodName method) {
        return predict(pour, method, timeOf(pour));
    }

    /** The same, were the pour at another time. */
    public Prediction predict(Pour pour, @Nullable MethodName method, @Nullable Long timeMs) {
        Solved solved = solve(pour, method, timeMs);
        Outcome outcome = new Outcome(this, solved);
        Prediction prediction = outcome.describe(0, List.of());
        return (Cures.areNeeded(site, prediction)
                        ? outcome.describe(0, new Cures(this, solved, prediction).all())
                        : prediction)
                .with(checks(solved, prediction));
    }

    /** The same, with no search for remedies. */
    public Prediction check(Pour pour, @Nullable MethodName method, @Nullable Long timeMs) {
        Solved solved = solve(pour, method, timeMs);
        Prediction prediction = new Outcome(this, solved).describe(0, List.of());
        return prediction.with(checks(solved, prediction));
    }

    /** The loads and forces to expect: without a code's allowance for live load, and with no checks. */
    @Internal
    public Prediction asDeclared(Pour pour) {
        return new Outcome(this, solveAsDeclared(pour, null, timeOf(pour))).describe(0, List.of());
    }

    private List<Check> checks(Solved solved, Prediction declared) {
        return Check.worstOfEach(Stream.concat(
                PourChecks.of(this, solved, declared).stream(), Deflections.after(this, solved).stream()));
    }

    /**
     * What the gauges of a pour will be looking at.
     *
     * @param loadKn the change in each prop
     */
    public record Expected(PropModel model, double[] loadKn, Prediction prediction) {}

    public Expected expected(Pour pour, @Nullable Long timeMs) {
        Solved solved = solveAsDeclared(pour, null, timeMs);
        return new Expected(
                new PropModel(
                        solved.response,
                        Method.named(solved.name).scatter(),
                        solved.name == MethodName.PLATE,
                        solved.beforeKn),
                solved.response.underPour(solved.loads.get(0).appliedKpa()),
                new Outcome(this, solved).describe(0, List.of()));
    }

    /** When a slab should have a strength, looking ahead from a time; null if its age is not known, or it will not. */
    public @Nullable Instant reaches(Floor floor, long timeMs, double cubeMpa) {
        Long castMs = castMs(floor, timeMs);
        Strength now = strength(floor, timeMs);
        return castMs == null || now == null
                ? null
                : forecast(floor, now, timeMs, castMs, cubeMpa).at();
    }

    /**
     * @param beforeKn the forces before any concrete of this floor
     * @param earlierKn what earlier parts of the same floor, and anything on its deck, add
     */
    record Solved(
            Pour pour,
            MethodName name,
            Method.Case given,
            @Nullable Long timeMs,
            Response response,
            List<SlabLoads> loads,
            double[] beforeKn,
            double[] earlierKn) {
        /** Under the whole pour, had each prop so much more in it. */
        double[] forcesKn(double[] moreKn) {
            return response.withoutTension(
                    Vectors.plus(
                            Vectors.plus(beforeKn, moreKn),
                            response.underPour(loads.get(0).appliedKpa())),
                    new int[0]);
        }

        /** Rigid props on the ground would leave the slabs nothing to carry, which is true of no real props. */
        boolean sizesPropsOnly() {
            return Planner.sizesPropsOnly(name, given.assembly());
        }
    }

    static boolean sizesPropsOnly(MethodName name, Assembly assembly) {
        return name == MethodName.EQUAL_SHARE && assembly.reachesGround() && assembly.levels() > 0;
    }

    Solved solve(Pour pour, @Nullable MethodName wanted, @Nullable Long timeMs) {
        return solveAsDeclared(pour.withCodeLoads(), wanted, timeMs);
    }

    private Solved solveAsDeclared(Pour pour, @Nullable MethodName wanted, @Nullable Long timeMs) {
        Method.Case given = caseOf(pour, site.below(pour.floor()), pour.backpropLevels(), timeMs);
        MethodName name = wanted != null ? wanted : Method.usualFor(given);
        Assembly assembly = given.assembly();
        Response response = respond(name, given);
        List<SlabLoads> loads = storedLoads(assembly, timeMs);
        loads.set(0, loads.get(0).withApplied(deckKpa(pour, timeMs)));
        for (Pour earlier : earlierParts(pour, timeMs)) {
            loads.set(0, loads.get(0).withFalsework(building, earlier).withConcrete(building, earlier));
        }
        double[] earlierKn = response.underPour(loads.get(0).appliedKpa());
        loads.set(0, loads.get(0).withFalsework(building, pour).withConcrete(building, pour));
        boolean leftInPlace = IntStream.range(0, assembly.levels())
                .anyMatch(level -> assembly.props(level).leftInPlace());
        double[] beforeKn = leftInPlace ? new Sequence(this, name).forcesBefore(pour, assembly) : assembly.preloadsKn();
        return new Solved(
                pour,
                name,
                given,
                timeMs,
                response,
                loads,
                Vectors.plus(beforeKn, storedSinceProppedKn(response, timeMs)),
                earlierKn);
    }

    /** Materials that were on a slab before its props went in stay on it. Those put down or taken away since are shared. */
    double[] storedSinceProppedKn(Response response, @Nullable Long timeMs) {
        Assembly assembly = response.assembly();
        Stage stage = stage(timeMs);
        double[] forcesKn = new double[assembly.propCount()];
        List<Stage.FloorLog> levels = IntStream.range(0, assembly.levels())
                .mapToObj(level -> stage.of(assembly.floor(level)))
                .toList();
        if (levels.isEmpty()
                || levels.stream().anyMatch(log -> log.installedMs().isEmpty())) {
            return forcesKn;
        }
        List<SlabLoads> then = storedLoads(
                assembly,
                levels.stream().mapToLong(Stage.FloorLog::proppedMs).max().orElseThrow());
        List<SlabLoads> now = storedLoads(assembly, timeMs);
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            Vectors.add(
                    forcesKn,
                    1,
                    response.underLoad(
                            slab,
                            Vectors.minus(
                                    now.get(slab).storedKpa(), then.get(slab).storedKpa())));
        }
        return forcesKn;
    }

    double[] deckKpa(Pour pour, @Nullable Long timeMs) {
        return DeckLoads.onSupportKpa(building, site.below(pour.floor()), stage(timeMs));
    }

    /** With no time, every event counts. */
    Stage stage(@Nullable Long timeMs) {
        return timeline.at(requireNonNullElse(timeMs, Long.MAX_VALUE));
    }

    Method.Case caseOf(@Nullable Pour pour, Floor top, int levels, @Nullable Long timeMs) {
        return new Method.Case(building, building.assembly(top, levels, floor -> strength(floor, timeMs)), pour);
    }

    static Response respond(MethodName name, Method.Case given) {
        Method method = Method.named(name);
        method.refusal(given).ifPresent(reason -> {
            throw new BadInputException(name.label() + " cannot predict "
                    + (given.pour() == null ? "this" : "pour " + given.pour().id()) + ": " + reason
                    + ". Choose another method");
        });
        return method.respond(given);
    }

    List<SlabLoads> storedLoads(Assembly assembly, @Nullable Long timeMs) {
        Stage stage = stage(timeMs);
        return assembly.slabs().stream()
                .map(slab -> SlabLoads.stored(building, slab.floor(), stage))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The other parts of the same floor that are poured first and not yet struck. Pours that overlap are alternatives. */
    List<Pour> earlierParts(Pour pour, @Nullable Long timeMs) {
        List<Pour> parts = building.poursOn(site.below(pour.floor()));
        int index = parts.stream().map(Pour::id).toList().indexOf(pour.id());
        return parts.stream()
                .filter(other -> !overlap(other, pour))
                .filter(other -> {
                    Long otherMs = timeOf(other);
                    Stage stage = stage(timeMs);
                    if (stage.of(other) != null) {
                        return !stage.isStruck(other);
                    }
                    return timeMs == null || otherMs == null || otherMs.equals(timeMs)
                            ? parts.indexOf(other) < index
                            : otherMs < timeMs;
                })
                .toList();
    }

    boolean overlap(Pour one, Pour other) {
        double[] a = building.footprint(one);
        double[] b = building.footprint(other);
        return Vectors.dot(a, b) > 0.25 * Math.min(Vectors.dot(a, a), Vectors.dot(b, b));
    }

    /** When a pour started, else when it is planned, else null. */
    public @Nullable Long timeOf(Pour pour) {
        Stage.PourLog log = timeline.end().of(pour);
        return log != null
                ? Long.valueOf(log.startMs())
                : pour.plannedAt() == null ? null : pour.plannedAt().toEpochMilli();
    }

    /** With no time, only a test result gives a strength. */
    public @Nullable Strength strength(Floor floor, @Nullable Long timeMs) {
        return strengths(floor, timeMs).weakest();
    }

    /** Of each part that has been cast by then, or is planned to be. */
    FloorStrength strengths(Floor floor, @Nullable Long timeMs) {
        return timeMs == null
                ? curing.ofParts(floor, Long.MAX_VALUE, null, List.of())
                : curing.ofParts(floor, timeMs, castMs(floor, timeMs), castings(floor, timeMs));
    }

    private List<Curing.Casting> castings(Floor floor, long timeMs) {
        List<Curing.Casting> parts = new ArrayList<>();
        for (Pour pour : site.poursOf(floor)) {
            Stage.PourLog log = timeline.at(timeMs).of(pour);
            Long ms = log != null ? Long.valueOf(log.lastPlacedMs()) : timeOf(pour);
            if (ms != null && ms <= timeMs) {
                parts.add(new Curing.Casting(pour, ms));
            }
        }
        return parts;
    }

    /** For its youngest part. */
    Curing.Forecast forecast(Floor floor, Strength now, long timeMs, long castMs, double cubeMpa) {
        Pour youngest = castings(floor, timeMs).stream()
                .max(Comparator.comparingLong(Curing.Casting::castMs))
                .map(Curing.Casting::pour)
                .orElse(null);
        return curing.forecast(floor, youngest, now, timeMs, castMs, cubeMpa);
    }

    /** The same site, with every floor that has not been started poured so many days after the one below. */
    public Planner withCycle(double days) {
        if (!(days >= 1 && days <= 365)) {
            throw new BadInputException("the cycle should be from 1 to 365 days");
        }
        Map<String, Long> timesMs = new HashMap<>();
        Long belowMs = null;
        for (Floor floor : site.floors()) {
            List<Pour> parts = site.poursOf(floor);
            Long firstMs = parts.stream()
                    .map(this::timeOf)
                    .filter(Objects::nonNull)
                    .min(Long::compare)
                    .orElse(timeline.end().of(floor).castMs());
            if (belowMs != null && timeline.end().of(floor).castMs() == null) {
                long movedMs = belowMs + Math.round(days * Curing.DAY_MS);
                for (Pour part : parts) {
                    Long ownMs = timeOf(part);
                    timesMs.put(part.id(), movedMs + (ownMs == null || firstMs == null ? 0 : ownMs - firstMs));
                }
                firstMs = movedMs;
            }
            belowMs = firstMs;
        }
        return forVariant(site.withPours(pour ->
                timesMs.containsKey(pour.id()) ? pour.plannedAt(Instant.ofEpochMilli(timesMs.get(pour.id()))) : pour));
    }

    History history() {
        return history;
    }

    /** When a floor was cast, or is planned to be, up to this time. */
    @Nullable
    Long castMs(Floor floor, long timeMs) {
        return Stream.concat(
                        Stream.ofNullable(timeline.at(timeMs).of(floor).castMs()),
                        site.pours().stream()
                                .filter(pour -> pour.floor().index() == floor.index())
                                .map(this::timeOf))
                .filter(ms -> ms != null && ms <= timeMs)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The same readings and models, for a changed site. */
    public Planner forVariant(Site variant) {
        return new Planner(building.reusedFor(variant), history);
    }

    public Building building() {
        return building;
    }

    Timeline timeline() {
        return timeline;
    }
}
