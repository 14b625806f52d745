package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.falsework.FalseworkChecks;
import org.propwatch.analysis.falsework.Ss580;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Support;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.ingest.reading.BadInputException;

/** What in a site file is likely to be a slip, or wants an engineer's eye. */
final class SiteWarnings {
    private static final double THICK_SLAB_MM = 300;

    private static final double TALL_M = 9;

    private static final double MOST_SCATTER_PERCENT = 20;

    private static final double CANTILEVER_M = 0.6;

    private SiteWarnings() {}

    static void ofPoorGauges(Planner planner, Pour pour, Set<String> warnings) {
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
    static void ofOtherSteps(Planner planner, Set<String> warnings) {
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

    static void ofOverload(Site site, Prediction prediction, Set<String> warnings) {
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
                        + ": log a strength, or log when " + floor.floor()
                        + " was cast and date the pour in the site file (planned_at).");
            }
        }
    }

    static void ofPour(Planner planner, Pour pour, Set<String> warnings) {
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
                    "The falsework of pour %s must resist %.1f kN sideways: 2.5%% of its load, with at least 1.5 kN/m² imposed (SS 580, Singapore's formwork code).%s",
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

    static void ofFloor(Building building, Floor floor, Set<String> warnings) {
        Plan plan = floor.plan();
        ofSlips(floor, warnings);
        if (floor.thicknessMm() > THICK_SLAB_MM) {
            warnings.add(
                    floor.id()
                            + " is over 300 mm thick: its falsework needs an engineer's design (SS 580, Singapore's formwork code).");
        }
        if (floor.clearHeightM() > TALL_M) {
            warnings.add(
                    floor.id()
                            + " is over 9 m above the floor below: its falsework needs an engineer's design (SS 580, Singapore's formwork code).");
        }
        if (floor.agreedLimitKpa() != null && floor.design().agreedFromMpa() == null) {
            warnings.add(format(
                    "The agreed limit of %s does not say from what strength it holds (agreed_from_mpa), so it is taken to hold from %.1f MPa, three quarters of its mix's strength.",
                    floor.id(), SlabLimit.fullFromMpa(floor)));
        }
        if (!floor.ground() && floor.serviceKpa() <= floor.selfWeightKpa()) {
            warnings.add(
                    floor.id()
                            + " has a service load (service_kpa) no greater than its own weight. It should include self weight.");
        }
        if (floor.backprops() != null && floor.backprops().leftInPlace()) {
            warnings.add(
                    "Props left in place stand on props: load builds up from floor to floor, and needs an engineer (SS 580, Singapore's formwork code). See propwatch sequence.");
        }
        if (floor.storedKpa() > Ss580.LEAST_IMPOSED_KPA) {
            warnings.add(
                    floor.id()
                            + " stores more than 1.5 kN/m². Heavy loads go only in marked zones (SS 580, Singapore's formwork code).");
        }
        if (plan != null && plan.overhangM() > CANTILEVER_M) {
            warnings.add(format(
                    "Plan %s has a cantilever of %.1f m: its falsework needs an engineer's design (SS 580, Singapore's formwork code).",
                    plan.id(), plan.overhangM()));
        }
        if (plan != null
                && plan.columns().stream()
                        .anyMatch(column -> column.sizeAssumed() && column.support() != Support.PINNED)) {
            warnings.add("Plan " + plan.id()
                    + " has columns with no stated size (size_mm). They are taken as 400 mm square.");
        }
        if (plan != null
                && !plan.zones().isEmpty()
                && building.tiling(floor).regions().size() < plan.zones().size()) {
            warnings.add("The zones of plan " + plan.id()
                    + " leave out part of the slab, which is checked only in the whole floor's mean.");
        }
    }

    static void ofSlips(Floor floor, Set<String> warnings) {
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

    static void ofInstruments(Site site, Set<String> warnings) {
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
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
