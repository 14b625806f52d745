package org.propwatch.analysis.falsework;

import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;

/** The falsework as a whole under sideways load: its ties, or else overturning and sliding; and its braces. */
final class Stability {
    /** A push square to one edge of the pour. The lever is from the centre of its weight to the nearer side. */
    private record Push(double edgeM, double leverM) {}

    private final Deck deck;
    private final Formwork formwork;
    private final String floor;
    private final double heightM;
    private final double areaM2;
    private final List<Push> pushes = new ArrayList<>();

    private Stability(Deck deck, Geometry shape) {
        this.deck = deck;
        formwork = deck.pour.formwork();
        floor = deck.pour.floor().id();
        heightM = deck.pour.floor().clearHeightM();
        areaM2 = shape.getArea();
        Coordinate[] box = MinimumAreaRectangle.getMinimumRectangle(shape).getCoordinates();
        Coordinate centre = shape.getCentroid().getCoordinate();
        for (int i = 0; i < 2; i++) {
            LineSegment edge = new LineSegment(box[i], box[i + 1]);
            pushes.add(new Push(
                    edge.getLength(),
                    Math.min(
                            edge.distancePerpendicular(centre),
                            new LineSegment(box[i + 2], box[i + 3]).distancePerpendicular(centre))));
        }
    }

    static List<Check> of(Deck deck) {
        Geometry shape = shape(deck.pour);
        if (shape == null) {
            return List.of(Check.notChecked(
                    Check.Kind.SIDEWAYS,
                    deck.pour.floor().id(),
                    Tiling.WHOLE_FLOOR,
                    "The pour's length and width are not stated. In the site file, give formwork.size_m."));
        }
        Stability stability = new Stability(deck, shape);
        return Stream.concat(stability.asAWhole(), stability.braces()).toList();
    }

    /** Null if the pour's size is not known. */
    static @Nullable Double sidewaysKn(Deck deck) {
        Geometry shape = shape(deck.pour);
        return shape == null ? null : new Stability(deck, shape).sidewaysKn();
    }

    /** A panel is only one bay of a floor. */
    private static @Nullable Geometry shape(Pour pour) {
        List<Double> sizeM = pour.formwork().sizeM();
        Plan plan = pour.floor().plan();
        return !sizeM.isEmpty()
                ? Shapes.box(0, 0, sizeM.get(0), sizeM.get(1))
                : plan != null && !plan.mirrors().isEmpty() ? null : pour.shape();
    }

    private double fullKn() {
        return areaM2 * (deck.designKpa() + meanOf(deck.heaviestKpa()));
    }

    private double meanOf(double[] tileKpa) {
        List<Tiling.Tile> tiles = deck.building.tiling(deck.pour.floor()).tiles();
        int[] own = deck.building.tilesOf(deck.pour);
        return Arrays.stream(own)
                        .mapToDouble(tile -> tileKpa[tile] * tiles.get(tile).areaM2())
                        .sum()
                / Math.max(
                        1e-9,
                        Arrays.stream(own)
                                .mapToDouble(tile -> tiles.get(tile).areaM2())
                                .sum());
    }

    private double sidewaysKn() {
        return pushes.stream()
                .mapToDouble(push -> Ss580.sidewaysKn(fullKn(), push.edgeM))
                .max()
                .orElseThrow();
    }

    private String sidewaysWorking() {
        return say(
                "The sideways load is the greater of 2.5%% of %.1f kN and 1.5 kN/m along %.1f m of edge: %.1f kN.",
                fullKn(), Math.max(pushes.get(0).edgeM, pushes.get(1).edgeM), sidewaysKn());
    }

    private Stream<Check> asAWhole() {
        Double tieKn = formwork.tieKn();
        if (Boolean.FALSE.equals(formwork.tied())) {
            return Check.worstOfEach(pushes.stream()
                            .flatMap(push -> Stream.concat(
                                    free(
                                            push,
                                            "empty",
                                            areaM2 * deck.pour.falseworkKpa(),
                                            areaM2 * (deck.pour.falseworkKpa() + Ss580.LEAST_IMPOSED_KPA)),
                                    free(
                                            push,
                                            "full",
                                            areaM2 * (deck.pour.falseworkKpa() + deck.pour.concreteKpa()),
                                            fullKn()))))
                    .stream();
        }
        return Stream.of(
                tieKn == null
                        ? Check.notChecked(
                                Check.Kind.SIDEWAYS,
                                floor,
                                Tiling.WHOLE_FLOOR,
                                say(
                                        "The falsework must resist %.1f kN sideways, and its ties to the structure are not stated. In the site file, give formwork.tie_kn for them, or tied: false if it stands free.",
                                        sidewaysKn()))
                        : Check.of(
                                Check.Kind.SIDEWAYS,
                                floor,
                                Tiling.WHOLE_FLOOR,
                                sidewaysKn() / tieKn,
                                say(
                                        "The ties of the falsework must take %.1f kN sideways, allowed %.1f.",
                                        sidewaysKn(), tieKn),
                                List.of(sidewaysWorking())));
    }

