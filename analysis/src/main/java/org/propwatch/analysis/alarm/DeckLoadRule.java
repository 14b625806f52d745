package org.propwatch.analysis.alarm;

import java.time.Duration;
import java.util.function.Consumer;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.DeckState;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.SiteState;

/** More on a deck than SS 580 allows there: amber, and red while the falsework carries fresh concrete too. */
final class DeckLoadRule implements Rule {
    /** Assumed. */
    private static final Duration STILL_WET = Duration.ofDays(1);

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (DeckState deck : state.decks()) {
            if (deck.kpa() > deck.allowedKpa() + 1e-9) {
                boolean red = state.pours().stream()
                        .anyMatch(pour -> pour.floor().equals(deck.floor())
                                && (pour.phase() == PourState.Phase.POURING
                                        || (pour.phase() == PourState.Phase.POURED
                                                && pour.endedAt() != null
                                                && state.at()
                                                        .isBefore(pour.endedAt().plus(STILL_WET)))));
                findings.accept(new Finding(
                        new Alarm.Key(Alarm.Kind.DECK_LOAD, deck.floor(), deck.zone()),
                        red ? Finding.Level.RED : Finding.Level.AMBER,
                        state.at(),
                        () -> (red ? Words.stop(state) : "Move the load on the deck.") + " "
                                + Tiling.place(deck.floor(), deck.zone()) + " has " + Words.kpa(deck.kpa())
                                + " kN/m² stored on its falsework, allowed " + Words.kpa(deck.allowedKpa())
                                + ". Spread it, or have it taken off."));
            }
        }
    }
}
