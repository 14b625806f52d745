package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNull;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;

/** The edge of a floor that is struck before the rest of it. The other checks take the floor as finished, and so do not see that it is a cantilever. */
public final class PartEdge {
    /** Less than this past the finished floor's own overhang is a joint beside the columns. */
    private static final double LEAST_M = 0.6;

    private PartEdge() {}

    /** @param parts those that will carry themselves */
    public static List<Check> checks(Floor floor, List<Pour> parts, @Nullable Strength strength) {
        Plan plan = floor.plan();
        if (plan == null || parts.isEmpty() || parts.stream().anyMatch(part -> part.area() == null)) {
            return List.of();
        }
        Geometry standing = Shapes.overlap(
                plan.slab(),
                Shapes.union(
                        parts.stream().map(part -> requireNonNull(part.area())).toList()));
        Geometry near = standing.buffer(0.3);
        List<Coordinate> supports = new ArrayList<>();
        plan.columns().stream()
                .map(Plan.Column::at)
                .filter(at -> near.covers(Shapes.point(at)))
                .forEach(supports::add);
        plan.walls()
                .forEach(wall -> Collections.addAll(
                        supports,
                        wall.line()
                                .toGeometry(Shapes.FACTORY)
                                .intersection(near)
                                .getCoordinates()));
        Geometry held = Shapes.points(supports).convexHull();
        double reachM = supports.isEmpty()
                ? standing.getEnvelopeInternal().maxExtent()
                : Arrays.stream(standing.getCoordinates())
                        .mapToDouble(corner -> held.distance(Shapes.point(corner)))
                        .max()
                        .orElse(0);
        if (reachM <= plan.overhangM() + LEAST_M) {
            return List.of();
        }
        double momentKnm = floor.selfWeightKpa() * reachM * reachM / 2;
        double crackingKnm =
                Hardening.tensileMpa(strength == null ? floor.concrete().fcuMpa() : strength.cubeMpa())
                        * floor.thicknessMm()
                        * floor.thicknessMm()
                        / 6000;
        String message = say(
                "The struck part of %s would reach %.1f m past its last supports. Keep that bay propped until the next part carries itself, or have the designer check it.",
                floor.id(), reachM);
        return List.of(Check.of(
                        Check.Kind.PART_EDGE,
                        floor.id(),
                        "construction joint",
                        momentKnm / crackingKnm,
                        message,
                        List.of(say(
                                "As a cantilever, wL²/2 = %.1f kNm/m, against a cracking moment fct h²/6 of %.1f kNm/m.",
                                momentKnm, crackingKnm)))
                .unless(true, message));
    }
}
