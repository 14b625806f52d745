package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.PunchingSteel;
import org.propwatch.analysis.site.CheckSettings;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Names;

/**
 * The slab round one column, with what the slab hands to it.
 *
 * @param own from its own weight, and {@code rest} from everything else: a force in kN, and moments along x and y in kNm
 */
record ColumnHead(
        Seating seating, PunchingSteel steel, double dMm, double cubeMpa, double fcuMpa, double[] own, double[] rest) {
    /** Factors on own weight, and on everything else. */
    private record Factors(double own, double rest) {}

    /** EN 1990, equation 6.10; and ACI 318, Table 5.3.1, taking fresh concrete once as dead load and once as live. */
    private static final List<Factors> BY_EN = List.of(new Factors(1.35, 1.5));

    private static final List<Factors> BY_ACI = List.of(new Factors(1.4, 1.4), new Factors(1.2, 1.6));

    double fckMpa() {
        return Concrete.CYLINDER_PER_CUBE * cubeMpa;
    }

    /** Unfactored. Props that lift the slab are given no credit beyond cancelling what is on it. */
    double forceKn() {
        return own[0] + Math.max(0, rest[0]);
    }

    /** Demand over resistance. */
    double use(CheckSettings settings, @Nullable Working working) {
        boolean aci = steel.code() == PunchingSteel.Code.ACI318;
        List<Factors> all = settings.selfWeightFactor() != null
                ? List.of(new Factors(settings.selfWeightFactor(), requireNonNull(settings.loadFactor())))
                : aci ? BY_ACI : BY_EN;
        Factors worst =
                aci ? Collections.max(all, Comparator.comparingDouble(factors -> byAci(factors, null))) : all.get(0);
        if (working != null) {
            working.add(
                    "%s. Column %.0f mm × %.0f mm, taken as %s; d = %.0f mm; concrete %.1f MPa, taken as fck = %.1f N/mm².",
                    aci ? "ACI 318-19, 22.6" : "EN 1992-1-1, 6.4",
                    seating.c1Mm(),
                    seating.c2Mm(),
                    Names.of(seating.kind()),
                    dMm,
                    cubeMpa,
                    fckMpa());
            working.add(
                    "Design force = %.2f × %.1f kN own weight + %.2f × %.1f kN other load = %.1f kN.",
                    worst.own, own[0], worst.rest, Math.max(0, rest[0]), designN(worst) / 1000);
            if (seating.open() > 0) {
                working.add("Openings within 6d take %.0f%% of each perimeter.", 100 * seating.open());
            }
        }
        return aci ? byAci(worst, working) : byEn(worst, working);
    }

    /** A column that holds the slab down punches it too. */
    private double designN(Factors factors) {
        return 1000 * Math.abs(factors.own * own[0] + factors.rest * Math.max(0, rest[0]));
    }

    private double byEn(Factors factors, @Nullable Working working) {
        double beta = En1992.beta(seating.actsAs());
        double u1 = seating.controlPerimeterMm(dMm);
        double u0 = seating.facePerimeterMm(dMm);
        double ratio = requireNonNullElse(steel.topRatio(), 0.0);
        double resistanceMpa = withLinksMpa(u1, En1992.shearResistanceMpa(dMm, ratio, fckMpa()), working);
        double atPerimeterMpa = beta * designN(factors) / (u1 * dMm);
        double atFaceMpa = beta * designN(factors) / (u0 * dMm);
        if (working != null) {
            working.add(
                    "At 2d: β V / (u1 d) = %.2f × %.1f kN / (%.0f mm × %.0f mm) = %.3f N/mm², against %.3f%s.",
                    beta,
                    designN(factors) / 1000,
                    u1,
                    dMm,
                    atPerimeterMpa,
                    resistanceMpa,
                    steel.resistanceKn() != null
                            ? ""
                            : steel.topRatio() == null
                                    ? " (vmin, as the top steel is not stated)"
                                    : say(" (vRd,c, with %.2f%% of top steel)", 100 * ratio));
            working.add(
                    "At the face: β V / (u0 d), with u0 = %.0f mm, is %.2f N/mm², against vRd,max = %.2f N/mm².",
                    u0, atFaceMpa, En1992.crushingMpa(fckMpa()));
        }
        return Math.max(atPerimeterMpa / resistanceMpa, atFaceMpa / En1992.crushingMpa(fckMpa()));
    }

    /** The moments along x and y add up at one corner of the perimeter. Where that is not closed, EN's β stands in for them (assumed). */
    private double byAci(Factors factors, @Nullable Working working) {
        double b0 = seating.squarePerimeterMm(dMm);
        double shape = Math.max(seating.c1Mm() / seating.c2Mm(), seating.c2Mm() / seating.c1Mm());
        double resistanceMpa = withLinksMpa(
                b0, Aci318.PHI_SHEAR * Aci318.shearResistanceMpa(seating.actsAs(), shape, b0, dMm, fckMpa()), working);
        double fromForceMpa = designN(factors) / (b0 * dMm);
        double xNmm = 1e6 * (factors.own * own[1] + factors.rest * rest[1]);
        double yNmm = 1e6 * (factors.own * own[2] + factors.rest * rest[2]);
        boolean interior = seating.actsAs() == ColumnKind.INTERIOR;
        double fromMomentMpa = interior
                ? (Aci318.stressFromMomentMpa(xNmm, seating.c1Mm() + dMm, seating.c2Mm() + dMm, dMm)
                                + Aci318.stressFromMomentMpa(yNmm, seating.c2Mm() + dMm, seating.c1Mm() + dMm, dMm))
                        / Math.max(0.01, 1 - seating.open())
                : (En1992.beta(seating.actsAs()) - 1) * fromForceMpa;
        if (working != null) {
            working.add(
                    "At d/2: V / (b0 d), with b0 = %.0f mm, is %.3f N/mm². %s %.3f N/mm² more.",
                    b0,
                    fromForceMpa,
                    interior
                            ? say("Moments of %.1f kNm and %.1f kNm give", Math.abs(xNmm) / 1e6, Math.abs(yNmm) / 1e6)
                            : say("A factor of %.1f for the moment gives", En1992.beta(seating.actsAs())),
                    fromMomentMpa);
            working.add(
                    "That is %.3f N/mm², against a design resistance of %.3f N/mm².",
                    fromForceMpa + fromMomentMpa, resistanceMpa);
        }
        return (fromForceMpa + fromMomentMpa) / resistanceMpa;
    }

    /** A designer's resistance replaces that of the concrete alone, and falls as the root of the strength (assumed). */
    private double withLinksMpa(double perimeterMm, double concreteMpa, @Nullable Working working) {
        if (steel.resistanceKn() == null) {
            return concreteMpa;
        }
        double todayKn = steel.resistanceKn() * Math.sqrt(Math.min(1, cubeMpa / fcuMpa));
        if (working != null) {
            working.add(
                    "The designer's resistance is %.0f kN × √min(1, %.1f MPa / %.1f MPa) = %.1f kN today.",
                    steel.resistanceKn(), cubeMpa, fcuMpa, todayKn);
        }
        return 1000 * todayKn / (perimeterMm * dMm);
    }
}
