package org.propwatch.analysis.sitefile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.propwatch.analysis.drawing.DrawingUnit;
import org.propwatch.analysis.plan.GridBays;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Markings;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Support;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Names;
import org.propwatch.ingest.text.Numbers;

/** Reads {@code plans} and {@code layouts}. */
final class PlanReader {
    private static final double MAX_SIDE_M = 500;
    private static final double MAX_AREA_M2 = 20_000;
    private static final int MAX_POINTS = 2000;
    private static final double ASSUMED_COLUMN_MM = 400;

    private enum PanelKind {
        INTERIOR,
        EDGE,
        CORNER,
        WALLED
    }

    private PlanReader() {}

    static Plan plan(String id, Field field) {
        field.keys(
                "outline_m", "openings_m", "columns", "walls", "zones", "grid_lines", "drawing", "underlay", "panel");
        if (field.get("panel").isPresent()) {
            field.keys("panel", "zones");
            return panel(id, field.get("panel"), field.get("zones"));
        }
        Polygon outline = polygon(field.get("outline_m"));
        Geometry cut = outline;
        for (Field opening : field.get("openings_m").items()) {
            if (Shapes.overlap(polygon(opening), outline).isEmpty()) {
                throw opening.mistake("this opening is off the slab. Check its corners against outline_m");
            }
            cut = Shapes.without(cut, polygon(opening));
        }
        if (!(cut instanceof Polygon slab)) {
            throw field.get("openings_m")
                    .mistake("the openings cut the slab into pieces. Give each piece its own site");
        }
        List<Plan.Column> columns = new ArrayList<>();
        TreeSet<Double> gridX = new TreeSet<>();
        TreeSet<Double> gridY = new TreeSet<>();
        for (Field group : field.get("columns").items()) {
            group.keys("grid", "at_m", "size_mm", "support", "reinforcement");
            for (Coordinate at : columnPoints(group, slab, gridX, gridY)) {
                columns.removeIf(earlier -> earlier.at().distance(at) < Plan.TOLERANCE_M);
                columns.add(column(at, group));
            }
        }
        List<Plan.Wall> walls = field.get("walls").items().stream()
                .map(wall -> wall(wall, slab))
                .toList();
        if (columns.isEmpty() && walls.isEmpty()) {
            throw field.mistake("nothing holds up plan " + id + ", so it is unstable. Add columns or walls");
        }
        Map<String, Geometry> zones = zones(field.get("zones"), slab);
        Map<String, LineSegment> gridLines = field.get("grid_lines").each(PlanReader::gridLine);
        Map<String, Geometry> bays = zones.isEmpty() ? GridBays.of(slab, gridLines) : Map.of();
        Map<String, Geometry> named =
                zones.isEmpty() && bays.isEmpty() ? Shapes.bays(slab, List.copyOf(gridX), List.copyOf(gridY)) : zones;
        return new Plan(
                id,
                slab,
                columns,
                walls,
                List.of(),
                bays.isEmpty() ? named : bays,
                new Markings(
                        gridLines,
                        field.get("drawing").optional(PlanReader::origin),
                        field.get("underlay").optional(PlanReader::underlay),
                        !named.isEmpty()));
    }

    private static LineSegment gridLine(String name, Field field) {
        List<Coordinate> ends = field.items().stream().map(PlanReader::point).toList();
        if (ends.size() != 2
                || ends.get(0).distance(ends.get(1)) < 0.5
                || ends.get(0).distance(ends.get(1)) > 4 * MAX_SIDE_M) {
            throw field.mistake("grid line " + name + " needs its two ends, in metres, such as [[0, -1], [0, 16]]");
        }
        return new LineSegment(ends.get(0), ends.get(1));
    }

    private static Markings.Origin origin(Field field) {
        field.keys("origin", "unit");
        DrawingUnit unit = field.get("unit").choice(DrawingUnit.class);
        List<Double> at = DesignReader.bothWays(field.get("origin"), each -> each.number(-1e13, 1e13));
        return new Markings.Origin(new Coordinate(at.get(0), at.get(1)), Names.of(unit), unit.metres());
    }

    private static Markings.Underlay underlay(Field field) {
        field.keys("image", "box_m");
        List<Double> boxM =
                field.get("box_m").items().stream().map(PlanReader::coordinate).toList();
        if (boxM.size() != 4 || boxM.get(2) <= boxM.get(0) || boxM.get(3) <= boxM.get(1)) {
            throw field.get("box_m").mistake("box_m should be [least x, least y, greatest x, greatest y]");
        }
        return new Markings.Underlay(field.get("image").text(), boxM);
    }

