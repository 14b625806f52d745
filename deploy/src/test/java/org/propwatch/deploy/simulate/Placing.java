package org.propwatch.deploy.simulate;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/** Orders in which a simulated floor is poured. Only strips, rows and layers match a course that the live model looks for. */
public enum Placing {
    STRIPS,
    DIAGONAL,
    /** One row of bays after another, turning at each end. */
    ROWS,
    /** Outwards from a placing boom near the middle of one side. */
    FAN,
    /** Two gangs, from opposite ends. */
    BOTH_ENDS,
    /** Whole bays, in no order. */
    SCATTERED,
    /** Evenly all over, as in thin layers. */
    LAYERS;

    ToDoubleFunction<Coordinate> order(Bays bays, long seed) {
        double lengthM = bays.across() * bays.spanM();
        return at -> {
            int row = (int) (at.y / bays.spanM());
            int bay = row * bays.across() + (int) (at.x / bays.spanM());
            return switch (this) {
                case STRIPS -> at.x;
                case DIAGONAL -> 0.8 * at.x + 0.6 * at.y;
                case ROWS -> 1000 * row + (row % 2 == 0 ? at.x : -at.x);
                case FAN -> at.distance(new Coordinate(0.4 * lengthM, 0));
                case BOTH_ENDS -> Math.min(at.x, 1.3 * (lengthM - at.x));
                case SCATTERED -> 1000.0 * new SplittableRandom(100 * seed + bay).nextInt(1000) + at.x;
                case LAYERS -> 0;
            };
        };
    }
}
