package org.propwatch.analysis.plate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.ingest.reading.BadInputException;

/**
 * Covers a plan with triangles that follow its edges and walls and get finer towards columns, wall ends and re-entrant
 * corners. The lattice is laid along the plan's longest edge, so turning the plan turns the mesh with it.
 */
final class Mesher {
    private static final int MAX_REPAIRS = 12;
    /** Each finer level halves the spacing within this many of its own spacings of a support. */
    private static final double[] REFINE_WITHIN = {Double.MAX_VALUE, 3.1, 2.6};

    private final Plan plan;
    private final double sizeM;
    private final List<Coordinate> sharp = new ArrayList<>();
    private final Set<Coordinate> points = new LinkedHashSet<>();
    private final Quadtree taken = new Quadtree();
    private List<LineSegment> edges = new ArrayList<>();

    Mesher(Plan plan, double sizeM) {
        this.plan = plan;
        this.sizeM = sizeM;
    }

    Mesh mesh() {
        findSharpPoints();
        for (LineSegment line : lines()) {
            divide(line);
        }
        for (LineSegment edge : edges) {
            points.add(edge.p0);
            points.add(edge.p1);
            taken.insert(new Envelope(edge.p0, edge.p1), edge);
        }
        plan.columns().forEach(column -> add(column.at(), Plan.TOLERANCE_M));
        IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(plan.slab());
        fill(inside);
        for (int attempt = 0; attempt < MAX_REPAIRS; attempt++) {
            List<Coordinate[]> triangles = triangulate(inside);
            double coveredM2 = triangles.stream()
                    .mapToDouble(corners -> Triangle.area(corners[0], corners[1], corners[2]))
                    .sum();
            if (splitMissingEdges(triangles) == 0
                    && Math.abs(coveredM2 / plan.slab().getArea() - 1) < 0.01) {
                return new Mesh(triangles);
            }
        }
        throw new BadInputException(
                "plan " + plan.id() + " cannot be meshed: two of its edges or walls meet at a very sharp angle,"
                        + " or almost touch. Simplify it there");
    }

    private void findSharpPoints() {
        plan.columns().forEach(column -> sharp.add(column.at()));
        plan.walls().forEach(wall -> Collections.addAll(sharp, wall.line().p0, wall.line().p1));
        Geometry hullEdge = plan.slab().convexHull().getBoundary();
        Arrays.stream(plan.slab().getCoordinates())
                .filter(corner -> hullEdge.distance(Shapes.point(corner)) > 0.1)
                .forEach(sharp::add);
    }

    /** The edges and walls, broken wherever they meet each other or a column. */
    private List<LineSegment> lines() {
        List<Geometry> parts = new ArrayList<>(List.of(plan.slab().getBoundary()));
        plan.walls().forEach(wall -> parts.add(wall.line().toGeometry(Shapes.FACTORY)));
        List<LineString> strings = new ArrayList<>();
        parts.forEach(part -> IntStream.range(0, part.getNumGeometries())
                .forEach(i -> strings.add((LineString) part.getGeometryN(i))));
        Geometry noded = OverlayNG.overlay(
                Shapes.FACTORY.createMultiLineString(strings.toArray(LineString[]::new)),
                Shapes.FACTORY.createLineString(),
                OverlayNG.UNION,
                new SnappingNoder(Plan.TOLERANCE_M));
        List<LineSegment> lines = new ArrayList<>();
        for (int i = 0; i < noded.getNumGeometries(); i++) {
            Coordinate[] path = noded.getGeometryN(i).getCoordinates();
            for (int j = 1; j < path.length; j++) {
                LineSegment line = new LineSegment(path[j - 1], path[j]);
                Coordinate from = line.p0;
                for (Coordinate at : plan.columns().stream()
                        .map(Plan.Column::at)
                        .filter(at -> line.distance(at) <= Plan.TOLERANCE_M)
                        .map(line::closestPoint)
                        .sorted(Comparator.comparingDouble(line.p0::distance))
                        .toList()) {
                    if (at.distance(from) > Plan.TOLERANCE_M && at.distance(line.p1) > Plan.TOLERANCE_M) {
                        lines.add(new LineSegment(from, at));
                        from = at;
                    }
                }
                lines.add(new LineSegment(from, line.p1));
            }
        }
        return lines;
    }

    private void divide(LineSegment line) {
        int pieces = (int) Math.ceil(line.getLength() / sizeM - 0.05);
        for (int i = 0; i < Math.max(1, pieces); i++) {
            halve(new LineSegment(
                    i == 0 ? line.p0 : line.pointAlong(i / (double) pieces),
                    i >= pieces - 1 ? line.p1 : line.pointAlong((i + 1.0) / pieces)));
        }
    }

    private void halve(LineSegment edge) {
        if (edge.getLength() > 1.4 * spacingM(levelAt(edge.midPoint()))) {
            halve(new LineSegment(edge.p0, edge.midPoint()));
            halve(new LineSegment(edge.midPoint(), edge.p1));
        } else {
            edges.add(edge);
        }
    }

