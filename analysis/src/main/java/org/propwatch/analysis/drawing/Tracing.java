package org.propwatch.analysis.drawing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.propwatch.analysis.plan.Markings;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.PlanKeys;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.Names;
import org.propwatch.ingest.reading.BadInputException;

/** Traces one plan from the named layers of a drawing, at one scale. */
public final class Tracing {
    private static final double SMALLEST_OPENING_M2 = 0.05;

    /** Each part may be on several layers, or on none. */
    public record Layers(
            List<String> slab, List<String> columns, List<String> walls, List<String> openings, List<String> grid) {}

    private final Drawing drawing;
    private final Layers layers;
    private final DrawingUnit unit;
    private final LayerLines drawn;
    private final Remarks remarks = new Remarks();
    private final List<Polygon> openings = new ArrayList<>();
    private final List<Plan.Column> columns;
    private final List<Plan.Wall> walls = new ArrayList<>();
    private final Polygon outline;
    private final Geometry slab;
    private final Map<String, LineSegment> gridLines;

    private Tracing(Drawing drawing, Layers layers, DrawingUnit unit) {
        this.drawing = drawing;
        this.layers = layers;
        this.unit = unit;
        drawn = new LayerLines(drawing, layers, unit);
        Coordinate corner = Collections.min(
                Arrays.asList(largest(drawn.areas(layers.slab)).getCoordinates()),
                Comparator.<Coordinate>comparingLong(at -> Math.round(100 * at.x))
                        .thenComparingDouble(at -> at.y));
        drawn.origin =
                new Coordinate(drawn.origin.x + corner.x / unit.metres(), drawn.origin.y + corner.y / unit.metres());
        List<Polygon> areas = drawn.areas(layers.slab);
        Polygon whole = largest(areas);
        outline = tidy(whole);
        List<LineString> wallLines =
                new ArrayList<>(drawn.lines(layers.walls, stroke -> drawn.widthM(stroke) < LayerLines.THICK_M));
        TracedColumns traced = new TracedColumns(drawn, remarks);
        traced.find(layers.columns, wallLines);
        columns = traced.columns;
        findOpenings(areas.stream().filter(area -> !area.equalsExact(whole)).toList());
        slab = Shapes.without(outline, Shapes.union(List.copyOf(openings)));
        traced.seatOn(slab);
        findWalls(wallLines);
        gridLines = GridNames.of(drawn.lines(layers.grid, stroke -> true), gridLabels(), outline, remarks.all);
        Stream.of(layers.slab, layers.columns, layers.walls, layers.openings, layers.grid)
                .flatMap(List::stream)
                .distinct()
                .forEach(layer -> drawing.unread
                        .getOrDefault(layer, Map.of())
                        .forEach((type, count) ->
                                remarks.all.add("Skipped on " + layer + ": " + count + " × " + type + ".")));
    }

