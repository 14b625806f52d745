package org.propwatch.analysis.deflection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.concrete.Damage;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.SlabMoments;
import org.propwatch.analysis.structure.TooBigException;

/** Carries a slab's construction loads on into service, and checks the deflection that results. */
public final class LongTerm {
    private static final double UNHURRIED_STRIKE_DAYS = 28;
    private static final double TOTAL_SPAN_SHARE = 250;
    private static final double FINISHES_SPAN_SHARE = 500;
    private static final int CURVE_POINTS = 24;

    /** A slab that is left on its shores carries next to nothing. */
    private static final double LEAST_KPA = 0.01;

    /** The load in its worst zone from an age on. */
    public record Step(double ageDays, double kpa) {}

    public record Result(@Nullable Deflection deflection, List<Check> checks) {}

    private final Floor floor;
    private final SlabDesign.LongTerm design;
    private final DoubleUnaryOperator cubeMpaAt;
    private final Creep creep;
    private final double permanentDays;
    private final double finalDays;
    private final double serviceDamage;

    private LongTerm(Floor floor, long castMs, double cubeMpa, DoubleUnaryOperator cubeMpaAt) {
        this.floor = floor;
        this.cubeMpaAt = cubeMpaAt;
        design = requireNonNull(floor.design().longTerm());

        creep = new Creep(
                Concrete.CYLINDER_PER_CUBE * cubeMpa,
                design.humidityPercent(),
                floor.thicknessMm(),
                floor.concrete().cementClass());
        finalDays = design.agesDays().get(design.agesDays().size() - 1);
        permanentDays = design.permanentAt() == null
                ? design.permanentAgeDays()
                : Math.max(
                        1,
                        Math.min(
                                finalDays - 1,
                                (design.permanentAt().toEpochMilli() - castMs) / (double) Curing.DAY_MS));
        serviceDamage = Damage.parameter(Damage.SUSTAINED, Hardening.tensileMpa(cubeMpa), floor.serviceKpa());
    }

    /** What the site file lacks for an estimate, or null. */
    public static @Nullable String lacking(Floor floor) {
        List<String> keys = new ArrayList<>();
        if (floor.plan() == null) {
            keys.add("a plan");
        }
        if (floor.design().bottom() == null) {
            keys.add("reinforcement.bottom");
        }
        if (floor.design().top() == null && floor.design().atColumns().topRatio() == null) {
            keys.add("reinforcement.top");
        }
        if (floor.design().longTerm() == null) {
            keys.add("long_term.permanent_kpa");
        }
        return keys.isEmpty()
                ? null
                : "It needs the slab's bars and its load in use. In the site file, give the floor "
                        + String.join(", ", keys) + ".";
    }

    public static Result notChecked(Floor floor, String why) {
        return new Result(null, List.of(Check.notChecked(Check.Kind.DEFLECTION, floor.id(), Tiling.WHOLE_FLOOR, why)));
    }

    /**
     * Call only if nothing is lacking.
     *
     * @param steps in order, from the strike
     * @param measured by deflection gauge
     */
    public static Result of(
            Building building,
            Floor floor,
            long castMs,
            double matureMpa,
            DoubleUnaryOperator cubeMpaAt,
            List<Step> steps,
            Map<Instrument, List<Deflection.Point>> measured) {
        try {
            return new LongTerm(floor, castMs, matureMpa, cubeMpaAt).estimate(building, steps, measured);
        } catch (TooBigException e) {
            return notChecked(floor, "For its deflection, " + e.getMessage() + ".");
        }
    }

    private Result estimate(Building building, List<Step> steps, Map<Instrument, List<Deflection.Point>> measured) {
        Plan plan = requireNonNull(floor.plan());
        SlabMoments moments = building.moments(floor);
        Tiling.Zone zone = Collections.max(
                building.tiling(floor).parts(),
                Comparator.comparingDouble(
                        each -> moments.elasticAt(moments.lowestIn(each)) / plan.spanM(each.shape())));
        Coordinate at = moments.lowestIn(zone);
        double spanM = plan.spanM(Shapes.overlap(Shapes.point(at).buffer(0.1), plan.slab()));
        ToDoubleFunction<Condition> sag = sagAt(moments, at, spanM);
        Life life = life(steps);
        List<Deflection.Point> curve = curve(life, sag);
        List<Deflection.Point> unhurried =
                curve(life(List.of(new Step(UNHURRIED_STRIKE_DAYS, floor.selfWeightKpa()))), sag);
        double finalMm = curve.get(curve.size() - 1).mm();
        double unhurriedMm = unhurried.get(unhurried.size() - 1).mm();
        int beforeFinishes = (int) life.loads().stream()
                .filter(load -> load.ageDays() < permanentDays)
                .count();
        double beforeMm = beforeFinishes == 0 ? 0 : life.mm(sag, permanentDays, beforeFinishes, Double.MAX_VALUE);
        Deflection deflection = new Deflection(
                zone.id(),
                at.x,
                at.y,
                spanM,
                finalMm,
                finalMm - beforeMm,
                unhurriedMm,
                finalMm - unhurriedMm,
                curve,
                unhurried,
                design.agesDays().stream()
                        .map(age -> new Deflection.Point(age, mmAt(life, sag, age)))
                        .toList(),
                measured.entrySet().stream()
                        .map(gauge -> new Deflection.Gauge(
                                gauge.getKey().id(),
                                gauge.getValue(),
                                curve(
                                        life,
                                        sagAt(
                                                moments,
                                                requireNonNull(gauge.getKey().at()),
                                                spanM))))
                        .toList());
        return new Result(deflection, checks(deflection, life));
    }

