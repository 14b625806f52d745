package org.propwatch.analysis.units;

import java.math.BigDecimal;

/** A kind of figure that people read, with its unit in each system. The factors are exact, from the pound-force and the inch. */
public enum Measure {
    LOAD("kN/m²", 2, "psf", 0, Us.KIP_KN / 1000 / Us.FOOT_M / Us.FOOT_M),
    FORCE("kN", 1, "kip", 2, Us.KIP_KN),
    /** Of concrete: on cubes in SI, and on cylinders, at 0.8 of that, in US units. */
    STRENGTH("MPa", 1, "psi", 0, Us.PSI_MPA / 0.8),
    /** Any other stress, and a result on cylinders. It is never written as MPa, so that a sentence shows which is meant. */
    STRESS("N/mm²", 2, "psi", 0, Us.PSI_MPA),
    MODULUS("GPa", 1, "ksi", 0, Us.PSI_MPA),
    LINE_LOAD("kN/m", 2, "kip/ft", 3, Us.KIP_KN / Us.FOOT_M),
    STIFFNESS("kN/mm", 1, "kip/in", 0, Us.KIP_KN / Us.INCH_MM),
    MOMENT("kNm", 1, "kip-ft", 1, Us.KIP_KN * Us.FOOT_M),
    MOMENT_PER_WIDTH("kNm/m", 1, "kip-ft/ft", 2, Us.KIP_KN),
    SIZE("mm", 1, "in", 2, Us.INCH_MM),
    LENGTH("m", 2, "ft", 2, Us.FOOT_M),
    AREA("m²", 1, "ft²", 1, Us.FOOT_M * Us.FOOT_M),
    VOLUME("m³", 1, "yd³", 1, 27 * Us.FOOT_M * Us.FOOT_M * Us.FOOT_M),
    DENSITY("kN/m³", 1, "pcf", 0, Us.KIP_KN / 1000 / Us.FOOT_M / Us.FOOT_M / Us.FOOT_M),
    TEMPERATURE("°C", 1, "°F", 0, 1 / 1.8),
    THERMAL_STRAIN("µε/°C", 1, "µε/°F", 1, 1.8);

    /** For the pages, which convert the figures that they are sent. */
    public record Conversion(String si, int siPlaces, String us, int usPlaces, BigDecimal siPerUs) {}

    final String si;
    final int siPlaces;
    final String us;
    final int usPlaces;
    final double siPerUs;

    Measure(String si, int siPlaces, String us, int usPlaces, double siPerUs) {
        this.si = si;
        this.siPlaces = siPlaces;
        this.us = us;
        this.usPlaces = usPlaces;
        this.siPerUs = siPerUs;
    }

    public Conversion conversion() {
        return new Conversion(si, siPlaces, us, usPlaces, BigDecimal.valueOf(siPerUs));
    }
}
