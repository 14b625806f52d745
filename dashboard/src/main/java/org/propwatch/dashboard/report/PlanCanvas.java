package org.propwatch.dashboard.report;

import com.lowagie.text.Element;
import com.lowagie.text.pdf.PdfTemplate;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;

/** A plan to scale on a page, with labels that never cover each other or, unless allowed, a mark. */
final class PlanCanvas {
    private static final float MARGIN = 48;
    private static final float LINE = 8.5f;

    private final Paper paper;
    private final PdfTemplate canvas;
    private final Plan plan;
    private final Envelope box;
    private final double pointsPerM;
    private final List<Envelope> taken = new ArrayList<>();

    private final Set<Envelope> plainProps = new HashSet<>();

    private PlanCanvas(Paper paper, PdfTemplate canvas, Plan plan, double pointsPerM) {
        this.paper = paper;
        this.canvas = canvas;
        this.plan = plan;
        this.pointsPerM = pointsPerM;
        box = plan.slab().getEnvelopeInternal();
    }

    static float height(Plan plan, float tallest) {
        return (float) (scale(plan, tallest) * plan.slab().getEnvelopeInternal().getHeight()) + 2 * MARGIN;
    }

    private static double scale(Plan plan, float tallest) {
        Envelope box = plan.slab().getEnvelopeInternal();
        return Math.min((Paper.WIDTH - 2 * MARGIN) / box.getWidth(), tallest / box.getHeight());
    }

    static void draw(Paper paper, Plan plan, float tallest, Consumer<PlanCanvas> content) {
        paper.drawing(
                height(plan, tallest),
                canvas -> content.accept(new PlanCanvas(paper, canvas, plan, scale(plan, tallest))));
    }

    /** Grid lines, named above and to the right; and then walls and columns. */
    void structure() {
        Envelope reach = new Envelope(box);
        reach.expandBy(8 / pointsPerM);
        plan.markings().gridLines().forEach((name, line) -> {
            Coordinate[] ends = new LineSegment(line.pointAlong(-100), line.pointAlong(100))
                    .toGeometry(Shapes.FACTORY)
                    .intersection(Shapes.FACTORY.toGeometry(reach))
                    .getCoordinates();
            if (ends.length == 2) {
                LineSegment shown = ends[0].x + ends[0].y < ends[1].x + ends[1].y
                        ? new LineSegment(ends[0], ends[1])
                        : new LineSegment(ends[1], ends[0]);
                canvas.setLineDash(new float[] {7, 2, 1, 2}, 0);
                line(x(shown.p0), y(shown.p0), x(shown.p1), y(shown.p1));
                canvas.setLineDash(0);
                Coordinate at = shown.pointAlong(1 + 8 / pointsPerM / shown.getLength());
                if (place(List.of(name), x(at), y(at), Paper.INK)) {
                    canvas.circle(x(at), y(at), Math.max(7, paper.labelWidth(name) / 2 + 2));
                    canvas.stroke();
                }
            }
        });
        // A label hides what is under it, and must not hide an opening's edge.
        Geometry edges = plan.slab().getBoundary();
        for (int ring = 0; ring < edges.getNumGeometries(); ring++) {
            Envelope opening = edges.getGeometryN(ring).getEnvelopeInternal();
            if (opening.getArea() < box.getArea() / 4) {
                Coordinate least = new Coordinate(opening.getMinX(), opening.getMinY());
                Coordinate most = new Coordinate(opening.getMaxX(), opening.getMaxY());
                taken.add(new Envelope(x(least), x(most), y(least), y(most)));
            }
        }
        plan.walls()
                .forEach(wall ->
                        fill(wall.line().toGeometry(Shapes.FACTORY).buffer(wall.thicknessM() / 2, 1), Paper.GREY));
        for (Plan.Column column : plan.columns()) {
            Envelope own = new Envelope(column.at());
            own.expandBy(column.sizeXM() / 2, column.sizeYM() / 2);
            fill(Shapes.FACTORY.toGeometry(own), Paper.GREY);
            take(column.at(), pointsPerM * own.maxExtent() / 2);
        }
    }

    void prop(Coordinate at, boolean gauged, boolean ringed) {
        canvas.setColorStroke(Paper.INK);
        canvas.setLineWidth(0.5f);
        canvas.setColorFill(gauged ? Paper.INK : Color.WHITE);
        canvas.circle(x(at), y(at), gauged ? 2.6f : 1.6f);
        canvas.fillStroke();
        if (ringed) {
            canvas.circle(x(at), y(at), 4);
            canvas.stroke();
        }
        take(at, ringed ? 4 : gauged ? 2.6 : 1.6);
        if (!gauged && !ringed) {
            plainProps.add(taken.get(taken.size() - 1));
        }
    }

    /** Lets the labels that follow cover props that have no gauge, where there is no other room. */
    void coverPlainProps() {
        taken.removeAll(plainProps);
    }

