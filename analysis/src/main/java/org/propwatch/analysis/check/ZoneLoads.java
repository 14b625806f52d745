package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.structure.LoadSum;

/** Each zone's mean load against its limit. */
final class ZoneLoads {
    private ZoneLoads() {}

    static List<Check> checks(LoadedSlab slab) {
        return slab.tiling().parts().stream().map(zone -> check(slab, zone)).toList();
    }

    private static Check check(LoadedSlab slab, Tiling.Zone zone) {
        Floor floor = slab.floor();
        Strength strength = slab.strength().in(zone);
        LoadSum sum = slab.loads().sum(slab.assembly(), slab.slab(), zone, slab.forcesKn());
        Working working = new Working();
        working.add(
                "Load = %.2f kN/m² own weight + %.2f kN/m² stored + %.2f kN/m² falsework + %.2f kN/m² applied + %.2f kN/m² props above - %.2f kN/m² props below = %.2f kN/m².",
                sum.selfWeightKpa(),
                sum.storedKpa() + sum.unexplainedKpa(),
                sum.falseworkKpa(),
                sum.appliedKpa(),
                sum.propsAboveKpa(),
                sum.propsBelowKpa(),
                sum.totalKpa());
        double limitKpa = limitKpa(floor, strength, working);
        return Check.of(
                        Check.Kind.SLAB_LOAD,
                        floor.id(),
                        zone.id(),
                        Math.max(0, sum.totalKpa()) / limitKpa,
                        say("%s carries %.2f kN/m², limit %.2f.", place(floor, zone), sum.totalKpa(), limitKpa),
                        working.lines())
                .unlessUnknown(strength);
    }

    /** With no strength, the most that it can be. */
    static double limitKpa(Floor floor, @Nullable Strength strength, Working working) {
        double limitKpa = requireNonNullElse(SlabLimit.limitKpa(floor, strength), floor.serviceKpa());
        String source = floor.agreedLimitKpa() != null ? "agreed limit" : "service load";
        if (strength == null) {
            working.add("The strength is not known, so the limit is at most the %s, %.2f kN/m².", source, limitKpa);
        } else {
            working.add(
                    "Limit = %s %.2f kN/m² × min(1, (%.1f MPa / %.1f MPa)^0.6) = %.2f kN/m².",
                    source, SlabLimit.fullKpa(floor), strength.cubeMpa(), SlabLimit.fullFromMpa(floor), limitKpa);
        }
        return limitKpa;
    }

    static String place(Floor floor, Tiling.Zone zone) {
        return Tiling.place(floor.id(), zone.id());
    }
}
