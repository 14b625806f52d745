package org.propwatch.analysis.falsework;

import static java.util.Objects.requireNonNull;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.check.Working;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.Vectors;

/** The worst falsework leg: with all that the deck may store, under a landing bundle, and under a heap of concrete. */
final class LegChecks {
    private final Deck deck;
    private final PropSet legs;

    private final double continuity;

    /** With the concrete as the code weighs it. */
    private final double[] baseKn;

    private LegChecks(Deck deck, PropSet legs, double[] designKn) {
        this.deck = deck;
        this.legs = legs;

        continuity = deck.pour.formwork().continuousSpans().stream()
                .mapToDouble(Beams::continuity)
                .reduce(1, (a, b) -> a * b);
        baseKn = Vectors.plus(
                designKn,
                onLegsKn(Vectors.of(deck.storedKpa.length, tile -> deck.concreteKpa() - deck.pour.concreteKpa())));
    }

    static List<Check> of(Deck deck, double[] designKn) {
        PropSet legs = deck.pour.falsework();
        Floor floor = deck.pour.floor();
        Double allowedKn = legs == null
                ? null
                : Capacity.of(deck.building.site(), legs, floor).allowedKn();
        if (legs == null || allowedKn == null) {
            return List.of(Check.notChecked(
                    Check.Kind.LEG,
                    floor.id(),
                    Tiling.WHOLE_FLOOR,
                    legs == null
                            ? "The legs are not described. In the site file, list the pour's legs: falsework: {type, layout}."
                            : "What a leg may carry is not stated. In the site file, give prop type "
                                    + legs.type().id() + " a safe_load_kn or a section."));
        }
        LegChecks checks = new LegChecks(deck, legs, designKn);
        return checks.cases().stream()
                .map(each -> checks.worst(each.kind, each.moreKn, each.more, allowedKn))
                .toList();
    }

    static double[] heaviestKn(Deck deck, double[] designKn) {
        LegChecks checks = new LegChecks(deck, requireNonNull(deck.pour.falsework()), designKn);
        List<Case> cases = checks.cases();
        return Vectors.of(
                designKn.length,
                leg -> checks.continuity * checks.baseKn[leg]
                        + cases.stream()
                                .mapToDouble(each -> each.moreKn.applyAsDouble(leg))
                                .max()
                                .orElseThrow());
    }

    private record Case(Check.Kind kind, IntToDoubleFunction moreKn, String more) {}

    private List<Case> cases() {
        double[] allowanceKn = onLegsKn(Vectors.minus(deck.heaviestKpa(), deck.storedKpa));
        List<Case> cases = new ArrayList<>();
        cases.add(new Case(
                Check.Kind.LEG,
                leg -> continuity * allowanceKn[leg],
                Vectors.isAny(allowanceKn) ? "all that its heavy-load zone allows" : ""));
        cases.add(new Case(
                Check.Kind.HEAPING,
                leg -> Ss580.heapKn(deck.concreteKpa()),
                "a heap of concrete, one more layer over 1 m²"));
        double[] pointKn = new double[baseKn.length];
        for (Formwork.HeavyZone zone : deck.pour.formwork().heavyZones()) {
            double[] inZone = new double[deck.storedKpa.length];
            Arrays.stream(deck.building.tilesOf(deck.pour.floor(), zone.id())).forEach(tile -> inZone[tile] = 1);
            double[] carriedM2 = onLegsKn(inZone);
            Arrays.setAll(
                    pointKn, leg -> carriedM2[leg] > 0.01 ? Math.max(pointKn[leg], zone.pointKn()) : pointKn[leg]);
        }
        if (Vectors.isAny(pointKn)) {
            cases.add(new Case(
                    Check.Kind.LANDING,
                    leg -> pointKn[leg] > 0 ? pointKn[leg] : Double.NEGATIVE_INFINITY,
                    "the end of a bundle landing on it"));
        }
        return cases;
    }

    private double[] onLegsKn(double[] tileKpa) {
        return DeckLoads.onLegsKn(deck.building, deck.pour, tileKpa);
    }

    private Check worst(Check.Kind kind, IntToDoubleFunction moreKn, String more, double allowedKn) {
        double[] kn = Vectors.of(baseKn.length, leg -> continuity * baseKn[leg] + moreKn.applyAsDouble(leg));
        int leg = Vectors.greatest(kn);
        String id = legs.layout().positions().get(leg).id();
        Working working = new Working();
        working.add(
                "The area nearest to it gives %.1f kN: %.2f kN/m² of concrete, falsework and imposed load, and anything stored on the deck.",
                baseKn[leg], deck.designKpa());
        working.add(
                deck.pour.formwork().continuousSpans().isEmpty()
                        ? "The bearers are taken as simple spans. If they run on over the legs, say so in the site file (formwork.continuous_spans)."
                        : "Continuous bearers multiply that by %.3f.",
                continuity);
        if (!more.isEmpty()) {
            working.add("%.1f kN more is %s.", moreKn.applyAsDouble(leg), more);
        }
        return Check.of(
                kind,
                deck.pour.floor().id(),
                id,
                kn[leg] / allowedKn,
                say(
                        "Falsework leg %s is checked for %.1f kN%s, allowed %.1f kN.",
                        id, kn[leg], more.isEmpty() ? "" : " with " + more, allowedKn),
                working.lines());
    }
}
