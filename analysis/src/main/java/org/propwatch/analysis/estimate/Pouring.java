package org.propwatch.analysis.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/**
 * A pour that has started and not ended, so that where its concrete lies is not known.
 *
 * @param fullKpa on each tile once it is finished
 * @param totals what the {@code placed} events allow; the whole pour's is first
 */
record Pouring(Stage.PourLog log, double[] fullKpa, List<Total> totals) {
    /** Since the last total, concrete may have come at up to this many times the rate so far. */
    private static final double FASTEST = 1.5;

    /**
     * The filled share of some tiles lies between two bounds.
     *
     * @param weights of each tile, summing to 1
     */
    record Total(double[] weights, double least, double most) {}

    static Pouring of(Building building, Stage.PourLog log, long timeMs) {
        Pour pour = log.pour();
        Tiling tiling = building.tiling(building.site().below(pour.floor()));
        double[] footprint = building.footprint(pour);
        double[] share = weights(tiling, footprint, tiling.zone(Tiling.WHOLE_FLOOR));
        Double volumeM3 = building.volumeM3(pour);
        List<Total> totals = new ArrayList<>(List.of(new Total(share, 0, 1)));
        if (volumeM3 != null && !log.placed().isEmpty()) {
            double placed = Math.min(1, log.placedM3() / volumeM3);
            long lastMs = log.placed().get(log.placed().size() - 1).at().toEpochMilli();
            double since = placed == 0
                    ? 1
                    : FASTEST * placed * Math.max(0, timeMs - lastMs) / Math.max(60_000, lastMs - log.startMs());
            totals.set(0, new Total(share, placed, Math.min(1, placed + since)));
            log.placedByZone().forEach((id, m3) -> {
                Tiling.Zone zone = tiling.zone(id);
                double zoneM3 = volumeM3
                        * Arrays.stream(zone.tiles())
                                .mapToDouble(tile -> share[tile])
                                .sum();
                if (zoneM3 > 0 && !id.equals(Tiling.WHOLE_FLOOR)) {
                    totals.add(new Total(weights(tiling, footprint, zone), Math.min(1, m3 / zoneM3), 1));
                }
            });
        }
        return new Pouring(log, SlabLoads.concreteKpa(building, pour), totals);
    }

    static double[] weights(Tiling tiling, double[] footprint, Tiling.Zone zone) {
        double[] weights = new double[footprint.length];
        Arrays.stream(zone.tiles())
                .forEach(tile -> weights[tile] =
                        footprint[tile] * tiling.tiles().get(tile).areaM2());
        double sum = Arrays.stream(weights).sum();
        return Vectors.of(weights.length, tile -> weights[tile] / sum);
    }

    /** These shares, raised evenly until they meet every total that has been logged. */
    double[] toppedUp(double[] filled) {
        double[] raised = filled.clone();
        for (int i = totals.size() - 1; i >= 0; i--) {
            Total total = totals.get(i);
            double has = Vectors.dot(total.weights, raised);
            if (has < total.least - 1e-12) {
                double more = (total.least - has) / (1 - has);
                Arrays.setAll(
                        raised,
                        tile -> total.weights[tile] > 0 ? raised[tile] + more * (1 - raised[tile]) : raised[tile]);
            }
        }
        return raised;
    }

    /** The box round the tiles that it covers. */
    Envelope extent(Tiling tiling) {
        Envelope box = new Envelope();
        IntStream.range(0, fullKpa.length)
                .filter(tile -> fullKpa[tile] > 0)
                .forEach(tile ->
                        box.expandToInclude(tiling.tiles().get(tile).shape().getEnvelopeInternal()));
        return box;
    }

    double[] kpa(double[] filled) {
        return Vectors.of(fullKpa.length, tile -> fullKpa[tile] * filled[tile]);
    }

    double[] everywhere(double share) {
        return Vectors.of(fullKpa.length, tile -> share);
    }
}
