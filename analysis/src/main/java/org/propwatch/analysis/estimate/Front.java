package org.propwatch.analysis.estimate;

import org.locationtech.jts.geom.Envelope;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Vectors;

/**
 * Where the concrete is, in few numbers. Each tile's filled share is the logistic function of a smooth surface made of
 * cosines, so the pour tends to be full in one region and empty in another, with a front of any shape between.
 */
final class Front {
    private static final int MOST_WAVES = 7;
    private static final double SHORTEST_HALF_WAVE_M = 4;
    /** Large enough for a front a couple of metres wide anywhere on the floor. */
    private static final double LONGEST_WAVE_HEIGHT = 12;

    /** As [tile][wave], each scaled so that its coefficient has a standard deviation of 1. */
    final double[][] waves;

    final int size;
    private final double level;

    /** No pour is going on. */
    Front() {
        waves = new double[0][0];
        size = 0;
        level = 0;
    }

    Front(Tiling tiling, Pouring pouring) {
        Envelope box = pouring.extent(tiling);
        int across = Math.min(MOST_WAVES, 1 + (int) (box.getWidth() / SHORTEST_HALF_WAVE_M));
        int up = Math.min(MOST_WAVES, 1 + (int) (box.getHeight() / SHORTEST_HALF_WAVE_M));
        size = across * up;
        waves = tiling.tiles().stream()
                .map(tile -> Vectors.of(size, wave -> {
                    int j = wave / across;
                    double kx = (wave % across) / box.getWidth();
                    double ky = j / box.getHeight();
                    double height =
                            LONGEST_WAVE_HEIGHT / Math.pow(Math.max(1, Math.hypot(kx, ky) * box.maxExtent()), 1.5);
                    return height
                            * Math.cos(Math.PI * kx * (tile.centre().x - box.getMinX()))
                            * Math.cos(Math.PI * ky * (tile.centre().y - box.getMinY()));
                }))
                .toArray(double[][]::new);
        Pouring.Total total = pouring.totals().get(0);
        double likely = Math.max(0.05, Math.min(0.95, (total.least() + total.most()) / 2));
        level = Math.log(likely / (1 - likely));
    }

    /** The filled share of each tile. The coefficients are the first entries of the array. */
    double[] filled(double[] coefficients) {
        return Vectors.of(waves.length, tile -> 1 / (1 + Math.exp(-level - Vectors.dot(waves[tile], coefficients))));
    }
}
