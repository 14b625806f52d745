package org.propwatch.analysis.concrete;

/**
 * Vollum's damage parameter, equation 1: K = √β fct / w, the least over a slab's load history. The smaller it is, the
 * more the slab has cracked. β is 1 on first loading and 0.5 for a load that stays or returns.
 */
public final class Damage {
    public static final double FIRST_LOADING = 1;
    public static final double SUSTAINED = 0.5;

    private Damage() {}

    public static double parameter(double beta, double tensileMpa, double loadKpa) {
        return Math.sqrt(beta) * tensileMpa / loadKpa;
    }

    /** The tensile strength to use in a deflection calculation at this load: K w / √β. */
    public static double modifiedTensileMpa(double leastParameter, double beta, double loadKpa) {
        return leastParameter * loadKpa / Math.sqrt(beta);
    }
}
