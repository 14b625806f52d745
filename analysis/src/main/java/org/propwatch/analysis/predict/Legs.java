package org.propwatch.analysis.predict;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.falsework.Ss580;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.Vectors;

/** The forces in a pour's falsework legs. Each carries the part of the pour that is nearest to it, whatever the method. */
final class Legs {

    private Legs() {}

    /** None if the site file does not list them. Earlier parts of the floor count if they still stand on the same legs. */
    static List<Prediction.Leg> of(Planner planner, Pour pour, @Nullable Long timeMs) {
        PropSet legs = pour.falsework();
        if (legs == null) {
            return List.of();
        }
        Building building = planner.building();
        List<Pour> parts = Stream.concat(Stream.of(pour), planner.earlierParts(pour, timeMs).stream())
                .filter(part -> part.falsework() != null
                        && part.falsework().layout().id().equals(legs.layout().id()))
                .toList();
        double[] expectedKpa = tileKpa(building, parts, Pour::workingKpa);
        double[] designKpa =
                tileKpa(building, parts, part -> Math.max(Ss580.LEAST_IMPOSED_KPA, part.allowedWorkingKpa()));
        double[] deckKn = DeckLoads.onLegsKn(building, pour, planner.stage(timeMs));
        double[][] carriedM2 = building.carriedM2(legs.layout(), building.site().below(pour.floor()));
        Double allowedKn = Capacity.of(building.site(), legs, pour.floor()).allowedKn();
        Plan plan = pour.floor().plan();
        return IntStream.range(0, legs.count())
                .mapToObj(leg -> {
                    Layout.Position position = legs.layout().positions().get(leg);
                    Coordinate at = position.at();
                    // A leg on the mirror edge of a panel carries as much again from the bay beyond.
                    double share = plan == null || at == null ? 1 : plan.shareAt(at);
                    return new Prediction.Leg(
                            pour.floor().id(),
                            position.id(),
                            at == null ? null : at.x,
                            at == null ? null : at.y,
                            Vectors.dot(carriedM2[leg], expectedKpa) / share + deckKn[leg],
                            Vectors.dot(carriedM2[leg], designKpa) / share + deckKn[leg],
                            allowedKn);
                })
                .toList();
    }

    /** Parts share a tile only on a floor with no plan, where a leg's area already takes in all of them. */
    private static double[] tileKpa(Building building, List<Pour> parts, ToDoubleFunction<Pour> imposedKpa) {
        return Vectors.of(
                building.footprint(parts.get(0)).length,
                tile -> parts.stream()
                        .mapToDouble(part -> building.footprint(part)[tile]
                                * (part.concreteKpa() + part.falseworkKpa() + imposedKpa.applyAsDouble(part)))
                        .max()
                        .orElseThrow());
    }
}
