package org.propwatch.analysis.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.ingest.Internal;

/**
 * Everything about a site at one time.
 *
 * @param instruments deflection and tilt gauges
 * @param notices things to put right that are not alarms
 * @param happenings what the gauges show to have happened since the props went in
 * @param punching for each slab whose reinforcement is given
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
        List<String> notices,
        List<Happening> happenings,
        List<PunchingState> punching,
        List<DeckState> decks) {
    public SiteState(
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
        this(
                site,
                name,
                timezone,
                rehearsal,
                at,
                answer,
                pours,
                floors,
                slabs,
                props,
                instruments,
                notices,
                List.of(),
                List.of(),
                List.of());
    }

    public SiteState with(Answer other) {
        return new SiteState(
                site,
                name,
                timezone,
                rehearsal,
                at,
                other,
                pours,
                floors,
                slabs,
                props,
                instruments,
                notices,
                happenings,
                punching,
                decks);
    }

    /** The same, with each zone and prop given its verdict. */
    public SiteState judged(Answer other, Function<SlabState, Verdict> ofZone, Function<PropState, Verdict> ofProp) {
        return new SiteState(
                site,
                name,
                timezone,
                rehearsal,
                at,
                other,
                pours,
                floors,
                slabs.stream().map(slab -> slab.with(ofZone.apply(slab))).toList(),
                props.stream().map(prop -> prop.with(ofProp.apply(prop))).toList(),
                instruments,
                notices,
                happenings,
                punching,
                decks);
    }

    /** These figures shown at a later time, with nothing in them taken as current. */
    public SiteState frozen(Instant now, Answer other) {
        return new SiteState(
                site,
                name,
                timezone,
                rehearsal,
                now,
                other,
                pours,
                floors,
                slabs.stream().map(SlabState::stale).toList(),
                props.stream().map(prop -> prop.with(prop.verdict().old())).toList(),
                instruments,
                notices,
                happenings,
                punching,
                decks);
    }

    @Internal
    public Optional<SlabState> slab(String floor, String zone) {
        return slabs.stream()
                .filter(slab -> slab.floor().equals(floor) && slab.zone().equals(zone))
                .findFirst();
    }

    /** Whether a pour has started, by the log or by the gauges, and its floor has not been struck. */
    public boolean hasPourUnderWay() {
        return pours.stream()
                        .anyMatch(pour ->
                                pour.phase() == PourState.Phase.POURING || pour.phase() == PourState.Phase.POURED)
                || happenings.stream().anyMatch(happening -> happening.kind() == Happening.Kind.POUR);
    }
}