    /** Rotilio's increment asks the same two questions many times. */
    private ToDoubleFunction<Condition> sagAt(SlabMoments moments, Coordinate at, double spanM) {
        Sag sag = new Sag(floor, moments.workAt(at), spanM);
        Map<Condition, Double> known = new HashMap<>();
        return condition -> known.computeIfAbsent(condition, sag::mm);
    }

    /** The rest of the permanent load goes on top of whatever construction load there is by then. */
    private Life life(List<Step> steps) {
        double moreKpa = Math.max(0, design.permanentKpa() - floor.selfWeightKpa());
        List<Life.Load> loads = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            loads.add(load(step.ageDays, step.kpa + (step.ageDays >= permanentDays ? moreKpa : 0)));
            if (step.ageDays < permanentDays && (i + 1 == steps.size() || steps.get(i + 1).ageDays > permanentDays)) {
                loads.add(load(permanentDays, i + 1 == steps.size() ? design.permanentKpa() : step.kpa + moreKpa));
            }
        }
        return new Life(loads, creep, requireNonNullElse(design.dryingAgeDays(), steps.get(0).ageDays));
    }

    private Life.Load load(double ageDays, double kpa) {
        double cubeMpa = cubeMpaAt.applyAsDouble(ageDays);
        return new Life.Load(
                ageDays,
                Math.max(LEAST_KPA, kpa),
                requireNonNullElse(floor.modulusGpa(), Creep.modulusGpa(Concrete.CYLINDER_PER_CUBE * cubeMpa)),
                Hardening.tensileMpa(cubeMpa));
    }

    /** The final figure also counts the cracking from the full service load. */
    private double mmAt(Life life, ToDoubleFunction<Condition> sag, double ageDays) {
        int arrived = (int)
                life.loads().stream().filter(load -> load.ageDays() <= ageDays).count();
        return arrived == 0
                ? 0
                : life.mm(sag, ageDays, arrived, ageDays >= finalDays ? serviceDamage : Double.MAX_VALUE);
    }

    /** Just before and after each load arrives, and evenly on a logarithmic scale of age. */
    private List<Deflection.Point> curve(Life life, ToDoubleFunction<Condition> sag) {
        double firstDays = Math.max(0.1, life.loads().get(0).ageDays());
        return Stream.of(
                        life.loads().stream()
                                .flatMap(
                                        load -> Stream.of(load.ageDays() - 1e-3, load.ageDays(), load.ageDays() + 0.5)),
                        IntStream.range(1, CURVE_POINTS)
                                .mapToObj(i -> firstDays * Math.pow(finalDays / firstDays, i / (double) CURVE_POINTS)),
                        Stream.of(finalDays - 1, finalDays))
                .flatMap(ages -> ages)
                .filter(age -> age > 0 && age <= finalDays)
                .distinct()
                .sorted()
                .map(age -> new Deflection.Point(age, mmAt(life, sag, age)))
                .toList();
    }

    private List<Check> checks(Deflection found, Life life) {
        int all = life.loads().size();
        Condition last = life.at(finalDays, all, serviceDamage);
        List<String> working = List.of(
                say(
                        "An estimate by Vollum's method, good to about 30%%, at [%.2f m, %.2f m] in a span of %.2f m.",
                        found.xM(), found.yM(), found.spanM()),
                life.loads().stream()
                        .map(load -> say("%.2f kN/m² at %.1f", load.kpa(), load.ageDays()))
                        .collect(joining("; ", "Loads, at ages in days: ", ".")),
                say(
                        "Cracking (K, where less is worse) is %.3f from those, and %.3f from the service load, so under the permanent load the tensile strength is taken as %.2f N/mm².",
                        life.damage(finalDays, all), serviceDamage, last.tensileMpa()),
                say(
                        "After 50 years at %.0f%% humidity, the effective modulus is %.1f GPa and shrinkage %.0f µε. The creep that early loading adds is included (Rotilio).",
                        design.humidityPercent(), last.modulusGpa(), last.shrinkageUe()));
        double totalMm = 1000 * found.spanM() / TOTAL_SPAN_SHARE;
        double laterMm = 1000 * found.spanM() / FINISHES_SPAN_SHARE;
        return List.of(
                Check.of(
                        Check.Kind.DEFLECTION,
                        floor.id(),
                        found.zone(),
                        found.finalMm() / totalMm,
                        say(
                                "%s should end about %.0f mm down, against %.0f (span/250). The pour cycle costs %.0f mm of that.",
                                floor.id(), found.finalMm(), totalMm, Math.max(0, found.costMm())),
                        working),
                Check.of(
                        Check.Kind.DEFLECTION_AFTER_FINISHES,
                        floor.id(),
                        found.zone(),
                        Math.max(0, found.afterFinishesMm()) / laterMm,
                        say(
                                "%s should go down about %.0f mm once its finishes are on, against %.0f (span/500).",
                                floor.id(), found.afterFinishesMm(), laterMm),
                        working));
    }
}