    /**
     * @param stated null to go by the drawing's header, or by the only unit that makes a floor of it
     * @throws BadInputException if that does not make a floor
     */
    public static Tracing of(Drawing drawing, Layers layers, @Nullable DrawingUnit stated) {
        List<String> known = drawing.layers().stream().map(Drawing.Layer::name).toList();
        Stream.of(layers.slab, layers.columns, layers.walls, layers.openings, layers.grid)
                .flatMap(List::stream)
                .filter(name -> known.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("nothing is drawn on a layer " + BadInputException.quote(name) + ". "
                            + Names.suggest(name, known));
                });
        DrawingUnit unit = stated != null ? stated : drawing.unit();
        String doubt = "the drawing does not say what unit it is in";
        if (unit != null) {
            doubt = sizeDoubt(drawing, layers, unit);
            if (doubt == null) {
                Tracing tracing = new Tracing(drawing, layers, unit);
                doubt = tracing.doubt(stated != null);
                if (doubt == null) {
                    return tracing;
                }
            }
            doubt = "in " + Names.of(unit) + (stated == null ? ", as its header says, " : ", ") + doubt;
        }
        List<Tracing> fitting = Arrays.stream(DrawingUnit.values())
                .flatMap(other -> fitting(drawing, layers, other).stream())
                .toList();
        if (unit == null && fitting.size() == 1) {
            fitting.get(0)
                    .remarks
                    .all
                    .add(
                            0,
                            "The drawing does not say what unit it is in. Only " + Names.of(fitting.get(0).unit)
                                    + " makes a floor of it.");
            return fitting.get(0);
        }
        throw new BadInputException(doubt + ". "
                + (fitting.isEmpty()
                        ? "Check the layers, and give --unit"
                        : "Give "
                                + fitting.stream()
                                        .map(each -> "--unit " + Names.of(each.unit) + " if the slab is "
                                                + size(each.outline.getEnvelopeInternal()))
                                        .collect(joining(", or "))));
    }

    private static Optional<Tracing> fitting(Drawing drawing, Layers layers, DrawingUnit unit) {
        try {
            return sizeDoubt(drawing, layers, unit) != null
                    ? Optional.empty()
                    : Optional.of(new Tracing(drawing, layers, unit)).filter(each -> each.doubt(false) == null);
        } catch (BadInputException notAtThisScale) {
            return Optional.empty();
        }
    }

    /** Gaps are closed by their size in metres, so a drawing at quite the wrong scale is not traced at all. */
    private static @Nullable String sizeDoubt(Drawing drawing, Layers layers, DrawingUnit unit) {
        Envelope all = new Envelope();
        drawing.strokes.stream()
                .filter(stroke -> LayerLines.isOn(stroke.layers(), layers.slab))
                .forEach(stroke -> stroke.points().forEach(all::expandToInclude));
        return all.isNull() || all.maxExtent() * unit.metres() >= 2
                ? null
                : "the slab would be "
                        + size(new Envelope(0, all.getWidth() * unit.metres(), 0, all.getHeight() * unit.metres()))
                        + ", which cannot be a floor";
    }

    /** @param stated whether the user gave the unit, so that only the impossible is refused */
    private @Nullable String doubt(boolean stated) {
        Envelope box = outline.getEnvelopeInternal();
        if (box.minExtent() < 2
                || box.maxExtent() > 500
                || outline.getArea() > 20_000
                || (!stated && outline.getArea() < 12)) {
            return "the slab would be " + size(box) + ", which cannot be a floor";
        }
        double perSupportM2 = outline.getArea()
                / Math.max(
                        1e-9,
                        columns.size()
                                + walls.stream()
                                        .mapToDouble(wall -> wall.line().getLength() / 4)
                                        .sum());
        return !stated
                        && (perSupportM2 > 200
                                || perSupportM2 < 2
                                || (!columns.isEmpty()
                                        && columns.stream()
                                                .allMatch(column -> Math.min(column.sizeXM(), column.sizeYM())
                                                        > (perSupportM2 > 100 ? 0.8 : 1.2))))
                        && !(columns.isEmpty() && walls.isEmpty())
                ? "the slab would be " + size(box) + " on " + columns.size() + " columns, which is not likely"
                : columns.isEmpty() && walls.isEmpty() && !layers.columns.isEmpty()
                        ? "the slab would be " + size(box) + ", with no column or wall under it"
                        : null;
    }

    private static String size(Envelope box) {
        return String.format(
                Locale.ROOT,
                box.maxExtent() < 1 ? "%.3f m × %.3f m" : "%.1f m × %.1f m",
                box.getWidth(),
                box.getHeight());
    }

    private Polygon largest(List<Polygon> areas) {
        return areas.stream()
                .max(Comparator.comparingDouble(Polygon::getArea))
                .orElseThrow(
                        () -> new BadInputException(
                                "in " + Names.of(unit) + ", the lines on layer " + String.join(", ", layers.slab)
                                        + " enclose no area, even with gaps of 100 mm closed. Close the edge of the slab, or check the layer and --unit"));
    }

    /** With no corner that is all but in line with its neighbours. */
    private static Polygon tidy(Polygon area) {
        return (Polygon)
                TopologyPreservingSimplifier.simplify(area.norm(), 0.002).norm();
    }

    /** A shape inside the outline on the slab's own layer is an opening too, unless it is round a column, as a drop is. */
    private void findOpenings(List<Polygon> others) {
        List<Polygon> inner = others.stream()
                .filter(area -> outline.covers(area.getInteriorPoint())
                        && columns.stream().noneMatch(column -> area.contains(Shapes.point(column.at()))))
                .toList();
        remarks.skipped(
                others.size() - inner.size(),
                "other shapes on the slab's layer are outside the largest, or round a column");
        if (!inner.isEmpty()) {
            remarks.all.add(
                    inner.size() + " shapes inside the outline, on the slab's own layer, were taken as openings.");
        }
        List<Polygon> found = new ArrayList<>(inner);
        int open = 0;
        for (List<LineString> group : Areas.groups(drawn.lines(
                layers.openings.stream()
                        .filter(layer -> !LayerLines.isOn(List.of(layer), layers.slab))
                        .toList(),
                stroke -> true))) {
            boolean cross = group.size() == 2
                    && group.get(0).getNumPoints() + group.get(1).getNumPoints() == 4
                    && group.get(0).crosses(group.get(1));
            List<Polygon> areas = cross
                    ? Shapes.polygonsOf(Shapes.FACTORY.buildGeometry(group).convexHull())
                    : Areas.enclosedBy(group);
            open += areas.isEmpty() ? 1 : 0;
            found.addAll(areas);
        }
        List<Polygon> all = Shapes.polygonsOf(Shapes.union(List.copyOf(found)));
        all.stream()
                .filter(area -> Shapes.overlap(area, outline).getArea() >= SMALLEST_OPENING_M2 && !area.covers(outline))
                .sorted(Comparator.comparingDouble(Polygon::getArea).reversed())
                .map(area -> tidy(Shapes.FACTORY.createPolygon(area.getExteriorRing())))
                .forEach(openings::add);
        remarks.skipped(open, "marks among the openings enclose no area");
        remarks.skipped(all.size() - openings.size(), "openings are off the slab, or under 0.05 m²");
    }

    private void findWalls(List<LineString> faces) {
        Envelope near = new Envelope(outline.getEnvelopeInternal());
        near.expandBy(1);
        List<LineString> close = faces.stream()
                .filter(line -> line.getEnvelopeInternal().intersects(near))
                .toList();
        if (close.stream().mapToInt(LineString::getNumPoints).sum() > LayerLines.MOST_LINES) {
            throw new BadInputException("the walls have over " + LayerLines.MOST_LINES
                    + " corners. Name only the layer of the walls that hold the slab up");
        }
        List<Plan.Wall> found = new ArrayList<>(WallLines.of(close));
        drawn.strokes(layers.walls)
                .filter(stroke -> drawn.widthM(stroke) >= LayerLines.THICK_M && drawn.inMetres(stroke).length > 1)
                .forEach(stroke -> WallLines.segments(Shapes.FACTORY.createLineString(drawn.inMetres(stroke)))
                        .forEach(line ->
                                found.add(WallLines.wall(line, Math.max(0.075, Math.min(2, drawn.widthM(stroke)))))));
        Geometry reach = slab.buffer(0.005, 1);
        int off = 0;
        for (Plan.Wall wall : WallLines.joined(found)) {
            off += walls.addAll(WallLines.onSlab(wall, reach)) ? 0 : 1;
        }
        remarks.skipped(off, "walls are off the slab, or under 0.25 m long");
    }

    private Map<Coordinate, String> gridLabels() {
        List<Drawing.Label> brief = drawing.labels.stream()
                .filter(label -> label.text().matches("[\\p{L}\\d][\\p{L}\\d.'′-]{0,4}"))
                .toList();
        boolean own = brief.stream().anyMatch(label -> LayerLines.isOn(label.layers(), layers.grid));
        return brief.stream()
                .filter(label -> !own || LayerLines.isOn(label.layers(), layers.grid))
                .collect(Collectors.toMap(
                        label -> drawn.inMetres(label.at()),
                        Drawing.Label::text,
                        (first, second) -> first,
                        LinkedHashMap::new));
    }

    /** What was assumed or skipped, after a line that says what was found. */
    public List<String> remarks() {
        return Stream.concat(
                        Stream.of(String.format(
                                Locale.ROOT,
                                "Read in %s: a slab of %s and %.1f m², with %d openings, %d columns, %d walls and %d grid lines.",
                                Names.of(unit),
                                size(outline.getEnvelopeInternal()),
                                outline.getArea(),
                                openings.size(),
                                columns.size(),
                                walls.size(),
                                gridLines.size())),
                        remarks.all.stream())
                .toList();
    }

    /** The plan, under the keys of a site file. */
    public Map<String, Object> keys() {
        return PlanKeys.of(
                outline,
                openings,
                columns,
                walls,
                Map.of(),
                new Markings(gridLines, new Markings.Origin(drawn.origin, Names.of(unit), unit.metres()), null, false));
    }

    /** All that is drawn near the slab, on any layer, as x and y in turn: the longest lines first, up to so many points. */
    public List<double[]> background(int mostPoints) {
        Envelope near = new Envelope(outline.getEnvelopeInternal());
        near.expandBy(5);
        AtomicInteger left = new AtomicInteger(mostPoints);
        return drawing.strokes.stream()
                .map(drawn::inMetres)
                .filter(points ->
                        points.length > 1 && CoordinateArrays.envelope(points).intersects(near))
                .map(Shapes.FACTORY::createLineString)
                .sorted(Comparator.comparingDouble(LineString::getLength).reversed())
                .map(line -> DouglasPeuckerSimplifier.simplify(line, 0.01).getCoordinates())
                .takeWhile(points -> left.addAndGet(-points.length) >= 0)
                .map(points -> Arrays.stream(points)
                        .flatMapToDouble(at -> DoubleStream.of(at.x, at.y))
                        .toArray())
                .toList();
    }
}