    /** The imposed load adds to the push, but cannot be counted on to hold it down. */
    private Stream<Check> free(Push push, String state, double weightKn, double verticalKn) {
        if (weightKn == 0) {
            return Stream.of(Check.Kind.OVERTURNING, Check.Kind.SLIDING)
                    .map(
                            kind -> Check.notChecked(
                                    kind,
                                    floor,
                                    Tiling.WHOLE_FLOOR,
                                    "The falsework's weight is not stated, and is all that holds it when empty. In the site file, give the pour a falsework_kpa."));
        }
        double sidewaysKn = Ss580.sidewaysKn(verticalKn, push.edgeM);
        String loads = say(
                "When %s it weighs %.1f kN, and is pushed with %.1f kN against its %.1f m edge.",
                state, weightKn, sidewaysKn, push.edgeM);
        return Stream.of(
                factor(
                        Check.Kind.OVERTURNING,
                        "overturning",
                        state,
                        Ss580.overturningFactor(weightKn, push.leverM, sidewaysKn, heightM),
                        loads,
                        say("Its weight acts %.2f m from the toe, and the push %.2f m up.", push.leverM, heightM)),
                factor(
                        Check.Kind.SLIDING,
                        "sliding",
                        state,
                        Ss580.slidingFactor(weightKn, formwork.friction(), sidewaysKn),
                        loads,
                        say("Friction is %.2f.", formwork.friction())));
    }

    private Check factor(Check.Kind kind, String against, String state, double factor, String... working) {
        return Check.of(
                kind,
                floor,
                Tiling.WHOLE_FLOOR,
                Ss580.FACTOR_OF_SAFETY / factor,
                say(
                        "The %s falsework has a factor of %.2f against %s, and needs 2.%s",
                        state, factor, against, factor < 2 ? " Tie it to the structure." : ""),
                List.of(working));
    }

    /** One brace of each pair is taken to work. */
    private Stream<Check> braces() {
        Formwork.Braces braces = formwork.braces();
        if (braces == null) {
            return Stream.of(
                    Check.notChecked(
                            Check.Kind.BRACE,
                            floor,
                            Tiling.WHOLE_FLOOR,
                            "The braces are not described. In the site file, give the pour's formwork.braces: {type, pairs, angle_deg}."));
        }
        double kn = Ss580.braceKn(sidewaysKn(), braces.pairs(), braces.angleDeg());
        double lengthM = requireNonNullElse(braces.lengthM(), heightM / Math.sin(Math.toRadians(braces.angleDeg())));
        Double allowedKn = Capacity.of(
                        braces.type(), lengthM, deck.building.site().limits().factorOfSafety())
                .allowedKn();
        PropSet legs = deck.pour.falsework();
        double needed = legs == null ? 0 : Math.ceil(legs.count() / Ss580.supportsPerPair(heightM) - 1e-9);
        return Stream.of(
                allowedKn == null
                        ? Check.notChecked(
                                Check.Kind.BRACE,
                                floor,
                                "force",
                                "What a brace may carry is not stated. In the site file, give prop type "
                                        + braces.type().id() + " a safe_load_kn or a section.")
                        : Check.of(
                                Check.Kind.BRACE,
                                floor,
                                "force",
                                kn / allowedKn,
                                say("Each brace is checked for %.1f kN, allowed %.1f.", kn, allowedKn),
                                List.of(
                                        sidewaysWorking(),
                                        say(
                                                "Over %d pairs and cos %.0f°, that is %.2f kN, checked as a prop %.2f m long.",
                                                braces.pairs(), braces.angleDeg(), kn, lengthM))),
                Check.of(
                        Check.Kind.BRACE,
                        floor,
                        "angle",
                        Math.max(
                                Ss580.FLATTEST_BRACE_DEG / braces.angleDeg(),
                                braces.angleDeg() / Ss580.STEEPEST_BRACE_DEG),
                        say("The braces are at %.0f° from level, and should be at 30 to 60°.", braces.angleDeg()),
                        List.of()),
                legs == null
                        ? Check.notChecked(
                                Check.Kind.BRACE, floor, "number", "List the pour's legs: falsework: {type, layout}.")
                        : Check.of(
                                Check.Kind.BRACE,
                                floor,
                                "number",
                                needed / braces.pairs(),
                                say(
                                        "There are %d pairs of braces each way, and %.0f are needed.",
                                        braces.pairs(), needed),
                                List.of(say(
                                        "A pair goes to every 2h = %.1f of the %d legs.",
                                        Ss580.supportsPerPair(heightM), legs.count()))));
    }
}
