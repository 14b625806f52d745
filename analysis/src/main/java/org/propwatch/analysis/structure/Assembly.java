package org.propwatch.analysis.structure;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.plate.Plate;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.PropSet;

/**
 * Slabs joined by backprops, from the top down. Level k is the props under slab k. Arrays of forces run through the
 * levels in that order, and through each level in the order of its layout.
 */
public final class Assembly {
    /** @param modulusGpa after its stiffness factor */
    public record Slab(Floor floor, Tiling tiling, double modulusGpa) {
        /** D = E t³ / 12 (1 - ν²), in kN·m. */
        public double rigidityKnM() {
            return 1e6
                    * modulusGpa
                    * Math.pow(floor.thicknessMm() / 1000, 3)
                    / (12 * (1 - Plate.POISSON * Plate.POISSON));
        }
    }

    private final List<Slab> slabs;
    private final double propStiffnessFactor;
    private final int[] firstProp;
    private final int[] levelOf;

    /** @param propStiffnessFactor scales every prop's stiffness; 1 except when fitting or simulating */
    public Assembly(List<Slab> slabs, double propStiffnessFactor) {
        this.slabs = List.copyOf(slabs);
        this.propStiffnessFactor = propStiffnessFactor;
        firstProp = new int[slabs.size()];
        for (int level = 0; level < levels(); level++) {
            firstProp[level + 1] = firstProp[level] + props(level).count();
        }
        levelOf = IntStream.range(0, levels())
                .flatMap(level -> IntStream.range(0, props(level).count()).map(i -> level))
                .toArray();
    }

    /** The same assembly with every slab, and every prop, so many times as stiff. */
    public Assembly scaled(double slabFactor, double propFactor) {
        return new Assembly(
                slabs.stream()
                        .map(slab -> new Slab(slab.floor, slab.tiling, slabFactor * slab.modulusGpa))
                        .toList(),
                propStiffnessFactor * propFactor);
    }

    public List<Slab> slabs() {
        return slabs;
    }

    public Floor floor(int slab) {
        return slabs.get(slab).floor;
    }

    public Tiling tiling(int slab) {
        return slabs.get(slab).tiling;
    }

    public int levels() {
        return slabs.size() - 1;
    }

    public PropSet props(int level) {
        return requireNonNull(floor(level).backprops());
    }

    public int propCount() {
        return firstProp[levels()];
    }

    /** The index of a level's first prop; for the level past the last, the number of props. */
    public int first(int level) {
        return firstProp[level];
    }

    public IntStream propsOf(int level) {
        return IntStream.range(firstProp[level], firstProp[level + 1]);
    }

    public int levelOf(int prop) {
        return levelOf[prop];
    }

    public Layout.Position position(int prop) {
        return props(levelOf[prop]).layout().positions().get(prop - firstProp[levelOf[prop]]);
    }

    public double stiffnessKnPerMm(int prop) {
        return propStiffnessFactor * props(levelOf[prop]).type().stiffnessKnPerMm();
    }

    /** The part of a prop that belongs to this plan: less than 1 on the mirror edge of a panel. */
    double share(int prop) {
        Plan plan = floor(levelOf[prop]).plan();
        Coordinate at = position(prop).at();
        return plan == null || at == null ? 1 : plan.shareAt(at);
    }

    public boolean reachesGround() {
        return floor(levels()).ground();
    }

    public double[] preloadsKn() {
        return Vectors.of(propCount(), prop -> props(levelOf[prop]).preloadKn());
    }

    /** The area that a level holds up. */
    public double supportedM2(int level) {
        Plan plan = floor(level).plan();
        return plan != null
                ? plan.slab().getArea()
                : requireNonNull(props(level).layout().areaM2());
    }

    /** What one kN in each prop of a level comes to on a zone of any slab, in kN/m². */
    public double[] kpaPerKn(int slab, Tiling.Zone zone, int level) {
        return tiling(slab)
                .kpaPerKn(props(level).layout(), supportedM2(level))[
                tiling(slab).indexOf(zone)];
    }

    /** The force in a level's props over a zone of a slab, in kN/m²; 0 for a level that the assembly does not have. */
    public double pressureKpa(int slab, Tiling.Zone zone, int level, double[] forcesKn) {
        return level < 0 || level >= levels()
                ? 0
                : Vectors.dot(
                        kpaPerKn(slab, zone, level),
                        Arrays.copyOfRange(forcesKn, firstProp[level], firstProp[level + 1]));
    }

    /** The load that one kN in each prop adds to a zone: positive for those above it, negative for those below. */
    public double[] netKpaPerKn(int slab, Tiling.Zone zone) {
        double[] net = new double[propCount()];
        for (int level = Math.max(0, slab - 1); level <= Math.min(slab, levels() - 1); level++) {
            double[] weights = kpaPerKn(slab, zone, level);
            for (int i = 0; i < weights.length; i++) {
                net[firstProp[level] + i] = level == slab ? -weights[i] : weights[i];
            }
        }
        return net;
    }

    /** The props of a level that stand in a zone of the slab they hold up. */
    public int[] propsIn(int level, Tiling.Zone zone) {
        double[] weights = kpaPerKn(level, zone, level);
        return propsOf(level)
                .filter(prop -> weights[prop - firstProp[level]] > 0)
                .toArray();
    }
}