    /** On whichever side there is room. */
    void beside(Coordinate at, String text, Color colour) {
        double across = paper.labelWidth(text) / 2 + 5.5;
        for (double[] way :
                new double[][] {{across, 0}, {0, -LINE}, {0, LINE}, {-across, 0}, {across, LINE}, {-across, -LINE}}) {
            if (place(List.of(text), x(at) + way[0], y(at) + way[1], colour)) {
                return;
            }
        }
    }

    /** As near to the middle of a shape as there is room. */
    boolean inside(Geometry shape, List<String> lines, Color colour) {
        Envelope own = shape.getEnvelopeInternal();
        Coordinate middle = Shapes.middle(shape);
        return IntStream.range(0, 13 * 13)
                .mapToObj(i -> new Coordinate(
                        middle.x + own.getWidth() * (i % 13 - 6) / 16,
                        middle.y + own.getHeight() * (Math.floorDiv(i, 13) - 6) / 14))
                .sorted(Comparator.comparingDouble(middle::distance))
                .filter(at -> shape.covers(Shapes.point(at)))
                .anyMatch(at -> place(lines, x(at), y(at), colour));
    }

    /** A chain of dimensions, below the plan or to its left. */
    void dimensions(boolean alongX, double[] atM, int tier) {
        float off = 21 + 14 * tier;
        float base = alongX ? MARGIN - off : x(new Coordinate(box.getMinX(), 0)) - off;
        float before = 0;
        for (int i = 0; i < atM.length; i++) {
            Coordinate at = new Coordinate(atM[i], atM[i]);
            float along = alongX ? x(at) : y(at);
            stroke(alongX, along, base - 2.5f, along, base + 2.5f);
            String text = i == 0 ? "" : Wording.dimension(atM[i] - atM[i - 1], paper.units);
            if (i > 0) {
                stroke(alongX, before, base, along, base);
                float size = Math.min(7, 7.5f * (along - before - 1) / paper.labelWidth(text));
                if (size >= 4.5f) {
                    canvas.beginText();
                    canvas.setColorFill(Paper.INK);
                    canvas.setFontAndSize(Typefaces.BUNDLED, size);
                    float middle = (before + along) / 2;
                    canvas.showTextAligned(
                            Element.ALIGN_CENTER,
                            text,
                            alongX ? middle : base - 3,
                            alongX ? base + 3 : middle,
                            alongX ? 0 : 90);
                    canvas.endText();
                }
            }
            before = along;
        }
    }

    void dashed(Geometry shape, Color colour) {
        canvas.setLineDash(3, 2, 0);
        fill(shape, colour);
        canvas.setLineDash(0);
    }

    void fill(Geometry shape, Color colour) {
        canvas.setColorFill(colour);
        canvas.setColorStroke(Paper.GREY);
        canvas.setLineWidth(0.5f);
        Geometry edges = shape.getBoundary();
        for (int ring = 0; ring < edges.getNumGeometries(); ring++) {
            Coordinate[] corners = edges.getGeometryN(ring).getCoordinates();
            canvas.moveTo(x(corners[0]), y(corners[0]));
            Arrays.stream(corners).skip(1).forEach(corner -> canvas.lineTo(x(corner), y(corner)));
        }
        canvas.eoFillStroke();
    }

    private void stroke(boolean alongX, float along0, float across0, float along1, float across1) {
        line(
                alongX ? along0 : across0,
                alongX ? across0 : along0,
                alongX ? along1 : across1,
                alongX ? across1 : along1);
    }

    private void line(float x0, float y0, float x1, float y1) {
        canvas.setColorStroke(Paper.GREY);
        canvas.setLineWidth(0.4f);
        canvas.moveTo(x0, y0);
        canvas.lineTo(x1, y1);
        canvas.stroke();
    }

    private void take(Coordinate at, double radius) {
        taken.add(new Envelope(x(at) - radius, x(at) + radius, y(at) - radius, y(at) + radius));
    }

    private boolean place(List<String> lines, double x, double y, Color colour) {
        double half = lines.stream().mapToDouble(paper::labelWidth).max().orElse(0) / 2 + 1;
        Envelope needed =
                new Envelope(x - half, x + half, y - lines.size() * LINE / 2 + 0.5, y + lines.size() * LINE / 2 - 0.5);
        if (needed.getMinX() < 0
                || needed.getMaxX() > Paper.WIDTH
                || taken.stream().anyMatch(needed::intersects)) {
            return false;
        }
        taken.add(needed);
        // Grid lines and edges would otherwise strike it through.
        canvas.setColorFill(Color.WHITE);
        canvas.rectangle((float) needed.getMinX(), (float) needed.getMinY(), (float) needed.getWidth(), (float)
                needed.getHeight());
        canvas.fill();
        for (int i = 0; i < lines.size(); i++) {
            paper.label(canvas, lines.get(i), Element.ALIGN_CENTER, x, needed.getMaxY() - LINE * (i + 1) + 2, colour);
        }
        return true;
    }

    private float x(Coordinate at) {
        return (float) (Paper.WIDTH / 2 + pointsPerM * (at.x - box.centre().x));
    }

    private float y(Coordinate at) {
        return (float) (MARGIN + pointsPerM * (at.y - box.getMinY()));
    }
}
