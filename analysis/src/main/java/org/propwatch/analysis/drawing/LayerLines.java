package org.propwatch.analysis.drawing;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.ingest.reading.BadInputException;

/** The lines on a drawing's layers, in metres from an origin. */
final class LayerLines {
    static final int MOST_LINES = 5000;

    /** A polyline this wide is the thing itself, and not its edge. */
    static final double THICK_M = 0.07;

    private final Drawing drawing;
    private final Tracing.Layers layers;
    private final DrawingUnit unit;

    /** In the drawing's coordinates. Survey coordinates are too large to work in. */
    Coordinate origin;

    /** The origin starts at a point of the slab. */
    LayerLines(Drawing drawing, Tracing.Layers layers, DrawingUnit unit) {
        this.drawing = drawing;
        this.layers = layers;
        this.unit = unit;
        origin = strokes(layers.slab())
                .findFirst()
                .orElseThrow(() -> new BadInputException("layer " + String.join(", ", layers.slab()) + " has no lines"))
                .points()
                .get(0);
    }

    double widthM(Drawing.Stroke stroke) {
        return stroke.width() * unit.metres();
    }

    static boolean isOn(List<String> own, List<String> wanted) {
        return own.stream().anyMatch(layer -> wanted.stream().anyMatch(layer::equalsIgnoreCase));
    }

    /** A whole floor may be one block, so the layer of a block counts only for what is on no layer that was named. */
    Stream<Drawing.Stroke> strokes(List<String> wanted) {
        List<String> named = Stream.of(
                        layers.slab(), layers.columns(), layers.walls(), layers.openings(), layers.grid())
                .flatMap(List::stream)
                .toList();
        List<Drawing.Stroke> own = drawing.strokes.stream()
                .filter(stroke -> isOn(stroke.layers().subList(0, 1), wanted))
                .toList();
        return !own.isEmpty()
                ? own.stream()
                : drawing.strokes.stream()
                        .filter(stroke -> isOn(stroke.layers(), wanted)
                                && !isOn(stroke.layers().subList(0, 1), named));
    }

    Coordinate inMetres(Coordinate at) {
        return new Coordinate(
                Math.rint(1e4 * (at.x - origin.x) * unit.metres()) / 1e4,
                Math.rint(1e4 * (at.y - origin.y) * unit.metres()) / 1e4);
    }

    Coordinate[] inMetres(Drawing.Stroke stroke) {
        return CoordinateArrays.removeRepeatedPoints(
                stroke.points().stream().map(this::inMetres).toArray(Coordinate[]::new));
    }

    List<LineString> lines(List<String> wanted, Predicate<Drawing.Stroke> which) {
        List<LineString> lines = strokes(wanted)
                .filter(which)
                .map(this::inMetres)
                .filter(points -> points.length > 1)
                .map(Shapes.FACTORY::createLineString)
                .distinct()
                .toList();
        if (lines.size() > MOST_LINES
                || lines.stream().mapToInt(LineString::getNumPoints).sum() > 20 * MOST_LINES) {
            throw new BadInputException("layer " + String.join(", ", wanted) + " has over " + MOST_LINES
                    + " lines. Export one floor alone");
        }
        return lines;
    }

    List<Polygon> areas(List<String> wanted) {
        return Areas.groups(lines(wanted, stroke -> true)).stream()
                .flatMap(group -> Areas.enclosedBy(group).stream())
                .toList();
    }
}
