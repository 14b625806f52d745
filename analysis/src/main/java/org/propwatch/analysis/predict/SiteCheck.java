package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.falsework.FalseworkChecks;
import org.propwatch.analysis.falsework.Ss580;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Support;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.ingest.reading.BadInputException;

/** What can be said of a site before any reading: prop capacities, and everything that needs a second look. */
public record SiteCheck(String site, List<PropCheck> propTypes, List<String> warnings, List<Mix> mixes) {
    private static final double THICK_SLAB_MM = 300;
    private static final double TALL_M = 9;
    private static final double MOST_SCATTER_PERCENT = 20;
    private static final double STIFFEST_KN_PER_MM = 1000;
    private static final double CANTILEVER_M = 0.6;

    public SiteCheck(String site, List<PropCheck> propTypes, List<String> warnings) {
        this(site, propTypes, warnings, List.of());
    }

    /**
     * A mix whose curve was fitted to its tests.
     *
     * @param scatterPercent one standard deviation of the tests about the curve; null with only two
     * @param cubeMpa on the curve, by equivalent age in days
     */
    public record Mix(String id, int tests, @Nullable Double scatterPercent, Map<Integer, Double> cubeMpa) {
        private static Mix of(Concrete mix) {
            Map<Integer, Double> curve = new TreeMap<>();
            IntStream.of(1, 2, 3, 7, 14, 28).forEach(days -> curve.put(days, Hardening.cubeMpa(mix, days)));
            return new Mix(
                    mix.id(), requireNonNull(mix.fit()).tests(), mix.fit().scatterPercent(), curve);
        }
    }

    /**
     * One type of prop at the height of one floor.
     *
     * @param floor null for a type that no floor uses
     * @param designKn the greatest force that a pour is expected to put in one
     * @param sidewaysKn what its bracing must resist: 2.5% of that
     */
    public record PropCheck(
            String id,
            @Nullable String floor,
            String role,
            @Nullable Double allowedKn,
            @Nullable Double catalogueKn,
            @Nullable Double bucklingKn,
            @Nullable Double braceLostKn,
            @Nullable Double designKn,
            @Nullable Double sidewaysKn) {}

    /** @throws BadInputException if a plan is unstable */
    public static SiteCheck of(Building building) {
        Site site = building.site();
        Planner planner = new Planner(building, new MemoryHistory());
        Set<String> warnings = new LinkedHashSet<>();
        Map<String, Double> designKn = new HashMap<>();
        List<PropCheck> checks = new ArrayList<>();
        Set<String> braceTypes = new HashSet<>();
        planner.building().checkStable();
        for (Pour pour : site.pours()) {
            try {
                Prediction prediction = planner.predict(pour, null);
                prediction.props().forEach(prop -> designKn.merge(prop.floor(), prop.designKn(), Math::max));
                warnOfOverload(site, prediction, warnings);
                warnOfPoorGauges(planner, pour, warnings);
                Check.governing(prediction.checks()).stream()
                        .filter(check -> check.fails()
                                && check.kind() != Check.Kind.BACKPROP
                                && !(check.kind() == Check.Kind.SLAB_LOAD
                                        && check.situation().isEmpty()))
                        .forEach(check -> warnings.add("Pour " + pour.id() + " fails a check. " + check.inFull()));
            } catch (BadInputException e) {
                warnings.add(e.getMessage() + ".");
            }
            PropSet legs = pour.falsework();
            if (legs != null) {
                double legKn = Legs.of(planner, pour, planner.timeOf(pour)).stream()
                        .mapToDouble(Prediction.Leg::designKn)
                        .max()
                        .orElse(0);
                checks.add(check(site, legs.type(), pour.floor(), "falsework", legKn, warnings));
            }
            Formwork.Braces braces = pour.formwork().braces();
            if (braces != null) {
                braceTypes.add(braces.type().id());
            }
            warnOfPour(planner, pour, warnings);
        }
        for (Floor floor : site.floors()) {
            if (floor.backprops() != null) {
                checks.add(
                        check(site, floor.backprops().type(), floor, "backprop", designKn.get(floor.id()), warnings));
            }
            warnOfFloor(planner.building(), floor, warnings);
        }
        site.propTypes().values().stream()
                .filter(type -> checks.stream().noneMatch(check -> check.id.equals(type.id())))
                .toList()
                .forEach(type -> checks.add(new PropCheck(
                        type.id(),
                        null,
                        braceTypes.contains(type.id()) ? "brace" : "unused",
                        null,
                        type.safeLoadKn(),
                        null,
                        null,
                        null,
                        null)));
        warnOfInstruments(site, warnings);
        warnOfOtherSteps(planner, warnings);
        return new SiteCheck(
                site.id(),
                checks,
                List.copyOf(warnings),
                site.floors().stream()
                        .map(Floor::concrete)
                        .filter(mix -> mix.fit() != null)
                        .distinct()
                        .map(Mix::of)
                        .toList());
    }

