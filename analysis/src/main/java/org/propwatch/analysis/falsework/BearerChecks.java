package org.propwatch.analysis.falsework;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Bearer;

/** A bearer as a simple span, under the heaviest even load, and under a bundle's end at midspan. */
final class BearerChecks {
    private final String floor;
    private final Bearer bearer;
    private final double knPerM;
    private final double pointKn;
    private final double spanMm;

    private BearerChecks(Deck deck, Bearer bearer, double storedKpa, double pointKn) {
        floor = deck.pour.floor().id();
        this.bearer = bearer;
        this.pointKn = pointKn;
        knPerM = bearer.spacingM() * (deck.designKpa() + storedKpa);
        spanMm = 1000 * bearer.spanM();
    }

    static List<Check> of(Deck deck) {
        if (deck.pour.formwork().bearers().isEmpty()) {
            return List.of(Check.notChecked(
                    Check.Kind.BEARER,
                    deck.pour.floor().id(),
                    Tiling.WHOLE_FLOOR,
                    "The bearers are not described. In the site file, list them in the pour's formwork.bearers."));
        }
        return deck.pour.formwork().bearers().stream()
                .flatMap(bearer -> of(deck, bearer))
                .toList();
    }

    private static Stream<Check> of(Deck deck, Bearer bearer) {
        List<BearerChecks> cases =
                new ArrayList<>(List.of(new BearerChecks(deck, bearer, deck.mostOf(deck.heaviestKpa()), 0)));
        if (deck.pointKn() > 0) {
            cases.add(new BearerChecks(deck, bearer, deck.mostOf(deck.storedKpa), deck.pointKn()));
        }
        double share =
                cases.stream().mapToDouble(BearerChecks::spanThatWouldDo).min().orElseThrow();
        String advice = share < 1
                ? say(" A span of %.2f m would do in bending.", Math.floor(100 * bearer.spanM() * share) / 100)
                : "";
        return Check.worstOfEach(cases.stream()
                        .flatMap(each -> each.checks()
                                .map(check -> check.in(each.pointKn > 0 ? "with a bundle landing on it" : ""))))
                .stream()
                .map(check -> check.fails() ? check.advising(advice) : check);
    }

    /** As a share of its own. Bending is the first of its checks. */
    private double spanThatWouldDo() {
        Check bending = checks().findFirst().orElseThrow();
        return bending.fails() ? Beams.shorterSpan(1 / requireNonNull(bending.use()), pointKn > 0) : 1;
    }

    private Stream<Check> checks() {
        return bearer.make() instanceof Bearer.Catalogue catalogue
                ? Stream.of(catalogue(catalogue))
                : bearer.make() instanceof Bearer.Timber timber
                        ? timber(timber)
                        : Stream.of(
                                steel((Bearer.Steel) bearer.make()),
                                Check.notChecked(
                                        Check.Kind.BEARER,
                                        floor,
                                        bearer.id() + " shear",
                                        "The shear, deflection and section class of steel bearers are left to the designer."));
    }

    private Check catalogue(Bearer.Catalogue made) {
        double allowedKnPerM = Capacity.proratedKn(made.safeKnPerM(), made.factorOfSafety(), Ss580.FACTOR_OF_SAFETY);
        double allowedKn = made.safeKn() == null
                ? Double.POSITIVE_INFINITY
                : Capacity.proratedKn(made.safeKn(), made.factorOfSafety(), Ss580.FACTOR_OF_SAFETY);
        return inBending(
                        knPerM / allowedKnPerM + pointKn / allowedKn,
                        say(
                                        "The catalogue's %.2f kN/m, times min(1, %.2f / 2) for its factor of safety, allows %.2f kN/m.",
                                        made.safeKnPerM(), made.factorOfSafety(), allowedKnPerM)
                                + (pointKn > 0 && made.safeKn() != null
                                        ? say(" It allows %.1f kN at midspan, and the two shares are added.", allowedKn)
                                        : ""))
                .unless(
                        pointKn > 0 && made.safeKn() == null,
                        "The load that bearer " + bearer.id()
                                + " may take at midspan, as from a bundle, is not stated. In the site file, give it the catalogue's safe_kn.");
    }

    private Stream<Check> timber(Bearer.Timber timber) {
        double bendingMpa = Beams.bendingMpa(Beams.momentNmm(knPerM, 1000 * pointKn, spanMm), timber);
        double shearMpa = Beams.shearMpa(knPerM, 1000 * pointKn, spanMm, timber);
        double sagMm = Beams.deflectionMm(
                knPerM, 1000 * pointKn, spanMm, timber, 1000 * requireNonNullElse(timber.modulusGpa(), 1.0));
        return Stream.of(
                inBending(
                        bendingMpa / timber.bendingMpa(),
                        say("(wL²/8 + PL/4) over bh²/6 is %.1f N/mm², against %.1f.", bendingMpa, timber.bendingMpa())),
                timber.shearMpa() == null
                        ? missing("shear", "shear_mpa")
                        : check(
                                "shear",
                                shearMpa / timber.shearMpa(),
                                say("1.5 V/bh is %.2f N/mm², against %.2f.", shearMpa, timber.shearMpa())),
                timber.modulusGpa() == null || timber.deflectionMm() == null
                        ? missing("deflection", "modulus_gpa and deflection_mm")
                        : check(
                                "deflection",
                                sagMm / timber.deflectionMm(),
                                say("(5wL⁴/384 + PL³/48)/EI is %.1f mm, against %.1f.", sagMm, timber.deflectionMm())));
    }

    private Check steel(Bearer.Steel steel) {
        double momentNmm = Beams.momentNmm(knPerM, 1000 * pointKn, spanMm);
        double slenderness = Beams.slenderness(steel, spanMm);
        return inBending(
                        momentNmm / Beams.allowedNmm(steel, spanMm),
                        say(
                                "M = %.1f kNm. Mcr = %.1f kNm, λ = %.3f and χ = %.3f, so χ Wpl fy/2 allows %.1f kNm (EN 1993-1-1, 6.3.2.3).",
                                momentNmm / 1e6,
                                Beams.criticalNmm(steel, spanMm) / 1e6,
                                slenderness,
                                Beams.reduction(steel, slenderness),
                                Beams.allowedNmm(steel, spanMm) / 1e6))
                .unless(
                        !steel.topFlangeHeld(),
                        "Bearer " + bearer.id()
                                + " is loaded on a top flange that is free to move sideways, which needs an engineer.");
    }

    private Check inBending(double use, String working) {
        return check("bending", use, working);
    }

    private Check check(String what, double use, String working) {
        return Check.of(
                Check.Kind.BEARER,
                floor,
                bearer.id() + " " + what,
                use,
                say("Bearer %s is at %.0f%% of what is allowed in %s.", bearer.id(), 100 * use, what),
                List.of(
                        say(
                                "It spans %.2f m under w = %.2f kN/m%s.",
                                bearer.spanM(), knPerM, pointKn > 0 ? say(" and P = %.1f kN", pointKn) : ""),
                        working));
    }

    private Check missing(String what, String keys) {
        return Check.notChecked(
                Check.Kind.BEARER,
                floor,
                bearer.id() + " " + what,
                "Not all of the timber's properties are stated. In the site file, give the timber of bearer "
                        + bearer.id() + " its " + keys + ".");
    }
}
