package org.propwatch.analysis.design;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.fit.ExpectedBands;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.ingest.reading.BadInputException;

/** Chooses gauges one at a time: each is the one that most narrows the bands, weighted towards the zones nearest their limits. */
public final class GaugePlanner {
    public static final int MOST_GAUGES = 200;
    private static final double BAND = 1.96;

    /** Assumed: a zone counts for 1/e as much with each such share of its limit that it has to spare. */
    private static final double SPARE = 0.1;

    private static final int FEWEST_ADVISED = 4;
    private static final int MOST_ADVISED = 24;

    private record Watched(
            int slab, Tiling.Zone zone, String floor, double loadKpa, double standingKpa, double limitKpa) {
        double use() {
            return loadKpa / limitKpa;
        }
    }

    private final String pour;
    private final PropModel model;
    private final Assembly assembly;
    private final double[] loadKn;
    private final List<Watched> zones = new ArrayList<>();
    private final Watched governing;

    /** @throws BadInputException if the pour has no backprops */
    public GaugePlanner(Planner planner, Pour pour, @Nullable Long timeMs) {
        if (pour.backpropLevels() == 0) {
            throw new BadInputException("pour " + pour.id() + " has no backprops to put gauges on");
        }
        Planner.Expected expected = planner.expected(pour, timeMs);
        this.pour = pour.id();
        model = expected.model();
        assembly = model.assembly();
        loadKn = expected.loadKn();
        for (Prediction.Slab each : expected.prediction().slabs()) {
            Floor floor = planner.building().site().floor(each.floor());
            int slab = assembly.floor(0).index() - floor.index();
            assembly.tiling(slab).parts().stream()
                    .filter(zone -> zone.id().equals(each.zone()))
                    .forEach(zone -> zones.add(new Watched(
                            slab,
                            zone,
                            floor.id(),
                            each.loadKpa(),
                            each.loadKpa()
                                    - each.sum().propsAboveKpa()
                                    + each.sum().propsBelowKpa(),
                            requireNonNullElse(each.limitKpa(), floor.serviceKpa()))));
        }
        governing = Collections.max(zones, Comparator.comparingDouble(Watched::use));
    }

    /** @param count null for the fewest, from four, that leave no zone uncertain */
    public GaugePlan plan(@Nullable Integer count) {
        if (count != null && (count < 1 || count > Math.min(MOST_GAUGES, loadKn.length))) {
            throw new BadInputException("the count should be from 1 to " + Math.min(MOST_GAUGES, loadKn.length)
                    + ", as pour " + pour + " has " + loadKn.length + " backprops");
        }
        BitSet gauged = new BitSet();
        List<GaugePlan.Position> positions = new ArrayList<>();
        List<GaugePlan.Band> bands = new ArrayList<>(List.of(band(gauged)));
        while (positions.size()
                < (count != null
                        ? count
                        : Math.min(
                                loadKn.length,
                                bands.get(positions.size()).uncertain().isEmpty() || governing.use() > 1
                                        ? FEWEST_ADVISED
                                        : MOST_ADVISED))) {
            int next = next(gauged);
            gauged.set(next);
            positions.add(position(next));
            bands.add(band(gauged));
        }
        return new GaugePlan(pour, positions, bands, bandOf(model::isGauged), poor());
    }

    public List<GaugePlan.Position> poor() {
        return IntStream.range(0, loadKn.length)
                .filter(prop -> !model.feelsSlab(prop))
                .mapToObj(this::position)
                .toList();
    }

    private GaugePlan.Position position(int prop) {
        return new GaugePlan.Position(
                assembly.floor(assembly.levelOf(prop)).id(),
                assembly.position(prop).id(),
                model.zoneOf(prop).id());
    }

    /** The two free props of each zone that take most load are tried. The first gauge goes on the top level, which sees the pour itself, and in the governing zone. */
    private int next(BitSet gauged) {
        List<Integer> free = IntStream.range(0, gauged.isEmpty() ? assembly.first(1) : loadKn.length)
                .filter(prop -> !gauged.get(prop))
                .boxed()
                .sorted(Comparator.comparingDouble(prop -> -loadKn[prop]))
                .toList();
        Map<List<Object>, Integer> tried = new HashMap<>();
        List<Integer> telling = free.stream().filter(model::feelsSlab).toList();
        List<Integer> inZone = telling.stream()
                .filter(prop -> gauged.isEmpty() && model.zoneOf(prop).id().equals(governing.zone.id()))
                .toList();
        return (!inZone.isEmpty() ? inZone : telling.isEmpty() ? free : telling)
                .stream()
                        .filter(prop -> tried.merge(
                                        List.of(
                                                assembly.levelOf(prop),
                                                model.zoneOf(prop).id()),
                                        1,
                                        Integer::sum)
                                <= 2)
                        .map(prop -> Map.entry(prop, cost(gauged, prop)))
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey();
    }

    /** A zone that would be uncertain counts double. */
    private double cost(BitSet before, int more) {
        BitSet gauged = (BitSet) before.clone();
        gauged.set(more);
        ExpectedBands bands = new ExpectedBands(model, loadKn, gauged);
        return zones.stream()
                .mapToDouble(zone -> {
                    double bandKpa = bandKpa(bands, zone);
                    return Math.exp((zone.use() - governing.use()) / SPARE)
                            * bandKpa
                            * (isUncertain(zone, bandKpa, gauged) ? 2 : 1);
                })
                .sum();
    }

    private static double bandKpa(ExpectedBands bands, Watched zone) {
        return BAND * bands.doubtKpa(zone.slab, zone.zone, zone.standingKpa);
    }

    /** As the live answer decides it: a slab is measured by the props under it, and the lowest by those on it. */
    private boolean isUncertain(Watched zone, double bandKpa, BitSet gauged) {
        return zone.loadKpa + bandKpa > zone.limitKpa
                && Arrays.stream(model.propsAt(zone.slab, zone.zone))
                        .noneMatch(prop -> gauged.get(prop)
                                && (zone.slab == assembly.levels() || assembly.levelOf(prop) == zone.slab));
    }

    /** With the gauges that are on these props, by floor and position. */
    public GaugePlan.Band with(BiPredicate<Floor, String> has) {
        return bandOf(prop -> has.test(
                assembly.floor(assembly.levelOf(prop)), assembly.position(prop).id()));
    }

    private GaugePlan.Band bandOf(IntPredicate has) {
        BitSet gauged = new BitSet();
        IntStream.range(0, loadKn.length).filter(has).forEach(gauged::set);
        return band(gauged);
    }

    private GaugePlan.Band band(BitSet gauged) {
        ExpectedBands bands = new ExpectedBands(model, loadKn, gauged);
        return new GaugePlan.Band(
                gauged.cardinality(),
                governing.floor,
                governing.zone.id(),
                bandKpa(bands, governing),
                zones.stream()
                        .filter(zone -> isUncertain(zone, bandKpa(bands, zone), gauged))
                        .sorted(Comparator.comparingDouble(zone -> -zone.use()))
                        .map(zone -> Tiling.place(zone.floor, zone.zone.id()))
                        .toList());
    }
}
