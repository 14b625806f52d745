package org.propwatch.analysis.units;

/** The definitions that every US unit here comes from (NIST SP 811, appendix B). */
final class Us {
    static final double KIP_KN = 4.4482216152605;
    static final double INCH_MM = 25.4;
    static final double FOOT_M = 0.3048;
    static final double PSI_MPA = KIP_KN / INCH_MM / INCH_MM;

    private Us() {}
}
