package org.propwatch.analysis.predict;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.concrete.FloorStrength;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.LoadSum;
import org.propwatch.analysis.structure.Vectors;

/** Turns a solved pour into forces and loads, each held against its limit. */
final class Outcome {
    private static final double ULTIMATE_LOAD_FACTOR = 1.3;
    private static final double SHORE_FACTOR = 1.7;

    private final Planner planner;
    private final Planner.Solved solved;
    private final Site site;

    Outcome(Planner planner, Planner.Solved solved) {
        this.planner = planner;
        this.solved = solved;
        site = planner.building().site();
    }

    /** @param morePreloadKn added to every prop */
    Prediction describe(double morePreloadKn, List<Prediction.Cure> cures) {
        Assembly assembly = solved.given().assembly();
        Long timeMs = solved.timeMs();
        double[] beforeKn = Vectors.of(assembly.propCount(), prop -> solved.beforeKn()[prop] + morePreloadKn);
        double[] appliedKpa = solved.loads().get(0).appliedKpa();
        double[] startKn = solved.response().withoutTension(Vectors.plus(beforeKn, solved.earlierKn()), new int[0]);
        double[] forcesKn = solved.forcesKn(Vectors.of(beforeKn.length, prop -> morePreloadKn));
        double[] equalKn = Vectors.plus(
                beforeKn,
                Method.named(MethodName.EQUAL_SHARE)
                        .respond(solved.given())
                        .underPour(heaviestByZone(assembly.tiling(0), appliedKpa)));
        List<Prediction.Prop> props = new ArrayList<>();
        for (int prop = 0; prop < assembly.propCount(); prop++) {
            Floor floor = assembly.floor(assembly.levelOf(prop));
            Coordinate at = assembly.position(prop).at();
            props.add(new Prediction.Prop(
                    floor.id(),
                    assembly.position(prop).id(),
                    at == null ? null : at.x,
                    at == null ? null : at.y,
                    forcesKn[prop] - startKn[prop],
                    forcesKn[prop],
                    Math.max(Math.max(forcesKn[prop], equalKn[prop]), shoreKn(assembly, prop)),
                    Capacity.of(site, assembly.props(assembly.levelOf(prop)), floor)
                            .allowedKn()));
        }
        List<Prediction.Slab> slabs = new ArrayList<>();
        List<Prediction.Concrete> floors = new ArrayList<>();
        List<String> notes = new ArrayList<>(Method.named(solved.name()).notes(solved.given()));
        if (solved.pour().formwork().leastLoads() != null) {
            notes.add(String.format(
                    Locale.ROOT,
                    "These loads include ACI 347's live load, taken as %.2f kN/m². Live, and what a report holds its peaks against, leave it out, since it is seldom really there.",
                    solved.pour().workingKpa()));
        }
        for (int slab = 0; slab <= assembly.levels() && !assembly.floor(slab).ground(); slab++) {
            Floor floor = assembly.floor(slab);
            FloorStrength strengths = planner.strengths(floor, timeMs);
            Strength strength = strengths.weakest();
            double worstKpa = 0;
            for (Tiling.Zone zone : assembly.tiling(slab).zones()) {
                LoadSum sum = solved.loads().get(slab).sum(assembly, slab, zone, forcesKn);
                slabs.add(slab(floor, zone.id(), sum, strengths.in(zone)));
                worstKpa = Math.max(worstKpa, sum.totalKpa());
            }
            floors.add(concrete(floor, strength, worstKpa, timeMs));
            if (strength == null) {
                notes.add("The age and strength of " + floor.id() + " are not known, so it is not checked"
                        + (floor.modulusGpa() == null ? " and its stiffness is taken at 28 days." : "."));
            } else if (!strength.known()) {
                notes.add(
                        "The strength given for " + floor.id()
                                + " is only the most that it is likely to have, so it can fail but not pass. Log a test of concrete cured with it, or fit a probe.");
            }
        }
        if (solved.sizesPropsOnly()) {
            notes.add(PourChecks.PROPS_ONLY);
        }
        if (!solved.pour().falseworkIsStated()) {
            notes.add(PourChecks.unstatedFalsework(solved.pour()));
        }
        if (!floors.isEmpty()) {
            notes.add(
                    "The strength that a slab needs, and its date, are for its zone loads alone. Low preload, a cold night, local moments and punching may need more: predict for that date to see.");
        }
        if (!cures.isEmpty()) {
            notes.add(
                    "Remedies are tried on zone loads and prop forces as declared. Predict again with one to see the other checks.");
        }
        List<Prediction.Leg> legs = Legs.of(planner, solved.pour(), timeMs);
        if (assembly.floor(0).ground()) {
            notes.add("The pour bears on the ground, which is not checked."
                    + (legs.isEmpty()
                            ? " Nor is its falsework: list the legs under the pour's falsework in the site file."
                            : ""));
        } else {
            notes.add("None of these methods was researched on post-tensioned slabs.");
        }
        return new Prediction(
                site.id(),
                solved.pour().id(),
                solved.name().label(),
                timeMs == null ? null : Instant.ofEpochMilli(timeMs),
                props,
                slabs,
                floors,
                cures,
                notes,
                legs);
    }

