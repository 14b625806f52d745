package org.propwatch.analysis.falsework;

import static org.propwatch.analysis.check.Working.say;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** Every check of a pour's falsework. */
public final class FalseworkChecks {
    private static final double LARGEST_BEAM_M2 = 0.5;
    private static final double TALLEST_UPRIGHT_M = 2;

    private FalseworkChecks() {}

    /** @param legsKn what each listed leg is designed for by its area, with what is stored on the deck */
    public static List<Check> of(Building building, Pour pour, Stage stage, double[] legsKn) {
        Deck deck = new Deck(building, pour, stage);
        return Stream.of(
                        deckLoads(building, pour.floor(), stage),
                        LegChecks.of(deck, legsKn),
                        BearerChecks.of(deck),
                        Stability.of(deck),
                        unusual(pour))
                .flatMap(List::stream)
                .toList();
    }

    /** The most that each listed leg is checked for. */
    public static double[] heaviestLegsKn(Building building, Pour pour, Stage stage, double[] legsKn) {
        return LegChecks.heaviestKn(new Deck(building, pour, stage), legsKn);
    }

    /** What the heavy-load zones allow beyond what is logged there, on each tile of the slab below. */
    public static double[] allowanceOnSupportKpa(Building building, Pour pour, Stage stage) {
        Deck deck = new Deck(building, pour, stage);
        return pour.formwork().heavyZones().isEmpty()
                ? new double[0]
                : DeckLoads.onSupportKpa(building, pour.floor(), Vectors.minus(deck.heaviestKpa(), deck.storedKpa));
    }

    /** What the falsework must resist as a whole; null if the size of the pour is not known. */
    public static @Nullable Double sidewaysKn(Building building, Pour pour, Stage stage) {
        return Stability.sidewaysKn(new Deck(building, pour, stage));
    }

    public static List<Check> deckLoads(Building building, Floor floor, Stage stage) {
        return Deck.stored(building, floor, stage).stream()
                .map(
                        load -> Check.of(
                                Check.Kind.DECK_LOAD,
                                floor.id(),
                                load.zone(),
                                load.kpa() / load.allowedKpa(),
                                say(
                                        "The deck of %s%s has %.2f kN/m² stored on it, allowed %.2f.",
                                        floor.id(),
                                        load.zone().equals(Tiling.WHOLE_FLOOR) ? "" : " " + load.zone(),
                                        load.kpa(),
                                        load.allowedKpa()),
                                List.of(
                                        "A deck may store 1.5 kN/m², or what a heavy-load zone of the pour allows (SS 580, Singapore's formwork code).")))
                .toList();
    }

    private static List<Check> unusual(Pour pour) {
        Formwork.Unusual unusual = pour.formwork().unusual();
        Map<String, Boolean> flags = new LinkedHashMap<>();
        flags.put("a beam over 0.5 m² in section", unusual.beamM2() > LARGEST_BEAM_M2);
        flags.put("a wall or column over 2 m high", unusual.uprightM() > TALLEST_UPRIGHT_M);
        flags.put("falsework in tiers", unusual.tiered());
        flags.put("casting in layers", unusual.castInLayers());
        return flags.keySet().stream()
                .filter(flags::get)
                .map(flag -> Check.notChecked(
                        Check.Kind.ENGINEER,
                        pour.floor().id(),
                        flag,
                        "Singapore's formwork code, SS 580, wants an engineer's design for " + flag + "."))
                .toList();
    }
}
