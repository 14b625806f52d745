package org.propwatch.analysis.alarm;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.Internal;

/** Ties the alarms that one happening raises together, so that people read one line for it. */
@Internal
public final class Causes {
    /** An overloaded prop keeps its own line, since it needs seeing to whatever the cause. */
    private static final Set<Alarm.Kind> EFFECTS = EnumSet.of(
            Alarm.Kind.SLAB_OVERLOAD,
            Alarm.Kind.PROP_UNLOADED,
            Alarm.Kind.UNLOGGED_LOAD,
            Alarm.Kind.FORECAST,
            Alarm.Kind.DEVIATION);

    /** The most telling first. */
    private static final List<Happening.Kind> FAULTS = List.of(
            Happening.Kind.PROPS_LOST,
            Happening.Kind.LOAD_ON,
            Happening.Kind.PROPS_EASED,
            Happening.Kind.GAUGE_DISAGREES);

    private Causes() {}

    /** A label that all the alarms from one happening share; null if none is behind this one. */
    public static @Nullable String of(SiteState state, Alarm.Key key) {
        if (!EFFECTS.contains(key.kind())) {
            return null;
        }
        if (key.kind() == Alarm.Kind.SLAB_OVERLOAD && carriesOnlyItself(state, key)) {
            return "own_weight " + key.floor();
        }
        boolean onProp = key.kind() == Alarm.Kind.PROP_UNLOADED;
        String zone = !onProp
                ? key.subject()
                : state.props().stream()
                        .filter(prop -> !prop.falsework()
                                && prop.floor().equals(key.floor())
                                && prop.id().equals(key.subject()))
                        .map(PropState::zone)
                        .findFirst()
                        .orElse("");
        return in(state, zone)
                .findFirst()
                .map(found -> Names.of(found.kind()) + " " + found.floor() + " " + found.at())
                .orElse(null);
    }

    /** A floor that is struck too young is over in every zone for one reason, whatever is happening under it. */
    private static boolean carriesOnlyItself(SiteState state, Alarm.Key key) {
        return state.slab(key.floor(), key.subject()).stream()
                .anyMatch(slab -> slab.basis() == SlabState.Basis.DECLARED
                        && slab.sum() != null
                        && slab.loadKpa() != null
                        && slab.loadKpa() <= slab.sum().selfWeightKpa());
    }

    /** What nobody has accounted for in a zone, on any floor, since trouble on one slab reaches those under it. */
    static Stream<Happening> in(SiteState state, String zone) {
        return state.happenings().stream()
                .filter(found ->
                        (found.status() == Happening.Status.UNLOGGED || found.status() == Happening.Status.WAITING)
                                && found.zone().equals(zone)
                                && FAULTS.contains(found.kind()))
                .sorted(Comparator.comparing(found -> FAULTS.indexOf(found.kind())));
    }
}
