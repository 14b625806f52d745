package org.propwatch.analysis.prop;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;

/**
 * What one prop may carry, in kN. Each figure is null if the site file does not give what it needs.
 *
 * @param allowedKn the lower of the other two
 * @param catalogueKn the safe load, prorated to the site's factor of safety
 * @param bucklingKn the buckling resistance over the factor of safety
 * @param braceLostKn the same with one brace gone, which doubles the free length
 */
public record Capacity(
        @Nullable Double allowedKn,
        @Nullable Double catalogueKn,
        @Nullable Double bucklingKn,
        @Nullable Double braceLostKn) {
    /** Braces, and the falsework as a whole, must resist this share of the vertical load sideways. */
    public static final double SIDEWAYS_SHARE = 0.025;

    private static final double STEEL_MODULUS_MPA = 210_000;
    private static final double DEFAULT_FACTOR_OF_SAFETY = 2;

    /** For the props under a floor. */
    public static Capacity of(Site site, PropSet props, Floor floor) {
        return of(props.type(), floor.clearHeightM(), site.limits().factorOfSafety());
    }

    /** @param siteFactor the factor of safety that the site requires, if it states one */
    public static Capacity of(PropType type, double heightM, @Nullable Double siteFactor) {
        Double catalogue = type.safeLoadKn();
        if (catalogue != null && siteFactor != null && type.factorOfSafety() != null) {
            catalogue = proratedKn(catalogue, type.factorOfSafety(), siteFactor);
        }
        PropType.Section section = type.section();
        if (section == null || type.material() != PropType.Material.STEEL) {
            return new Capacity(catalogue, catalogue, null, null);
        }
        double factor = requireNonNullElse(siteFactor, DEFAULT_FACTOR_OF_SAFETY);
        double freeLengthM = heightM / (type.braces() + 1);
        double buckling = resistanceKn(section, freeLengthM) / factor;
        return new Capacity(
                catalogue == null ? buckling : Math.min(catalogue, buckling),
                catalogue,
                buckling,
                type.braces() == 0 ? null : resistanceKn(section, 2 * freeLengthM) / factor);
    }

    /** Safe load × min(1, its factor of safety / the site's). */
    public static double proratedKn(double safeLoadKn, double itsFactor, double siteFactor) {
        return safeLoadKn * Math.min(1, itsFactor / siteFactor);
    }

    /**
     * The buckling resistance of a pin-ended steel tube, χ A fy. EN 1993-1-1:2005, 6.3.1.2:
     * λ = (L/r) √(fy/E) / π; φ = 0.5 (1 + α (λ - 0.2) + λ²); χ = 1 / (φ + √(φ² - λ²)), at most 1.
     */
    public static double resistanceKn(PropType.Section tube, double lengthM) {
        double innerMm = tube.outerMm() - 2 * tube.wallMm();
        double areaMm2 = Math.PI / 4 * (tube.outerMm() * tube.outerMm() - innerMm * innerMm);
        double gyrationMm = Math.hypot(tube.outerMm(), innerMm) / 4;
        double slenderness = 1000 * lengthM / gyrationMm * Math.sqrt(tube.fyMpa() / STEEL_MODULUS_MPA) / Math.PI;
        double phi = 0.5 * (1 + tube.curve().alpha() * (slenderness - 0.2) + slenderness * slenderness);
        double chi = Math.min(1, 1 / (phi + Math.sqrt(phi * phi - slenderness * slenderness)));
        return chi * areaMm2 * tube.fyMpa() / 1000;
    }
}