    /** Lays a triangular lattice, each point of which is kept if the mesh is to be that fine there. */
    private void fill(IndexedPointInAreaLocator inside) {
        Coordinate[] ring = plan.slab().getExteriorRing().getCoordinates();
        LineSegment axis = IntStream.range(1, ring.length)
                .mapToObj(i -> new LineSegment(ring[i - 1], ring[i]))
                .max(Comparator.comparingLong(edge -> Math.round(100 * edge.getLength())))
                .orElseThrow();
        Coordinate origin = plan.slab().getCentroid().getCoordinate();
        double cos = Math.cos(axis.angle());
        double sin = Math.sin(axis.angle());
        for (int level = 0; level < REFINE_WITHIN.length; level++) {
            double step = spacingM(level);
            double rise = step * Math.sqrt(3) / 2;
            double reach = level == 0 ? plan.slab().getEnvelopeInternal().getDiameter() : REFINE_WITHIN[level] * step;
            for (Coordinate centre : level == 0 ? List.of(origin) : sharp) {
                double u0 = (centre.x - origin.x) * cos + (centre.y - origin.y) * sin;
                double v0 = (centre.y - origin.y) * cos - (centre.x - origin.x) * sin;
                for (long row = Math.round((v0 - reach) / rise); row * rise <= v0 + reach; row++) {
                    for (long i = Math.round((u0 - reach) / step) - 1; i * step <= u0 + reach; i++) {
                        double u = (i + (row & 1) / 2.0) * step;
                        Coordinate at = new Coordinate(
                                origin.x + u * cos - row * rise * sin, origin.y + u * sin + row * rise * cos);
                        if (at.distance(centre) < reach && inside.locate(at) == Location.INTERIOR) {
                            add(at, 0.58 * spacingM(levelAt(at)));
                        }
                    }
                }
            }
        }
    }

    private void add(Coordinate at, double clearanceM) {
        Envelope near = new Envelope(at);
        near.expandBy(clearanceM);
        List<?> others = taken.query(near);
        if (others.stream().noneMatch(other -> ((LineSegment) other).distance(at) <= clearanceM)) {
            points.add(at);
            taken.insert(new Envelope(at.x, at.x + sizeM / 8, at.y, at.y + sizeM / 8), new LineSegment(at, at));
        }
    }

    private int levelAt(Coordinate at) {
        double nearestSquared = Double.MAX_VALUE;
        for (Coordinate point : sharp) {
            nearestSquared =
                    Math.min(nearestSquared, (at.x - point.x) * (at.x - point.x) + (at.y - point.y) * (at.y - point.y));
        }
        int level = REFINE_WITHIN.length - 1;
        while (level > 0 && Math.sqrt(nearestSquared) >= REFINE_WITHIN[level] * spacingM(level)) {
            level--;
        }
        return level;
    }

    private double spacingM(int level) {
        return sizeM / (1 << level);
    }

    private List<Coordinate[]> triangulate(IndexedPointInAreaLocator inside) {
        // Points well outside keep the plan's own edges off the hull, where slivers would form.
        Envelope frame = new Envelope(plan.slab().getEnvelopeInternal());
        frame.expandBy(frame.maxExtent());
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(frame, 1e-6);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        // They go in first: a row of points on a skew edge must never be the hull, even for a moment.
        Arrays.stream(Shapes.FACTORY.toGeometry(frame).getCoordinates(), 0, 4)
                .map(Vertex::new)
                .forEach(triangulator::insertSite);
        points.stream().sorted().map(Vertex::new).forEach(triangulator::insertSite);
        List<?> all = subdivision.getTriangleCoordinates(false);
        return all.stream()
                .map(Coordinate[].class::cast)
                .filter(corners ->
                        inside.locate(Triangle.centroid(corners[0], corners[1], corners[2])) == Location.INTERIOR)
                .filter(corners -> Triangle.area(corners[0], corners[1], corners[2]) > 1e-9)
                .toList();
    }

    /** Halves each edge or wall that a triangle cuts across, so that the next triangulation follows it. */
    private int splitMissingEdges(List<Coordinate[]> triangles) {
        Set<List<Coordinate>> present = new HashSet<>();
        for (Coordinate[] corners : triangles) {
            for (int i = 0; i < 3; i++) {
                present.add(List.of(corners[i], corners[i + 1]));
            }
        }
        List<LineSegment> repaired = new ArrayList<>();
        for (LineSegment edge : edges) {
            if (present.contains(List.of(edge.p0, edge.p1)) || present.contains(List.of(edge.p1, edge.p0))) {
                repaired.add(edge);
            } else {
                points.add(edge.midPoint());
                Collections.addAll(
                        repaired, new LineSegment(edge.p0, edge.midPoint()), new LineSegment(edge.midPoint(), edge.p1));
            }
        }
        int split = repaired.size() - edges.size();
        edges = repaired;
        return split;
    }
}
