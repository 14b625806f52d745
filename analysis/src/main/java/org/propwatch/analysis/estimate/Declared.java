package org.propwatch.analysis.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/**
 * The loads that the events put on a chain.
 *
 * @param loads on each slab, without the concrete of a pour that is still going on
 * @param changedMs when a load or a prop was last declared to have changed
 */
record Declared(List<SlabLoads> loads, @Nullable Pouring pouring, long changedMs) {
    /** More concrete than the slab should take is believed up to this share; beyond it the total is taken as a slip. */
    private static final double MOST_OVERFILL = 1.5;

    static Declared on(Building building, Assembly assembly, Stage stage, long timeMs) {
        List<SlabLoads> loads = new ArrayList<>();
        Pouring pouring = null;
        int above = assembly.floor(0).index() + 1;
        Floor over = above < building.site().floors().size()
                ? building.site().floors().get(above)
                : null;
        long changedMs = over != null && over.backprops() != null && stage.isStanding(over)
                ? stage.of(over).changedMs()
                : Long.MIN_VALUE;
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            Floor floor = assembly.floor(slab);
            SlabLoads on = SlabLoads.stored(building, floor, stage);
            for (Pour pour : building.poursOn(floor)) {
                on = stage.hasFalsework(pour) ? on.withFalsework(building, pour) : on;
            }
            List<Stage.PourLog> underWay = stage.underWayOn(floor);
            for (int i = 0; i < underWay.size(); i++) {
                Stage.PourLog log = underWay.get(i);
                if (slab == 0 && log.endMs() == null && i == underWay.size() - 1) {
                    pouring = Pouring.of(building, log, timeMs);
                } else {
                    on = on.withApplied(finishedKpa(building, floor, log));
                }
            }
            loads.add(on);
            changedMs = Math.max(changedMs, stage.of(floor).changedMs());
        }
        return new Declared(loads, pouring, changedMs);
    }

    /** With no plan, the layout's area may be only part of the floor, so a volume says nothing about overfilling. */
    private static double[] finishedKpa(Building building, Floor support, Stage.PourLog log) {
        Double volumeM3 = support.plan() == null ? null : building.volumeM3(log.pour());
        double filled = volumeM3 == null ? 1 : Math.max(1, Math.min(MOST_OVERFILL, log.placedM3() / volumeM3));
        double[] kpa = SlabLoads.concreteKpa(building, log.pour());
        return Vectors.of(kpa.length, tile -> filled * kpa[tile]);
    }

    /** The loads with the pour's tiles filled by these shares. */
    List<SlabLoads> filled(double[] shares) {
        List<SlabLoads> all = new ArrayList<>(loads);
        if (pouring != null) {
            all.set(0, all.get(0).withApplied(pouring.kpa(shares)));
        }
        return all;
    }

    List<SlabLoads> filled(double share) {
        return filled(pouring == null ? new double[0] : pouring.everywhere(share));
    }
}