    private static void warnOfPoorGauges(Planner planner, Pour pour, Set<String> warnings) {
        PropModel model = planner.expected(pour, planner.timeOf(pour)).model();
        Assembly assembly = model.assembly();
        IntStream.range(0, assembly.propCount())
                .filter(prop -> model.isGauged(prop) && !model.feelsSlab(prop))
                .forEach(
                        prop -> warnings.add(
                                "The gauge on prop " + assembly.position(prop).id() + " under "
                                        + assembly.floor(assembly.levelOf(prop)).id()
                                        + " is in a poor position: the slab barely moves there, so it says little. See propwatch gauges."));
    }

    /** A job that cannot be followed has had its warning with the pour that stops it. */
    private static void warnOfOtherSteps(Planner planner, Set<String> warnings) {
        try {
            new Sequence(planner, null)
                    .betweenPours().stream()
                            .filter(Check::fails)
                            .forEach(check -> warnings.add(
                                    "A step of the job fails a check. " + check.inFull() + " See propwatch sequence."));
        } catch (BadInputException e) {
            warnings.add(e.getMessage() + ".");
        }
    }

    private static PropCheck check(
            Site site, PropType type, Floor floor, String role, @Nullable Double designKn, Set<String> warnings) {
        Capacity capacity =
                Capacity.of(type, floor.clearHeightM(), site.limits().factorOfSafety());
        Double allowedKn = capacity.allowedKn();
        if (allowedKn == null) {
            warnings.add("Prop type " + type.id() + " is not checked: "
                    + (type.section() != null
                            ? "the buckling curves are for steel, so an aluminium prop needs its catalogue safe_load_kn."
                            : "give it a safe_load_kn or a section."));
        } else if (designKn != null && designKn > allowedKn) {
            warnings.add(format(
                    "Props of type %s under %s should be checked for %.1f kN, and are allowed %.1f.",
                    type.id(), floor.id(), designKn, allowedKn));
        }
        if (type.stiffnessKnPerMm() > STIFFEST_KN_PER_MM) {
            warnings.add(format(
                    "Prop type %s is all but rigid at %.0f kN/mm, which flatters the top slab. Real props are nearer 10 kN/mm to 40 kN/mm: check the unit, which may be out by 1000.",
                    type.id(), type.stiffnessKnPerMm()));
        }
        if (capacity.braceLostKn() != null) {
            warnings.add(format(
                    "Props of type %s under %s rely on their braces: losing one takes the buckling load allowed from %.1f kN to %.1f kN.",
                    type.id(), floor.id(), requireNonNull(capacity.bucklingKn()), capacity.braceLostKn()));
        }
        if (type.safeLoadKn() != null
                && type.factorOfSafety() == null
                && site.limits().factorOfSafety() != null) {
            warnings.add("Prop type " + type.id()
                    + " gives no factor_of_safety, so its safe load cannot be prorated to the site's.");
        }
        return new PropCheck(
                type.id(),
                floor.id(),
                role,
                allowedKn,
                capacity.catalogueKn(),
                capacity.bucklingKn(),
                capacity.braceLostKn(),
                designKn,
                designKn == null ? null : Capacity.SIDEWAYS_SHARE * designKn);
    }

