package org.propwatch.analysis.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.propwatch.ingest.text.Numbers;

/** The shape of a slab and what holds it up. */
public final class Plan {
    /** @param sizeAssumed whether the site file gave no size */
    public record Column(
            Coordinate at, double sizeXM, double sizeYM, Support support, boolean sizeAssumed, PunchingSteel steel) {
        public Column(Coordinate at, double sizeXM, double sizeYM, Support support, boolean sizeAssumed) {
            this(at, sizeXM, sizeYM, support, sizeAssumed, PunchingSteel.UNSTATED);
        }
    }

    public record Wall(LineSegment line, double thicknessM, Support support) {}

    /** How near a point must be to a line to count as on it. */
    public static final double TOLERANCE_M = 0.02;

    private final String id;
    private final Polygon slab;
    private final List<Column> columns;
    private final List<Wall> walls;
    private final List<LineSegment> mirrors;
    private final Map<String, Geometry> zones;
    private final double spanM;
    private final Spans spans;
    private final Markings markings;

    /**
     * @param mirrors edges across which the floor repeats itself, as round an interior panel
     * @param zones the user's zones, or the bays of a grid; if empty they are drawn round the spans
     */
    public Plan(
            String id,
            Polygon slab,
            List<Column> columns,
            List<Wall> walls,
            List<LineSegment> mirrors,
            Map<String, Geometry> zones) {
        this(id, slab, columns, walls, mirrors, zones, Markings.NONE);
    }

    public Plan(
            String id,
            Polygon slab,
            List<Column> columns,
            List<Wall> walls,
            List<LineSegment> mirrors,
            Map<String, Geometry> zones,
            Markings markings) {
        this.markings = markings;
        this.id = id;
        this.slab = slab;
        this.columns = List.copyOf(columns);
        this.walls = List.copyOf(walls);
        this.mirrors = List.copyOf(mirrors);
        spans = new Spans(slab, columns, walls);
        this.spanM = spans.longestM();
        this.zones = Collections.unmodifiableMap(new LinkedHashMap<>(zones.isEmpty() ? spans.zones() : zones));
    }

    public String id() {
        return id;
    }

    /** The outline less its openings. */
    public Polygon slab() {
        return slab;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Wall> walls() {
        return walls;
    }

    public List<LineSegment> mirrors() {
        return mirrors;
    }

    public Map<String, Geometry> zones() {
        return zones;
    }

    /** The longest span between supports. */
    public double spanM() {
        return spanM;
    }

    /** The span of one part of the slab. Of several, it is the shortest, which passes least load to the props. */
    public double spanM(Geometry part) {
        return spans.shortestIn(part);
    }

    public Markings markings() {
        return markings;
    }

    /** As a crew would find it: by the grid lines that cross at it, or else by its coordinates. */
    public String nameOf(Column column) {
        String crossing = GridBays.crossingAt(column.at, markings.gridLines());
        boolean alone = columns.stream()
                        .filter(other -> other.at.distance(column.at) < 3)
                        .filter(other -> Objects.equals(crossing, GridBays.crossingAt(other.at, markings.gridLines())))
                        .count()
                == 1;
        return "column "
                + (crossing != null && alone
                        ? crossing
                        : "[" + Numbers.format(Math.rint(100 * column.at.x) / 100) + ", "
                                + Numbers.format(Math.rint(100 * column.at.y) / 100) + "]");
    }

    Spans spans() {
        return spans;
    }

    /** The edges of the outline that have nothing beyond them, which leaves out mirrors. */
    public List<LineSegment> freeEdges() {
        return Spans.sides(slab).stream()
                .filter(edge -> mirrors.stream().noneMatch(mirror -> mirror.distance(edge.midPoint()) <= TOLERANCE_M))
                .toList();
    }

    public boolean holds(Coordinate point) {
        return slab.isWithinDistance(Shapes.point(point), TOLERANCE_M);
    }

    /** The part of a prop or column that belongs to this plan: a half for each mirror it stands on. */
    public double shareAt(Coordinate point) {
        return Math.pow(0.5, (double) mirrors.stream()
                .filter(mirror -> mirror.distance(point) <= TOLERANCE_M)
                .count());
    }

    /** How far the slab reaches beyond its outermost supports. */
    public double overhangM() {
        List<Coordinate> supports = new ArrayList<>();
        columns.forEach(column -> supports.add(column.at));
        walls.forEach(wall -> Collections.addAll(supports, wall.line.p0, wall.line.p1));
        Geometry held = Shapes.points(supports).convexHull();
        return Arrays.stream(slab.getExteriorRing().getCoordinates())
                .mapToDouble(corner -> held.distance(Shapes.point(corner)))
                .max()
                .orElse(0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Plan plan
                        && id.equals(plan.id)
                        && slab.equalsExact(plan.slab)
                        && columns.equals(plan.columns)
                        && walls.equals(plan.walls)
                        && mirrors.equals(plan.mirrors)
                        && List.copyOf(zones.entrySet()).equals(List.copyOf(plan.zones.entrySet()))
                        && markings.equals(plan.markings));
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }
}
