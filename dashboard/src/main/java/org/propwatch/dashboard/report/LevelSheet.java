package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.text.Numbers;

/** The page of a design sheet from which a crew sets out one level of backprops. */
final class LevelSheet {
    private static final float TALLEST = 520;
    private static final int ACROSS = 2;

    private final Paper paper;
    private final Floor floor;
    private final PropSet props;
    private final List<String> advised;

    /** @param advised the props that should have gauges */
    LevelSheet(Paper paper, Floor floor, List<String> advised) {
        this.paper = paper;
        this.floor = floor;
        this.advised = advised;
        props = requireNonNull(floor.backprops());
    }

    void plan() {
        Plan plan = floor.plan();
        paper.heading("Backprops under " + floor.id(), plan == null ? 60 : PlanCanvas.height(plan, TALLEST) + 70);
        paper.text(props.count() + " of type " + props.type().id() + ", " + Wording.kpa(floor.clearHeightM())
                + " m clear, each with "
                + Numbers.format(props.preloadKn()) + " kN of preload. "
                + (props.instruments().isEmpty()
                        ? ""
                        : "Props with gauges: "
                                + props.instruments().entrySet().stream()
                                        .map(each -> each.getKey() + " (instrument "
                                                + each.getValue().id() + ")")
                                        .collect(Collectors.joining(", "))
                                + ". ")
                + (advised.isEmpty() ? "" : "Put gauges on " + String.join(", ", advised) + "."));
        if (plan == null) {
            paper.text(floor.id() + " has no plan in the site file, so its props cannot be drawn.");
            return;
        }
        PlanCanvas.draw(paper, plan, TALLEST, canvas -> draw(canvas, plan));
        paper.text(
                "Dimensions are in " + small()
                        + ". Filled circles have gauges, and ringed ones should have. Any prop or row that is too close to label is in the setting-out table.");
    }

    private void draw(PlanCanvas canvas, Plan plan) {
        canvas.fill(plan.slab(), Paper.SHADE);
        canvas.structure();
        List<Layout.Position> all = props.layout().positions();
        all.forEach(prop -> canvas.prop(
                requireNonNull(prop.at()), props.instruments().containsKey(prop.id()), advised.contains(prop.id())));
        all.stream()
                .sorted(Comparator.comparing(prop -> !isGauged(prop)))
                .forEach(prop ->
                        canvas.beside(requireNonNull(prop.at()), prop.id(), isGauged(prop) ? Paper.INK : Paper.GREY));
        Envelope box = plan.slab().getEnvelopeInternal();
        for (boolean alongX : List.of(true, false)) {
            double[] edges =
                    alongX ? new double[] {box.getMinX(), box.getMaxX()} : new double[] {box.getMinY(), box.getMaxY()};
            double[] rows = chain(edges, props.layout().coordinates().stream(), alongX);
            // Props that are not in rows along the axes have no chain.
            if (rows.length - 2 <= Math.max(4, all.size() / 2)) {
                canvas.dimensions(alongX, rows, 0);
            }
            canvas.dimensions(
                    alongX,
                    chain(
                            edges,
                            plan.markings().gridLines().values().stream()
                                    .filter(line ->
                                            Math.abs(alongX ? line.p0.x - line.p1.x : line.p0.y - line.p1.y) < 0.005)
                                    .map(LineSegment::midPoint),
                            alongX),
                    1);
        }
    }

    private static double[] chain(double[] edges, Stream<Coordinate> places, boolean alongX) {
        return DoubleStream.concat(
                        Arrays.stream(edges),
                        places.mapToDouble(at -> alongX ? at.x : at.y).filter(at -> at > edges[0] && at < edges[1]))
                .map(at -> Math.rint(1000 * at) / 1000)
                .sorted()
                .distinct()
                .toArray();
    }

    private boolean isGauged(Layout.Position prop) {
        return props.instruments().containsKey(prop.id()) || advised.contains(prop.id());
    }

    /** @param floors all that have this layout and plan */
    void settingOut(List<String> floors) {
        Plan plan = floor.plan();
        if (plan == null) {
            return;
        }
        boolean grid = !plan.markings().gridLines().isEmpty();
        paper.heading("Setting out, under " + String.join(" and ", floors), 100);
        paper.text("x and y are the plan's own, in " + paper.units.symbol(Measure.LENGTH) + "."
                + (grid
                        ? " Offsets are square to the nearest grid lines, in " + small()
                                + ": + is to the right or up the page."
                        : ""));
        List<Layout.Position> all = props.layout().positions();
        int rows = (all.size() + ACROSS - 1) / ACROSS;
        paper.table(
                new float[] {1, 1.7f, 2.6f, 1, 1.7f, 2.6f},
                List.of("Prop", "x, y", grid ? "From the grid" : "", "Prop", "x, y", grid ? "From the grid" : ""),
                IntStream.range(0, rows)
                        .mapToObj(row -> IntStream.range(0, ACROSS)
                                .map(column -> column * rows + row)
                                .boxed()
                                .flatMap(i -> i < all.size() ? cells(plan, all.get(i)) : Stream.of("", "", ""))
                                .toList())
                        .toList());
    }

    private String small() {
        return paper.units == Units.SI ? "mm" : "feet and inches";
    }

    private Stream<String> cells(Plan plan, Layout.Position prop) {
        Coordinate at = requireNonNull(prop.at());
        List<Map.Entry<String, LineSegment>> lines = plan.markings().gridLines().entrySet().stream()
                .sorted(Comparator.comparingDouble(line -> line.getValue().distance(at)))
                .toList();
        Stream<Map.Entry<String, LineSegment>> two = Stream.concat(
                lines.stream().limit(1),
                lines.stream()
                        .filter(line -> Math.abs(Math.sin(line.getValue().angle()
                                        - lines.get(0).getValue().angle()))
                                > 0.5)
                        .limit(1));
        return Stream.of(
                prop.id(),
                paper.figure(Measure.LENGTH, at.x) + ", " + paper.figure(Measure.LENGTH, at.y),
                two.map(line -> {
                            Coordinate foot = line.getValue().project(at);
                            double way =
                                    Math.abs(at.x - foot.x) > Math.abs(at.y - foot.y) ? at.x - foot.x : at.y - foot.y;
                            return line.getKey()
                                    + (way < 0 ? " - " : " + ")
                                    + Wording.dimension(foot.distance(at), paper.units);
                        })
                        .sorted(Comparator.reverseOrder())
                        .collect(Collectors.joining(",  ")));
    }
}
