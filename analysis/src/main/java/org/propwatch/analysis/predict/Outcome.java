package org.propwatch.analysis.predict;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.concrete.Curing;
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
        double[] forcesKn = solved.response()
                .withoutTension(Vectors.plus(beforeKn, solved.response().underPour(appliedKpa)), new int[0]);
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
                    Math.max(forcesKn[prop], equalKn[prop]),
                    Capacity.of(site, assembly.props(assembly.levelOf(prop)), floor)
                            .allowedKn()));
        }
        List<Prediction.Slab> slabs = new ArrayList<>();
        List<Prediction.Concrete> floors = new ArrayList<>();
        List<String> notes = new ArrayList<>(Method.named(solved.name()).notes(solved.given()));
        for (int slab = 0; slab <= assembly.levels() && !assembly.floor(slab).ground(); slab++) {
            Floor floor = assembly.floor(slab);
            Strength strength = planner.strength(floor, timeMs);
            double worstKpa = 0;
            for (Tiling.Zone zone : assembly.tiling(slab).zones()) {
                LoadSum sum = solved.loads().get(slab).sum(assembly, slab, zone, forcesKn);
                slabs.add(slab(floor, zone.id(), sum, strength, solved.name()));
                worstKpa = Math.max(worstKpa, sum.totalKpa());
            }
            floors.add(concrete(floor, strength, worstKpa, timeMs));
            if (strength == null) {
                notes.add("The age and strength of " + floor.id() + " are not known, so it is not checked"
                        + (floor.modulusGpa() == null ? " and its stiffness is taken at 28 days." : "."));
            }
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

    private static Prediction.Slab slab(
            Floor floor, String zone, LoadSum sum, @Nullable Strength strength, MethodName method) {
        double loadKpa = sum.totalKpa();
        Double limitKpa = SlabLimit.limitKpa(floor, strength);
        Double ultimateKpa = method == MethodName.EQUAL_SHARE ? floor.ultimateKpa() : null;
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
                limitKpa == null ? null : loadKpa <= limitKpa + 1e-9,
                sum);
    }

    private Prediction.Concrete concrete(
            Floor floor, @Nullable Strength strength, double worstKpa, @Nullable Long timeMs) {
        Long castMs = timeMs == null ? null : planner.castMs(floor, timeMs);
        Double requiredMpa = worstKpa > floor.serviceKpa()
                ? null
                : SlabLimit.requiredCubeMpa(
                        worstKpa, floor.serviceKpa(), floor.concrete().fcuMpa());
        return new Prediction.Concrete(
                floor.id(),
                timeMs == null || castMs == null ? null : (timeMs - castMs) / (double) Curing.DAY_MS,
                strength == null ? null : strength.cubeMpa(),
                strength == null ? null : strength.source(),
                Building.modulusGpa(floor, strength),
                floor.modulusGpa() != null ? "stated" : strength != null ? "strength" : "28 days assumed",
                requiredMpa,
                timeMs == null || castMs == null || strength == null || requiredMpa == null
                        ? null
                        : Curing.reaches(floor, strength, timeMs, castMs, requiredMpa));
    }
}