    /** A grid may reach past the slab, as on an L-shaped floor; a column placed by hand may not. */
    private static List<Coordinate> columnPoints(Field group, Polygon slab, Set<Double> gridX, Set<Double> gridY) {
        Predicate<Coordinate> onSlab = at -> slab.isWithinDistance(Shapes.point(at), Plan.TOLERANCE_M);
        List<Coordinate> points = new ArrayList<>();
        if (group.get("grid").isPresent()) {
            for (Layout.Position position : grid(group.get("grid"))) {
                Coordinate at = requireNonNull(position.at());
                if (onSlab.test(at)) {
                    points.add(at);
                    gridX.add(at.x);
                    gridY.add(at.y);
                } else if (!slab.isWithinDistance(Shapes.point(at), MAX_SIDE_M)) {
                    throw group.get("grid")
                            .mistake("the column at " + describe(at)
                                    + " is over 500 m from the slab. The grid is in metres, not millimetres");
                }
            }
        }
        for (Field item : group.get("at_m").items()) {
            if (!onSlab.test(point(item))) {
                throw item.mistake("the column at " + describe(point(item))
                        + " is off the slab. Put its centre on or inside the outline");
            }
            points.add(point(item));
        }
        if (points.isEmpty()) {
            throw group.mistake("these columns have no place on the slab. Give a grid or at_m, in metres");
        }
        return points;
    }

    private static Plan.Column column(Coordinate at, Field group) {
        List<Double> size = group.get("size_mm").items().stream()
                .map(side -> side.number(75, 5000))
                .toList();
        if (size.size() > 2) {
            throw group.get("size_mm").mistake("size_mm should be [along x, along y]");
        }
        double xMm = size.isEmpty() ? ASSUMED_COLUMN_MM : size.get(0);
        double yMm = size.size() == 2 ? size.get(1) : xMm;
        return new Plan.Column(
                at,
                xMm / 1000,
                yMm / 1000,
                group.get("support").choice(Support.ELASTIC),
                size.isEmpty(),
                DesignReader.atColumns(group.get("reinforcement")));
    }

    private static Plan.Wall wall(Field field, Polygon slab) {
        field.keys("from_m", "to_m", "thickness_mm", "support");
        LineSegment line = new LineSegment(point(field.get("from_m")), point(field.get("to_m")));
        if (line.getLength() < 0.2) {
            throw field.mistake("this wall is under 0.2 m long. Make it a column");
        }
        if (!slab.buffer(Plan.TOLERANCE_M).covers(line.toGeometry(Shapes.FACTORY))) {
            throw field.mistake("the wall from " + describe(line.p0) + " to " + describe(line.p1)
                    + " runs off the slab. Keep its centre line on or inside the edge");
        }
        return new Plan.Wall(
                line,
                field.get("thickness_mm").number(75, 2000, 200) / 1000,
                field.get("support").choice(Support.ELASTIC));
    }

    /** An edge panel is free along y = 0, and a corner panel along x = 0 too. The floor repeats beyond the others. */
    private static Plan panel(String id, Field field, Field zones) {
        field.keys("lx_m", "ly_m", "kind", "support", "size_mm", "thickness_mm");
        double lx = field.get("lx_m").number(1, 30);
        double ly = field.get("ly_m").number(1, 30);
        List<Coordinate> corners =
                List.of(new Coordinate(0, 0), new Coordinate(lx, 0), new Coordinate(lx, ly), new Coordinate(0, ly));
        List<LineSegment> edges = IntStream.range(0, 4)
                .mapToObj(i -> new LineSegment(corners.get(i), corners.get((i + 1) % 4)))
                .toList();
        Polygon slab = Shapes.polygon(corners);
        PanelKind kind = field.get("kind").choice(PanelKind.INTERIOR);
        if (kind == PanelKind.WALLED) {
            double thicknessM = field.get("thickness_mm").number(75, 2000, 200) / 1000;
            Support support = field.get("support").choice(Support.ELASTIC);
            return new Plan(
                    id,
                    slab,
                    List.of(),
                    edges.stream()
                            .map(edge -> new Plan.Wall(edge, thicknessM, support))
                            .toList(),
                    List.of(),
                    zones(zones, slab));
        }
        List<LineSegment> mirrors = edges.subList(kind == PanelKind.INTERIOR ? 0 : 1, kind == PanelKind.CORNER ? 3 : 4);
        return new Plan(
                id,
                slab,
                corners.stream().map(at -> column(at, field)).toList(),
                List.of(),
                mirrors,
                zones(zones, slab));
    }

    private static Map<String, Geometry> zones(Field field, Polygon slab) {
        List<Geometry> earlier = new ArrayList<>();
        return field.each((id, zone) -> {
            Geometry shape = Shapes.overlap(polygon(zone), slab);
            if (id.equals(Tiling.WHOLE_FLOOR)) {
                throw zone.mistake("zone \"all\" is always the whole floor. Choose another name");
            }
            if (shape.getArea() < 0.25) {
                throw zone.mistake("zone " + id + " is off the slab. Check its corners against the outline");
            }
            if (earlier.stream().anyMatch(other -> Shapes.overlap(other, shape).getArea() > 0.01 * shape.getArea())) {
                throw zone.mistake("zone " + id
                        + " overlaps another, so its props would be shared between them. Make them meet at an edge");
            }
            earlier.add(shape);
            return shape;
        });
    }

