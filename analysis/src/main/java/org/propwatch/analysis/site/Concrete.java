package org.propwatch.analysis.site;

import java.util.NavigableMap;

/**
 * A mix.
 *
 * @param fcuMpa the characteristic cube strength at 28 days
 * @param maturity cube strength in MPa by equivalent age in days, from the mix's own tests; may be empty
 */
public record Concrete(String id, double fcuMpa, CementClass cementClass, NavigableMap<Double, Double> maturity) {
    public static final double HARDENED_KN_PER_M3 = 24;
    public static final double WET_KN_PER_M3 = 25;
    public static final double EXPANSION_UE_PER_C = 10;

    /** Rapid, normal or slow, with the coefficient s of EN 1992-1-1:2004, 3.1.2(6). */
    public enum CementClass {
        R(0.20),
        N(0.25),
        S(0.38);

        private final double s;

        CementClass(double s) {
            this.s = s;
        }

        public double s() {
            return s;
        }
    }
}