    private static void warnOfOverload(Site site, Prediction prediction, Set<String> warnings) {
        for (Prediction.Concrete floor : prediction.floors()) {
            Prediction.Slab worst = prediction.slabs().stream()
                    .filter(slab -> slab.floor().equals(floor.floor()))
                    .max(Comparator.comparingDouble(Prediction.Slab::loadKpa))
                    .orElseThrow();
            double limitKpa = requireNonNullElse(
                    worst.limitKpa(), site.floor(floor.floor()).serviceKpa());
            if (worst.loadKpa() > limitKpa + 1e-9) {
                warnings.add(format(
                        "Pour %s is predicted to put %.2f kN/m² on %s %s, over its limit of %.2f kN/m². Its prediction says what would help.",
                        prediction.pour(), worst.loadKpa(), worst.floor(), worst.zone(), limitKpa));
            } else if (worst.withinLimit() == null && floor.cubeMpa() == null) {
                warnings.add(floor.floor() + " is not checked for pour " + prediction.pour()
                        + ": give the pour a planned_at and log when " + floor.floor()
                        + " was cast, or log a strength.");
            }
        }
    }

    private static void warnOfPour(Planner planner, Pour pour, Set<String> warnings) {
        Building building = planner.building();
        if (Arrays.stream(building.footprint(pour)).max().orElse(1) > 1.01) {
            warnings.add(
                    "Pour " + pour.id()
                            + " overhangs the floor below, and its weight is spread over the rest. Falsework there needs an engineer.");
        }
        Double volumeM3 = building.volumeM3(pour);
        if (pour.falsework() != null && volumeM3 != null && pour.formwork().tied() == null) {
            Double mostKn = FalseworkChecks.sidewaysKn(building, pour, planner.stage(planner.timeOf(pour)));
            double totalKn = 1000
                    * volumeM3
                    / pour.floor().thicknessMm()
                    * (pour.concreteKpa()
                            + pour.falseworkKpa()
                            + Math.max(Ss580.LEAST_IMPOSED_KPA, pour.allowedWorkingKpa()));
            warnings.add(format(
                    "The falsework of pour %s must resist %.1f kN sideways: 2.5%% of its load, with at least 1.5 kN/m² imposed (SS 580).%s",
                    pour.id(),
                    Capacity.SIDEWAYS_SHARE * totalKn,
                    mostKn != null && mostKn > Capacity.SIDEWAYS_SHARE * totalKn + 0.05
                            ? format(
                                    " Design it for %.1f kN, to cover its deck loads and 1.5 kN/m along its edge.",
                                    mostKn)
                            : ""));
        }
        if (!pour.falseworkIsStated() && !building.site().below(pour.floor()).ground()) {
            warnings.add(PourChecks.unstatedFalsework(pour));
        }
        if (pour.concreteKpa() < 0.9 * pour.floor().selfWeightKpa()) {
            warnings.add(format(
                    "Pour %s has a concrete_kpa of %.2f kN/m², but %s weighs %.2f kN/m².",
                    pour.id(),
                    pour.concreteKpa(),
                    pour.floor().id(),
                    pour.floor().selfWeightKpa()));
        }
    }

    private static void warnOfFloor(Building building, Floor floor, Set<String> warnings) {
        Plan plan = floor.plan();
        warnOfSlips(floor, warnings);
        if (floor.thicknessMm() > THICK_SLAB_MM) {
            warnings.add(floor.id() + " is over 300 mm thick: its falsework needs an engineer's design (SS 580).");
        }
        if (floor.clearHeightM() > TALL_M) {
            warnings.add(floor.id()
                    + " is over 9 m above the floor below: its falsework needs an engineer's design (SS 580).");
        }
        if (floor.agreedLimitKpa() != null && floor.design().agreedFromMpa() == null) {
            warnings.add(format(
                    "The agreed limit of %s states no agreed_from_mpa, so it is taken to hold from %.1f MPa, three quarters of its mix's strength.",
                    floor.id(), SlabLimit.fullFromMpa(floor)));
        }
        if (!floor.ground() && floor.serviceKpa() <= floor.selfWeightKpa()) {
            warnings.add(
                    floor.id() + " has a service_kpa no greater than its own weight. It should include self weight.");
        }
        if (floor.backprops() != null && floor.backprops().leftInPlace()) {
            warnings.add(
                    "Props left in place stand on props: load builds up from floor to floor, and needs an engineer (SS 580). See propwatch sequence.");
        }
        if (floor.storedKpa() > Ss580.LEAST_IMPOSED_KPA) {
            warnings.add(floor.id() + " stores more than 1.5 kN/m². Heavy loads go only in marked zones (SS 580).");
        }
        if (plan != null && plan.overhangM() > CANTILEVER_M) {
            warnings.add(format(
                    "Plan %s has a cantilever of %.1f m: its falsework needs an engineer's design (SS 580).",
                    plan.id(), plan.overhangM()));
        }
        if (plan != null
                && plan.columns().stream()
                        .anyMatch(column -> column.sizeAssumed() && column.support() != Support.PINNED)) {
            warnings.add("Plan " + plan.id() + " has columns with no size_mm. They are taken as 400 mm square.");
        }
        if (plan != null
                && !plan.zones().isEmpty()
                && building.tiling(floor).regions().size() < plan.zones().size()) {
            warnings.add("The zones of plan " + plan.id()
                    + " leave out part of the slab, which is checked only in the whole floor's mean.");
        }
    }