    /** @param standsOn the plans that it is used on. Points of its grid that are off any of them are left out */
    static Layout layout(String id, Field field, List<Plan> standsOn) {
        if (field.isList()) {
            throw field.mistake("layout " + id + " needs the area its props support: {area_m2: 80, props: [A, B]}");
        }
        field.keys("grid", "props", "area_m2");
        Field props = field.get("props");
        List<Layout.Position> positions =
                new ArrayList<>(field.get("grid").isPresent() ? grid(field.get("grid")) : List.of());
        Predicate<Layout.Position> off =
                position -> !standsOn.stream().allMatch(plan -> plan.holds(requireNonNull(position.at())));
        // A whole row that is off the slab is a slip, such as millimetres for metres, and is refused later.
        ToLongFunction<Stream<Layout.Position>> rows = some -> some.map(position -> requireNonNull(position.at()))
                .flatMap(at -> Stream.of("x" + at.x, "y" + at.y))
                .distinct()
                .count();
        if (rows.applyAsLong(positions.stream().filter(off.negate())) == rows.applyAsLong(positions.stream())) {
            positions.removeIf(off);
        }
        if (props.isMap()) {
            positions.addAll(props.each((name, at) -> new Layout.Position(name, point(at)))
                    .values());
        } else if (props.isPresent() && !positions.isEmpty()) {
            throw props.mistake("props added to a grid need coordinates: {P1: [x, y]}");
        } else {
            props.items().forEach(name -> positions.add(new Layout.Position(name.text(), null)));
        }
        if (positions.isEmpty() || positions.size() > MAX_POINTS) {
            throw field.mistake("layout " + id + " has " + positions.size() + " props. Give it a grid or props, "
                    + MAX_POINTS + " at most");
        }
        Set<Object> seen = new HashSet<>();
        for (Layout.Position position : positions) {
            if (!seen.add(position.id()) || (position.at() != null && !seen.add(position.at()))) {
                throw field.mistake("prop " + position.id() + " of layout " + id
                        + " has the name or the place of another. Give each its own");
            }
        }
        return new Layout(id, List.copyOf(positions), field.get("area_m2").optionalNumber(0.5, MAX_AREA_M2));
    }

    private static List<Layout.Position> grid(Field field) {
        field.keys("x_m", "y_m");
        List<Double> xs =
                field.get("x_m").items().stream().map(PlanReader::coordinate).toList();
        List<Double> ys =
                field.get("y_m").items().stream().map(PlanReader::coordinate).toList();
        if (xs.isEmpty() || ys.isEmpty() || (long) xs.size() * ys.size() > MAX_POINTS) {
            throw field.mistake("a grid needs x_m and y_m, such as {x_m: [0, 7.5], y_m: [0, 7.5]}, and " + MAX_POINTS
                    + " points at most");
        }
        List<Layout.Position> positions = new ArrayList<>();
        for (int j = 0; j < ys.size(); j++) {
            for (int i = 0; i < xs.size(); i++) {
                positions.add(new Layout.Position(Layout.letters(i) + (j + 1), new Coordinate(xs.get(i), ys.get(j))));
            }
        }
        return positions;
    }

    static Polygon polygon(Field field) {
        List<Coordinate> corners = field.items().stream().map(PlanReader::point).toList();
        if (new HashSet<>(corners).size() < 3 || corners.size() > MAX_POINTS) {
            throw field.mistake(field.name() + " needs from 3 to " + MAX_POINTS
                    + " corners, such as [[0, 0], [7.5, 0], [7.5, 7.5]]");
        }
        Polygon polygon = Shapes.polygon(corners);
        if (!IsValidOp.isValid(polygon)) {
            throw field.mistake(field.name() + " crosses itself. List the corners in order round the edge");
        }
        if (polygon.getEnvelopeInternal().maxExtent() > MAX_SIDE_M || polygon.getArea() > MAX_AREA_M2) {
            throw field.mistake(field.name()
                    + (field.isInUsUnits()
                            ? " is over 1,640 ft across or 215,000 ft² in area. It is in feet, not inches"
                            : " is over 500 m across or 20,000 m² in area. It is in metres, not millimetres"));
        }
        return polygon;
    }

    static Coordinate point(Field field) {
        List<Field> xy = field.items();
        if (xy.size() != 2) {
            throw field.mistake(field.name() + " should give a point as [x, y], in "
                    + (field.isInUsUnits() ? "feet" : "metres") + ", with decimal points");
        }
        return new Coordinate(coordinate(xy.get(0)), coordinate(xy.get(1)));
    }

    static String describe(Coordinate at) {
        return "[" + Numbers.format(at.x) + ", " + Numbers.format(at.y) + "]";
    }

    private static double coordinate(Field field) {
        return field.number(-1e7, 1e7) + 0.0;
    }
}
