package org.propwatch.analysis.check;

import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Strips;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.SlabMoments;
import org.propwatch.analysis.structure.TooBigException;
import org.propwatch.analysis.structure.Vectors;

/** Moments in the strips of a slab, each as the even load that would give it; and hogging where props push a span up. */
final class LocalMoments {
    /** Assumed: a cut with less than this share of its zone's greatest moment under an even load says little. */
    private static final double LEAST_SHARE = 0.2;

    private static final double OVER_A_PROP_M = 1;

    private final LoadedSlab slab;
    private final Floor floor;
    private final Plan plan;
    private final SlabMoments moments;
    private final double[] shape;

    private LocalMoments(LoadedSlab slab, Plan plan) {
        this.slab = slab;
        this.plan = plan;
        floor = slab.floor();
        moments = slab.building().moments(floor);
        shape = Vectors.plus(
                moments.shapeUnder(slab.tiling(), slab.imposed()),
                Vectors.times(floor.selfWeightKpa(), moments.evenShape()));
    }

    static List<Check> checks(LoadedSlab slab) {
        Plan plan = slab.floor().plan();
        if (plan == null) {
            return List.of(notChecked(slab, Tiling.WHOLE_FLOOR, "Give the floor a plan."));
        }
        try {
            LocalMoments local = new LocalMoments(slab, plan);
            return Stream.concat(local.strips().stream(), local.reversal().stream())
                    .toList();
        } catch (TooBigException e) {
            return List.of(notChecked(slab, Tiling.WHOLE_FLOOR, "For its moments, " + e.getMessage() + "."));
        }
    }

    private static Check notChecked(LoadedSlab slab, String zone, String why) {
        return Check.notChecked(Check.Kind.LOCAL_MOMENT, slab.floor().id(), zone, why);
    }

    /** Mr = fct h²/6, in kNm/m. */
    static double crackingKnm(double tensileMpa, double thicknessMm) {
        return tensileMpa * thicknessMm * thicknessMm / 6e3;
    }

    private List<Check> strips() {
        List<Strips.Cut> cuts = slab.building().kept(List.of("strips", plan), () -> Strips.of(plan));
        double[] unit = moments.across(cuts, moments.evenShape());
        double[] loaded = moments.across(cuts, shape);
        List<Check> checks = new ArrayList<>();
        for (Tiling.Zone zone : slab.tiling().parts()) {
            int[] own = slab.building()
                    .kept(
                            List.of("cuts", plan, zone.id()),
                            () -> IntStream.range(0, cuts.size())
                                    .filter(cut -> cuts.get(cut).crosses(zone.shape()))
                                    .toArray());
            double greatest = Arrays.stream(own)
                    .mapToDouble(cut -> Math.abs(unit[cut]))
                    .max()
                    .orElse(0);
            checks.add(Arrays.stream(own)
                    .filter(cut -> Math.abs(unit[cut]) >= LEAST_SHARE * greatest)
                    .boxed()
                    .max(Comparator.comparingDouble(cut -> loaded[cut] / unit[cut]))
                    .map(cut -> check(zone, cuts.get(cut), loaded[cut], unit[cut]))
                    .orElseGet(() -> notChecked(
                            slab,
                            zone.id(),
                            "No strip between supports crosses this zone, so its moments are left to the designer.")));
        }
        return checks;
    }

    private Check check(Tiling.Zone zone, Strips.Cut cut, double knm, double unitKnm) {
        Strength strength = slab.strength().in(zone);
        double crackingKnm = crackingKnm(Hardening.tensileMpa(slab.cubeMpa(strength)), floor.thicknessMm());
        Working working = new Working();
        working.add(
                "The %s, at [%.2f m, %.2f m], has a mean moment of %.1f kNm/m, sagging positive.",
                cut.name(), cut.centre().x, cut.centre().y, knm);
        working.add(
                "It has %.3f kNm/m under 1 kN/m² on the whole floor, so that is as from an even %.2f kN/m². The zone's mean load is %.2f kN/m².",
                unitKnm, knm / unitKnm, slab.loadKpa(zone));
        double limitKpa = ZoneLoads.limitKpa(floor, strength, working);
        working.add(
                "It is %.2f times the cracking moment, fct h²/6 = %.1f kNm/m. That is no failure: sound flat slabs crack at columns.",
                Math.abs(knm) / crackingKnm, crackingKnm);
        return Check.of(
                        Check.Kind.LOCAL_MOMENT,
                        floor.id(),
                        zone.id(),
                        Math.max(0, knm / unitKnm) / limitKpa,
                        say(
                                "%s bends as it would under an even %.2f kN/m², limit %.2f, in the %s.",
                                ZoneLoads.place(floor, zone), knm / unitKnm, limitKpa, cut.name()),
                        working.lines())
                .unlessUnknown(strength);
    }

    /** Where an even load hogs too, the designer is taken to have put top steel. */
    private Optional<Check> reversal() {
        SlabDesign.Bars top = floor.design().top();
        if (slab.slab() == slab.assembly().levels() || (top != null && Collections.min(top.mm2PerM()) > 0)) {
            return Optional.empty();
        }
        Layout props = slab.assembly().props(slab.slab()).layout();
        List<Strips.Cut> cuts = slab.building()
                .kept(
                        List.of("over props", plan, props.id()),
                        () -> props.coordinates().stream()
                                .flatMap(at -> Stream.of(
                                        Strips.through(plan, at, true, OVER_A_PROP_M),
                                        Strips.through(plan, at, false, OVER_A_PROP_M)))
                                .toList());
        double[] unit = moments.across(cuts, moments.evenShape());
        double[] loaded = moments.across(cuts, shape);
        double[] crackingKnm = Vectors.of(
                cuts.size(),
                cut -> crackingKnm(
                        Hardening.tensileMpa(slab.cubeMpa(slab.strength()
                                .at(props.positions().get(cut / 2).at()))),
                        floor.thicknessMm()));
        double[] uses =
                Vectors.of(cuts.size(), cut -> unit[cut] < 0 ? 0 : Math.max(0, -loaded[cut]) / crackingKnm[cut]);
        int cut = Vectors.greatest(uses);
        String prop = props.positions().get(cut / 2).id();
        return Optional.of(Check.of(
                        Check.Kind.REVERSAL,
                        floor.id(),
                        prop,
                        uses[cut],
                        uses[cut] == 0
                                ? "No prop bends a span of " + floor.id() + " upwards."
                                : say(
                                        "Prop %s bends %s upwards by %.1f kNm/m where no top steel is declared, and it cracks at %.1f kNm/m.",
                                        prop, floor.id(), -loaded[cut], crackingKnm[cut]),
                        List.of(
                                "Moments along x and y are averaged over 1 m at each prop, except where an even load would put the top in tension too.",
                                say("The cracking moment is fct h²/6 = %.1f kNm/m.", crackingKnm[cut])))
                .unlessUnknown(slab.strength().weakest()));
    }
}
