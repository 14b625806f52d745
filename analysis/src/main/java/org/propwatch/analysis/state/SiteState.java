package org.propwatch.analysis.state;

import java.time.Instant;
import java.util.List;

/**
 * Everything about a site at one time.
 *
 * @param instruments deflection and tilt gauges
 * @param notices things to put right that are not alarms
 */
public record SiteState(
        String site,
        String name,
        String timezone,
        boolean rehearsal,
        Instant at,
        Answer answer,
        List<PourState> pours,
        List<FloorState> floors,
        List<SlabState> slabs,
        List<PropState> props,
        List<MovementState> instruments,
        List<String> notices) {

    public SiteState with(Answer other) {
        return new SiteState(
                site, name, timezone, rehearsal, at, other, pours, floors, slabs, props, instruments, notices);
    }

    /** Whether a pour has started and its floor has not been struck. */
    public boolean hasPourUnderWay() {
        return pours.stream()
                .anyMatch(pour -> pour.phase() == PourState.Phase.POURING || pour.phase() == PourState.Phase.POURED);
    }
}
