package org.propwatch.analysis.concrete;

import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Floor;

/** The load that a young slab may carry. Derived from Pallett's Figure 5; loads are unfactored, with self weight. */
public final class SlabLimit {
    private static final double CRACKING_EXPONENT = 0.6;

    private SlabLimit() {}

    /** w / w_service. */
    public static double loadingFactor(double loadKpa, double serviceKpa) {
        return loadKpa / serviceKpa;
    }

    /** Loading factor × (fcu / fc)^0.6. */
    public static double crackingFactor(double loadKpa, double serviceKpa, double fcuMpa, double cubeMpa) {
        return loadingFactor(loadKpa, serviceKpa) * Math.pow(fcuMpa / cubeMpa, CRACKING_EXPONENT);
    }

    /** The strength at which the cracking factor is 1. */
    public static double requiredCubeMpa(double loadKpa, double serviceKpa, double fcuMpa) {
        return fcuMpa * Math.pow(loadingFactor(loadKpa, serviceKpa), 1 / CRACKING_EXPONENT);
    }

    /** The agreed limit, else the load at which either factor reaches 1. Null if that needs an unknown strength. */
    public static @Nullable Double limitKpa(Floor floor, @Nullable Strength strength) {
        if (floor.agreedLimitKpa() != null || strength == null) {
            return floor.agreedLimitKpa();
        }
        return floor.serviceKpa()
                * Math.min(1, Math.pow(strength.cubeMpa() / floor.concrete().fcuMpa(), CRACKING_EXPONENT));
    }

    public static @Nullable Double crackingFactor(Floor floor, @Nullable Strength strength, double loadKpa) {
        return strength == null
                ? null
                : crackingFactor(loadKpa, floor.serviceKpa(), floor.concrete().fcuMpa(), strength.cubeMpa());
    }
}
