package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.text.Listing;

/** The wording that alarm messages share. */
final class Words {
    private static final int MOST_NAMED = 6;

    private Words() {}

    static String kpa(double value) {
        return String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value);
    }

    static String kn(double value) {
        return String.format(Locale.ROOT, "%.1f", Math.abs(value) < 0.05 ? 0 : value);
    }

    /** A sentence naming the gauge, if just one works under a zone. */
    static String onlyGauge(SiteState state, SlabState slab) {
        List<PropState> working = state.props().stream()
                .filter(prop -> prop.source() == PropState.Source.MEASURED
                        && !prop.falsework()
                        && prop.floor().equals(slab.floor())
                        && prop.zone().equals(slab.zone()))
                .toList();
        return working.size() != 1
                ? ""
                : " This rests on one gauge: "
                        + requireNonNull(working.get(0).gauge()).instrument() + " on prop "
                        + working.get(0).id() + " under " + slab.floor() + ".";
    }

    /** What a red alarm asks for. */
    static String stop(SiteState state) {
        return Moment.of(state).order();
    }

    /** "Prop E2 has", or "Props E2 and D3 have", with any noun and verb. */
    static String list(String noun, List<String> ids, String one, String several) {
        return noun + (ids.size() == 1 ? " " : "s ") + Listing.of(ids, MOST_NAMED) + " "
                + (ids.size() == 1 ? one : several);
    }
}
