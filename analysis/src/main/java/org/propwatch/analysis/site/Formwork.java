package org.propwatch.analysis.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;

/**
 * The temporary works of a pour, beyond its legs.
 *
 * @param toSs580 whether its wet concrete is checked at 26 kN/m³
 * @param continuousSpans of the bearers over the legs, for each direction in which they run on
 * @param sizeM the length and width of the pour, where its plan does not give them; or empty
 * @param tied whether it is tied to the structure; null if not stated
 * @param tieKn what the ties may carry, each way
 * @param leastLoads a code's construction loads, for planning and permits alone; or null
 * @param unusual what SS 580 wants an engineer to look at
 */
public record Formwork(
        boolean toSs580,
        List<HeavyZone> heavyZones,
        List<Integer> continuousSpans,
        List<Bearer> bearers,
        List<Double> sizeM,
        @Nullable Boolean tied,
        @Nullable Double tieKn,
        double friction,
        @Nullable Braces braces,
        Unusual unusual,
        @Nullable LeastLoads leastLoads) {
    public static final double USUAL_FRICTION = 0.3;
    public static final Formwork UNSTATED = new Formwork(
            false,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            null,
            null,
            USUAL_FRICTION,
            null,
            new Unusual(0, 0, false, false),
            null);

    /**
     * Where the deck may take more than the usual 1.5 kN/m².
     *
     * @param area null for the whole pour
     */
    public record HeavyZone(String id, @Nullable Geometry area, double kpa, double pointKn) {}

    /** ACI 347's least vertical loads, in psf: the live load, and live and dead together. */
    public enum LeastLoads {
        ACI347(50, 100),
        /** With motorised buggies. */
        ACI347_MOTORIZED(75, 125);

        private final double livePsf;
        private final double combinedPsf;

        LeastLoads(double livePsf, double combinedPsf) {
            this.livePsf = livePsf;
            this.combinedPsf = combinedPsf;
        }

        double liveKpa(double deadKpa) {
            return Math.max(Units.US.toSi(Measure.LOAD, livePsf), Units.US.toSi(Measure.LOAD, combinedPsf) - deadKpa);
        }
    }

    /** @param pairs of opposed braces, in each direction */
    public record Braces(
            PropType type,
            int pairs,
            double angleDeg,
            @Nullable Double lengthM) {}

    /** @param beamM2 the largest section of a beam, and {@code uprightM} the height of a wall or column, that is cast with it */
    public record Unusual(double beamM2, double uprightM, boolean tiered, boolean castInLayers) {}
}