    private static void warnOfSlips(Floor floor, Set<String> warnings) {
        SlabDesign.Column column = floor.design().column();
        if (column != null
                && floor.plan() == null
                && column.areaM2()
                        < floor.spanM()
                                * floor.spanM()
                                / (column.kind() == ColumnKind.INTERIOR
                                        ? 3
                                        : column.kind() == ColumnKind.EDGE ? 6 : 12)) {
            warnings.add(format(
                    "The column of %s carries only %.1f m², with a span of %.1f m. area_m2 is the area of slab that it holds up.",
                    floor.id(), column.areaM2(), floor.spanM()));
        }
        if (Stream.of(floor.design().top(), floor.design().bottom())
                .filter(Objects::nonNull)
                .flatMap(bars -> bars.mm2PerM().stream())
                .anyMatch(mm2 -> mm2 > 0 && mm2 < 0.5 * floor.thicknessMm())) {
            warnings.add(
                    "The reinforcement of " + floor.id()
                            + " is far under the least that codes allow, and deflection takes that least instead. Check the unit of mm2_per_m.");
        }
        Concrete.Fit fit = floor.concrete().fit();
        if (fit != null && fit.scatterPercent() != null && fit.scatterPercent() > MOST_SCATTER_PERCENT) {
            warnings.add(format(
                    "The tests of mix %s scatter by %.0f%% about their curve, so one may be a slip. Check them before relying on it.",
                    floor.concrete().id(), fit.scatterPercent()));
        }
    }

    private static void warnOfInstruments(Site site, Set<String> warnings) {
        Set<String> used = new HashSet<>();
        Stream.concat(
                        site.floors().stream().map(Floor::backprops),
                        site.pours().stream().map(Pour::falsework))
                .filter(Objects::nonNull)
                .forEach(props -> props.instruments().values().forEach(instrument -> used.add(instrument.id())));
        Set<String> dummies = site.instruments().values().stream()
                .flatMap(instrument -> instrument.gauges().stream())
                .map(Gauge::dummy)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        Map<String, String> owners = new HashMap<>();
        for (Instrument instrument : site.instruments().values()) {
            Gauge gauge = instrument.gaugeAt(Long.MAX_VALUE);
            if (gauge.kind().givesForce() && !used.contains(instrument.id()) && !dummies.contains(instrument.id())) {
                warnings.add("Instrument " + instrument.id() + " is on no prop.");
            }
            boolean corrected = gauge.dummy() != null
                    || gauge.thermalUePerC() != null
                    || (gauge.kind() == Gauge.Kind.FREQUENCY && gauge.temperature() != null);
            if (gauge.kind().givesStrain() && used.contains(instrument.id()) && !corrected) {
                warnings.add("Instrument " + instrument.id() + " is not corrected for temperature.");
            }
            for (String channel : gauge.channels()) {
                String other = owners.put(channel, instrument.id());
                if (other != null) {
                    warnings.add(
                            "Instruments " + other + " and " + instrument.id() + " both read channel " + channel + ".");
                }
            }
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
