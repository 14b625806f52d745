package org.propwatch.analysis.falsework;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** The loads that a pour's deck is checked for, by tile of its own floor. */
public final class Deck {
    /** A load that is stored on it, where it is furthest over what is allowed. */
    public record Stored(String zone, double kpa, double allowedKpa) {}

    final Building building;
    final Pour pour;
    final double[] storedKpa;

    Deck(Building building, Pour pour, Stage stage) {
        this.building = building;
        this.pour = pour;
        storedKpa = DeckLoads.onDeckKpa(building, pour.floor(), stage);
    }

    /** Each zone that has a load on a deck of this floor. */
    public static List<Stored> stored(Building building, Floor floor, Stage stage) {
        List<Event.StoredLoad> loads = stage.of(floor).stored();
        if (loads.isEmpty()) {
            return List.of();
        }
        double[] kpa = DeckLoads.onDeckKpa(building, floor, stage);
        double[] allowedKpa = Vectors.of(kpa.length, tile -> Ss580.LEAST_IMPOSED_KPA);
        building.site()
                .heavyZonesOf(floor)
                .forEach(zone -> Arrays.stream(building.tilesOf(floor, zone.id()))
                        .forEach(tile -> allowedKpa[tile] = Math.max(allowedKpa[tile], zone.kpa())));
        String[] zones = new String[kpa.length];
        loads.forEach(load -> Arrays.stream(building.tilesOf(floor, load.zone()))
                .forEach(tile -> zones[tile] = requireNonNullElse(load.zone(), Tiling.WHOLE_FLOOR)));
        return List.copyOf(IntStream.range(0, kpa.length)
                .filter(tile -> kpa[tile] > 0)
                .mapToObj(tile -> new Stored(zones[tile], kpa[tile], allowedKpa[tile]))
                .collect(Collectors.toMap(
                        Stored::zone,
                        each -> each,
                        BinaryOperator.minBy(Comparator.comparingDouble(Stored::allowedKpa)),
                        LinkedHashMap::new))
                .values());
    }

    double concreteKpa() {
        return Math.max(
                pour.concreteKpa(),
                pour.formwork().toSs580() ? Ss580.WET_KN_PER_M3 * pour.floor().thicknessMm() / 1000 : 0);
    }

    /** Concrete, falsework and the imposed load. */
    double designKpa() {
        return concreteKpa() + pour.falseworkKpa() + Math.max(Ss580.LEAST_IMPOSED_KPA, pour.allowedWorkingKpa());
    }

    /** What is stored, or may be. */
    double[] heaviestKpa() {
        double[] kpa = storedKpa.clone();
        pour.formwork()
                .heavyZones()
                .forEach(zone -> Arrays.stream(building.tilesOf(pour.floor(), zone.id()))
                        .forEach(tile -> kpa[tile] = Math.max(kpa[tile], zone.kpa())));
        return kpa;
    }

    double mostOf(double[] tileKpa) {
        return Arrays.stream(building.tilesOf(pour))
                .mapToDouble(tile -> tileKpa[tile])
                .max()
                .orElse(0);
    }

    double pointKn() {
        return pour.formwork().heavyZones().stream()
                .mapToDouble(Formwork.HeavyZone::pointKn)
                .max()
                .orElse(0);
    }
}
