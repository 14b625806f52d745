package org.propwatch.analysis.structure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Support;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;

/** The geometry of a site that is worth working out once: tiles, factorised slabs and what each falsework leg carries. */
public final class Building {
    /** The age taken for stiffness where a slab's own is not known. */
    public static final double ASSUMED_AGE_DAYS = 28;

    private final Site site;
    private final Map<Object, Tiling> tilings;
    private final Map<Object, PlateBending> plates;
    private final Map<Object, Object> shapes;
    private final Map<Object, Tiling> floorTilings = new ConcurrentHashMap<>();
    private final Map<String, double[]> footprints = new ConcurrentHashMap<>();
    private final Map<Object, double[][]> carried = new ConcurrentHashMap<>();

    public Building(Site site) {
        this(site, new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
    }

    private Building(
            Site site, Map<Object, Tiling> tilings, Map<Object, PlateBending> plates, Map<Object, Object> shapes) {
        this.shapes = shapes;
        this.site = site;
        this.tilings = tilings;
        this.plates = plates;
    }

    /** The building of a variant of this site, sharing the slabs that have been factorised. */
    public Building reusedFor(Site variant) {
        return new Building(variant, tilings, plates, shapes);
    }

    public Site site() {
        return site;
    }

    public Tiling tiling(Floor floor) {
        return floorTilings.computeIfAbsent(Arrays.asList(floor.index(), floor.plan()), key -> cutByPours(floor));
    }

    /** Floors that have the same plan and are cut alike share one tiling. */
    private Tiling cutByPours(Floor floor) {
        Plan plan = floor.plan();
        List<Geometry> cuts = plan == null
                ? List.of()
                : Stream.concat(
                                poursOn(floor).stream()
                                        .filter(pour -> pour.area() != null
                                                || !plan.equals(pour.floor().plan()))
                                        .map(Pour::shape),
                                site.heavyZonesOf(floor).stream().map(Formwork.HeavyZone::area))
                        .filter(Objects::nonNull)
                        .toList();
        return tilings.computeIfAbsent(Arrays.asList(plan, cuts), key -> new Tiling(plan, cuts));
    }

    /**
     * Other geometry, which variants of the site share.
     *
     * @param key holds all that it depends on, and is always used with the same type of value
     */
    @SuppressWarnings("unchecked")
    public <T> T kept(List<?> key, Supplier<T> work) {
        Object value = shapes.get(key);
        if (value == null) {
            value = work.get();
            shapes.put(key, value);
        }
        return (T) value;
    }

    /** The tiles of one of a floor's zones, or of one of its heavy-load zones. */
    public int[] tilesOf(Floor floor, @Nullable String zone) {
        Tiling tiling = tiling(floor);
        for (Pour pour : site.poursOf(floor)) {
            for (Formwork.HeavyZone heavy : pour.formwork().heavyZones()) {
                if (heavy.id().equals(zone)) {
                    return heavy.area() != null ? tiling.tilesIn(heavy.area()) : tilesOf(pour);
                }
            }
        }
        return tiling.zone(requireNonNullElse(zone, Tiling.WHOLE_FLOOR)).tiles();
    }

    /** The tiles of a pour's own floor that are mostly in it. */
    public int[] tilesOf(Pour pour) {
        Tiling tiling = tiling(pour.floor());
        Geometry area = pour.area();
        return area == null || pour.floor().plan() == null
                ? tiling.zone(Tiling.WHOLE_FLOOR).tiles()
                : kept(List.of("in", tiling, area), () -> tiling.tilesIn(area));
    }

    /** The pours that this floor carries, in the order of the site file. */
    public List<Pour> poursOn(Floor floor) {
        return site.pours().stream()
                .filter(pour -> pour.floor().index() == floor.index() + 1)
                .toList();
    }

    /**
     * The pressure on each tile of the supporting floor for one kN/m² of a pour. Concrete that overhangs that floor is
     * spread over the rest, so that none of its weight is lost.
     */
    public double[] footprint(Pour pour) {
        return footprints.computeIfAbsent(pour.id(), id -> {
            Floor support = site.below(pour.floor());
            Tiling tiling = tiling(support);
            Geometry shape = pour.shape();
            if (shape == null || support.plan() == null) {
                return Vectors.of(tiling.tiles().size(), tile -> 1);
            }
            int[] under = tiling.tilesIn(shape);
            double scale = shape.getArea()
                    / Arrays.stream(under)
                            .mapToDouble(tile -> tiling.tiles().get(tile).areaM2())
                            .sum();
            double[] footprint = new double[tiling.tiles().size()];
            Arrays.stream(under).forEach(tile -> footprint[tile] = scale);
            return footprint;
        });
    }

    /** The volume of a pour; null if nothing gives its area. */
    public @Nullable Double volumeM3(Pour pour) {
        Floor support = site.below(pour.floor());
        Geometry shape = pour.shape() != null
                ? pour.shape()
                : support.plan() == null ? null : support.plan().slab();
        PropSet props = support.backprops() != null ? support.backprops() : pour.falsework();
        Double areaM2 = shape != null
                ? Double.valueOf(shape.getArea())
                : props == null ? null : props.layout().areaM2();
        return areaM2 == null ? null : areaM2 * pour.floor().thicknessMm() / 1000;
    }

    /** The area of each tile of a floor that each leg carries, as [leg][tile]: a load goes to the nearest leg. */
    public double[][] carriedM2(Layout legs, Floor floor) {
        Tiling tiling = tiling(floor);
        Plan plan = floor.plan();
        return carried.computeIfAbsent(List.of(legs, tiling, plan == null ? floor.index() : -1), key -> {
            double[][] areas =
                    new double[legs.positions().size()][tiling.tiles().size()];
            if (plan == null) {
                Double statedM2 = legs.areaM2();
                double[] carriedM2 = statedM2 != null
                        ? Vectors.of(areas.length, leg -> statedM2 / areas.length)
                        : overhead(legs, floor);
                Arrays.setAll(areas, leg -> new double[] {carriedM2[leg]});
                return areas;
            }
            List<Geometry> cells = Shapes.nearestTo(legs.coordinates(), plan.slab());
            for (int leg = 0; leg < areas.length; leg++) {
                Geometry cell = cells.get(leg);
                Arrays.setAll(
                        areas[leg],
                        tile -> cell.getEnvelopeInternal()
                                        .intersects(
                                                tiling.tiles().get(tile).shape().getEnvelopeInternal())
                                ? Shapes.overlap(cell, tiling.tiles().get(tile).shape())
                                        .getArea()
                                : 0);
            }
            return areas;
        });
    }

    /** The same for falsework, which carries only the pours that are cast on it. */
    public double[][] legsM2(Layout legs, Floor support) {
        List<double[]> poured = castOn(legs, support).map(this::footprint).toList();
        return Arrays.stream(carriedM2(legs, support))
                .map(leg -> Vectors.of(
                        leg.length, tile -> poured.stream().anyMatch(footprint -> footprint[tile] > 0) ? leg[tile] : 0))
                .toArray(double[][]::new);
    }

    private Stream<Pour> castOn(Layout legs, Floor support) {
        return poursOn(support).stream()
                .filter(pour -> pour.falsework() != null
                        && pour.falsework().layout().id().equals(legs.id()));
    }

    /** On a floor with no plan, such as the ground, each leg takes the nearest part of what is poured on these legs. */
    private double[] overhead(Layout legs, Floor support) {
        Geometry poured = Shapes.union(
                castOn(legs, support).map(Pour::shape).filter(Objects::nonNull).toList());
        return Shapes.nearestTo(legs.coordinates(), poured).stream()
                .mapToDouble(Geometry::getArea)
                .toArray();
    }

    /** The slabs from this floor down, joined by so many levels of backprops. */
    public Assembly assembly(Floor top, int levels, Function<Floor, @Nullable Strength> strengths) {
        List<Assembly.Slab> slabs = new ArrayList<>();
        for (int i = 0; i <= levels; i++) {
            Floor floor = site.floors().get(top.index() - i);
            slabs.add(new Assembly.Slab(
                    floor, tiling(floor), floor.stiffnessFactor() * modulusGpa(floor, strengths.apply(floor))));
        }
        return new Assembly(slabs, 1);
    }

    /** The concrete's modulus before the stiffness factor: as stated, else from its strength. */
    public static double modulusGpa(Floor floor, @Nullable Strength strength) {
        if (floor.modulusGpa() != null) {
            return floor.modulusGpa();
        }
        return Hardening.modulusGpa(
                strength != null ? strength.cubeMpa() : Hardening.cubeMpa(floor.concrete(), ASSUMED_AGE_DAYS));
    }

    /** @throws BadInputException if any slab would not stand on its supports */
    public void checkStable() {
        site.floors().stream().filter(floor -> floor.plan() != null).forEach(this::plate);
    }

    /** @throws TooBigException if the model of any pour would not fit in the heap. Nothing is built */
    public void checkFits() {
        site.pours().stream()
                .max(Comparator.comparingLong(this::bytes))
                .ifPresent(pour ->
                        Heap.checkAlone("pour " + pour.id() + ": " + ModelSize.name(assembly(pour)), bytes(pour)));
    }

    /** The memory that the largest pour's model takes, in bytes. */
    public long mostBytes() {
        return site.pours().stream().mapToLong(this::bytes).max().orElse(0);
    }

    private Assembly assembly(Pour pour) {
        return assembly(site.below(pour.floor()), pour.backpropLevels(), floor -> null);
    }

    private long bytes(Pour pour) {
        return pour.method() == null || pour.method() == MethodName.PLATE
                ? bytesWithPlates(assembly(pour))
                : ModelSize.ofProps(assembly(pour));
    }

    /** Slabs with the same plan and restraint share a plate, and levels with the same layout share its deflections. */
    private long bytesWithPlates(Assembly assembly) {
        Map<Object, Long> parts = new HashMap<>();
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            Floor floor = assembly.floor(slab);
            Plan plan = floor.plan();
            if (plan != null && !floor.ground()) {
                List<Object> plate = List.of(plan, rotationPerM4(floor));
                List<Layout> layouts = IntStream.of(slab - 1, slab)
                        .filter(level -> level >= 0 && level < assembly.levels())
                        .mapToObj(level -> assembly.props(level).layout())
                        .distinct()
                        .toList();
                int props = layouts.stream()
                        .mapToInt(layout -> layout.positions().size())
                        .sum();
                parts.put(plate, ModelSize.ofPlate(plan));
                parts.put(
                        List.of(plate, layouts),
                        ModelSize.ofInfluence(
                                plan, props + tiling(floor).tiles().size(), props));
            }
        }
        return ModelSize.ofProps(assembly)
                + parts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Lets go of the factorised slabs, which are most of a large site's memory, and keeps their influence matrices. */
    public void keepOnlyResults() {
        plates.values().forEach(PlateBending::keepOnlyResults);
    }

    /** Each slab of an assembly as a plate. */
    public List<Bending> plates(Assembly assembly) {
        Heap.checkAlone(ModelSize.name(assembly), bytesWithPlates(assembly));
        return IntStream.rangeClosed(0, assembly.levels())
                .parallel()
                .<Bending>mapToObj(i -> assembly.floor(i).ground()
                        ? new ZoneSprings(assembly, i, 0)
                        : plate(assembly.floor(i)).of(assembly.slabs().get(i)))
                .toList();
    }

    /** A slab's mean deflection under an even load, from its plan. */
    public double meanMmPerKpa(Assembly.Slab slab) {
        return meanMmPerKpa(slab, slab.tiling().zone(Tiling.WHOLE_FLOOR));
    }

    /** The same over one zone. A short bay that its neighbours lift is taken as rigid. */
    public double meanMmPerKpa(Assembly.Slab slab, Tiling.Zone zone) {
        return slab.floor().ground() ? 0 : Math.max(0, plate(slab.floor()).meanMmPerKpa(slab, zone));
    }

    /** For each column of a floor's plan in turn: the force that this one slab hands it, and its moments along x and y. */
    public double[] columnForces(Floor floor, OnSlab on) {
        return plate(floor).columnForces(tiling(floor), on);
    }

    /** @throws TooBigException if there is no room for the slab */
    public SlabMoments moments(Floor floor) {
        return plate(floor).moments();
    }

    private PlateBending plate(Floor floor) {
        Plan plan = requireNonNull(floor.plan());
        double rotationPerM4 = rotationPerM4(floor);
        return plates.computeIfAbsent(List.of(plan, rotationPerM4), key -> new PlateBending(plan, rotationPerM4));
    }

    /** Columns and walls are taken as uncracked and of the slab's concrete, so their restraint does not depend on its age. */
    private double rotationPerM4(Floor floor) {
        Plan plan = requireNonNull(floor.plan());
        boolean elastic = Stream.concat(
                        plan.columns().stream().map(Plan.Column::support),
                        plan.walls().stream().map(Plan.Wall::support))
                .anyMatch(Support.ELASTIC::equals);
        double perHeight = 1 / floor.clearHeightM()
                + (floor.index() + 1 < site.floors().size()
                        ? 1 / site.floors().get(floor.index() + 1).clearHeightM()
                        : 0);
        return elastic
                ? 4e6 * perHeight / new Assembly.Slab(floor, tiling(floor), floor.stiffnessFactor()).rigidityKnM()
                : 0;
    }
}
