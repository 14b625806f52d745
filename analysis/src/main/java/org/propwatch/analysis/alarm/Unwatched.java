package org.propwatch.analysis.alarm;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.Internal;

/** What leaves a pour unwatched without raising an alarm. A gauge that is silent or faulty has an alarm of its own. */
@Internal
public final class Unwatched {
    /** How each notice about a concrete probe starts. */
    public static final String PROBE = "The concrete probe of ";

    private Unwatched() {}

    /** The notice for a level of backprops that a pour under way should have. */
    public static String noBackprops(String pour, String floor) {
        return "Pour " + pour + " needs backprops under " + floor
                + ", and none is logged as installed. If they are in, log when they went in.";
    }

    /** That notice for the top level, with which every gauge below drops out of the pour; or null. */
    static @Nullable String noTopLevel(SiteState state) {
        return state.pours().stream()
                .map(pour -> noBackprops(pour.id(), pour.supportedBy()))
                .filter(state.notices()::contains)
                .findFirst()
                .orElse(null);
    }

    /** Each reason, under a name that stays the same while it lasts. Empty unless a pour is under way. */
    public static Map<String, String> reasons(SiteState state) {
        Map<String, String> reasons = new LinkedHashMap<>();
        if (!state.hasPourUnderWay()) {
            return reasons;
        }
        String unzeroed = Answers.unzeroed(state);
        if (unzeroed != null) {
            reasons.put("Needs zeroing", unzeroed);
        }
        Set<String> loaded = state.floors().stream()
                .filter(FloorState::underPour)
                .map(FloorState::id)
                .collect(Collectors.toSet());
        if (state.slabs().stream()
                        .anyMatch(slab -> loaded.contains(slab.floor()) && slab.basis() == SlabState.Basis.UNMEASURED)
                && state.props().stream()
                        .noneMatch(prop -> loaded.contains(prop.floor())
                                && prop.gauge() != null
                                && prop.gauge().staleAt() != null)) {
            reasons.put(
                    "Not measured",
                    "No gauge is in service on the props under the pour, so its loads are only predicted.");
        }
        Optional.ofNullable(noTopLevel(state)).ifPresent(notice -> reasons.put("Not measured", notice));
        state.notices().stream()
                .filter(notice -> notice.startsWith(PROBE))
                .forEach(notice -> reasons.merge("Strength not followed", notice, (one, other) -> one + " " + other));
        return reasons;
    }
}