    /** A shore that is left in place is checked for 1.7 times the new slab, under span/depth 40. Pallett, 5.2. */
    private double shoreKn(Assembly assembly, int prop) {
        int level = assembly.levelOf(prop);
        Floor floor = assembly.floor(level);
        if (!assembly.props(level).leftInPlace() || 1000 * floor.spanM() / floor.thicknessMm() >= 40) {
            return 0;
        }
        double areaM2 = Arrays.stream(planner.building()
                        .carriedM2(assembly.props(level).layout(), floor)[prop - assembly.first(level)])
                .sum();
        Coordinate at = assembly.position(prop).at();
        return SHORE_FACTOR
                * solved.pour().concreteKpa()
                * areaM2
                / (floor.plan() == null || at == null ? 1 : floor.plan().shareAt(at));
    }

    /** Equal shares spread a load over its zone, which would hide from a prop the part of a pour that stands on it. */
    private static double[] heaviestByZone(Tiling tiling, double[] tileKpa) {
        double[] heaviest = tileKpa.clone();
        for (Tiling.Zone zone : tiling.regions()) {
            double kpa = Arrays.stream(zone.tiles())
                    .mapToDouble(tile -> tileKpa[tile])
                    .max()
                    .orElse(0);
            Arrays.stream(zone.tiles()).forEach(tile -> heaviest[tile] = kpa);
        }
        return heaviest;
    }

    private Prediction.Slab slab(Floor floor, String zone, LoadSum sum, @Nullable Strength strength) {
        double loadKpa = sum.totalKpa();
        Double limitKpa = SlabLimit.limitKpa(floor, strength);
        boolean over = limitKpa != null && loadKpa > limitKpa + 1e-9;
        Double ultimateKpa = solved.name() == MethodName.EQUAL_SHARE ? floor.ultimateKpa() : null;
        return new Prediction.Slab(
                floor.id(),
                zone,
                loadKpa,
                limitKpa,
                strength == null ? null : SlabLimit.loadingFactor(loadKpa, floor.serviceKpa()),
                SlabLimit.crackingFactor(floor, strength, loadKpa),
                ultimateKpa == null ? null : ULTIMATE_LOAD_FACTOR * loadKpa / ultimateKpa,
                SlabLimit.requiredCubeMpa(
                        Math.max(0, loadKpa),
                        floor.serviceKpa(),
                        floor.concrete().fcuMpa()),
                over || (Strength.isKnown(strength) && !solved.sizesPropsOnly()) ? Boolean.valueOf(!over) : null,
                sum,
                loadKpa > floor.serviceKpa());
    }

    private Prediction.Concrete concrete(
            Floor floor, @Nullable Strength strength, double worstKpa, @Nullable Long timeMs) {
        Long castMs = timeMs == null ? null : planner.castMs(floor, timeMs);
        Double requiredMpa = SlabLimit.requiredCubeMpa(floor, worstKpa);
        Curing.Forecast forecast = timeMs == null || castMs == null || strength == null || requiredMpa == null
                ? null
                : planner.forecast(floor, strength, timeMs, castMs, requiredMpa);
        return new Prediction.Concrete(
                floor.id(),
                timeMs == null || castMs == null ? null : (timeMs - castMs) / (double) Curing.DAY_MS,
                strength == null ? null : strength.cubeMpa(),
                strength == null ? null : strength.source(),
                Building.modulusGpa(floor, strength),
                floor.modulusGpa() != null ? "stated" : strength != null ? "strength" : "28 days assumed",
                requiredMpa,
                forecast == null ? null : forecast.at(),
                forecast == null ? null : forecast.temperatureC());
    }
}
