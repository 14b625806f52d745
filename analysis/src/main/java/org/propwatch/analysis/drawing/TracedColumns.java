package org.propwatch.analysis.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Support;

/** Finds the columns in a drawing. */
final class TracedColumns {
    private static final double LONGEST_COLUMN_M = 2.5;

    final List<Plan.Column> columns = new ArrayList<>();
    private final LayerLines drawn;
    private final Remarks remarks;

    TracedColumns(LayerLines drawn, Remarks remarks) {
        this.drawn = drawn;
        this.remarks = remarks;
    }

    /** Shapes too long for columns are added to the walls. */
    void find(List<String> layers, List<LineString> wallLines) {
        int open = 0;
        Predicate<Drawing.Stroke> thick =
                stroke -> drawn.widthM(stroke) >= LayerLines.THICK_M && drawn.inMetres(stroke).length > 1;
        List<LineString> lines = Stream.concat(
                        drawn.lines(layers, thick.negate()).stream(),
                        drawn.strokes(layers).filter(thick).flatMap(this::edges))
                .filter(line -> line.isClosed() || line.getEnvelopeInternal().maxExtent() <= 2 * LONGEST_COLUMN_M)
                .toList();
        for (List<LineString> group : Areas.groups(lines)) {
            List<Polygon> areas = Areas.enclosedBy(group);
            open += areas.isEmpty() ? 1 : 0;
            for (Polygon area : areas) {
                Coordinate[] box =
                        MinimumAreaRectangle.getMinimumRectangle(area).getCoordinates();
                LineSegment side = new LineSegment(box[0], box[1]);
                double otherM = box[1].distance(box[2]);
                if (Math.max(side.getLength(), otherM) <= LONGEST_COLUMN_M) {
                    addColumn(area, side, otherM);
                } else if (area.getArea() < 0.5 * area.getLength()) {
                    wallLines.add(area.getExteriorRing());
                    remarks.once("A shape over 2.5 m long among the columns was taken as a wall.");
                } else {
                    open++;
                }
            }
        }
        drawn.strokes(layers)
                .filter(stroke -> stroke.points().size() == 1)
                .map(stroke -> drawn.inMetres(stroke.points().get(0)))
                .filter(at -> columns.stream().noneMatch(column -> column.at().distance(at) < 1))
                .toList()
                .forEach(at -> {
                    columns.add(new Plan.Column(at, 0.4, 0.4, Support.ELASTIC, true));
                    remarks.once("Columns that are drawn as points have no size.");
                });
        remarks.skipped(open, "marks among the columns enclose no column");
        List<Plan.Column> all = List.copyOf(columns);
        if (columns.removeIf(outer -> all.stream()
                .anyMatch(inner -> !inner.equals(outer)
                        && inner.sizeXM() < outer.sizeXM()
                        && Math.abs(inner.at().x - outer.at().x) < outer.sizeXM() / 2
                        && Math.abs(inner.at().y - outer.at().y) < outer.sizeYM() / 2))) {
            remarks.once("Shapes round a column, such as drops, heads and bases, were skipped.");
        }
    }

    /** The outside of a polyline that is drawn thick. */
    private Stream<LineString> edges(Drawing.Stroke stroke) {
        return Shapes.polygonsOf(BufferOp.bufferOp(
                        Shapes.FACTORY.createLineString(drawn.inMetres(stroke)),
                        drawn.widthM(stroke) / 2,
                        new BufferParameters(8, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2)))
                .stream()
                .map(Polygon::getExteriorRing);
    }

    private void addColumn(Polygon area, LineSegment side, double otherM) {
        boolean round = 4 * Math.PI * area.getArea() / Math.pow(area.getLength(), 2) > 0.97;
        boolean alongX = Math.abs(Math.cos(side.angle())) > Math.sqrt(0.5);
        double xM = round ? area.getLength() / 4 : alongX ? side.getLength() : otherM;
        double yM = round ? xM : alongX ? otherM : side.getLength();
        if (Math.min(xM, yM) < 0.075) {
            remarks.once("Shapes under 75 mm across among the columns were skipped.");
            return;
        }
        boolean odd = !round && area.getArea() < 0.9 * xM * yM;
        double shrunk = odd ? Math.sqrt(area.getArea() / (xM * yM)) : 1;
        Coordinate at = area.getCentroid().getCoordinate();
        columns.add(new Plan.Column(
                at, Math.max(0.075, shrunk * xM), Math.max(0.075, shrunk * yM), Support.ELASTIC, false));
        if (odd) {
            remarks.once(String.format(
                    Locale.ROOT,
                    "The column at [%.1f, %.1f] is no rectangle, and is taken as one of the same area.",
                    at.x,
                    at.y));
        } else if (round || Math.abs(Math.sin(2 * side.angle())) > 0.1) {
            remarks.once(
                    round
                            ? "Round columns are taken as squares of the same perimeter."
                            : "Skew columns are turned to the nearer of x and y.");
        }
    }

    /** One whose centre is just off the slab still holds its edge. */
    void seatOn(Geometry slab) {
        int before = columns.size();
        columns.removeIf(column ->
                !slab.isWithinDistance(Shapes.point(column.at()), Math.hypot(column.sizeXM(), column.sizeYM()) / 2));
        remarks.skipped(
                before - columns.size(), "columns are off the slab. If they belong to it, look for a gap in its edge");
        columns.replaceAll(column -> {
            if (slab.isWithinDistance(Shapes.point(column.at()), 0.01)) {
                return column;
            }
            remarks.once("Columns whose centres are just off the slab were moved to its edge.");
            return new Plan.Column(
                    DistanceOp.nearestPoints(slab, Shapes.point(column.at()))[0],
                    column.sizeXM(),
                    column.sizeYM(),
                    column.support(),
                    column.sizeAssumed());
        });
        columns.sort(Comparator.<Plan.Column>comparingLong(column -> Math.round(column.at().x))
                .thenComparingDouble(column -> column.at().y));
    }
}
