package org.propwatch.analysis.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.alarm.Rule;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.text.Listing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the active alarms that a change would end, by running the rules with it and without it, as if every gauge went on reading
 * what it last did. */
final class AlarmsAtStake {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmsAtStake.class);
    private static final int MOST_QUOTED = 3;

    /** When the gauges read again, after the change takes effect. */
    private static final List<Long> AGAIN_MS = List.of(1000L, 61_000L);

    private final List<Alarm> active;
    private final Site site;
    private final Chains models;
    private final Supplier<Engine> before;
    private final long nowMs;

    /** @param before may throw, if the site cannot be worked out. Every active alarm is then taken to be at stake */
    AlarmsAtStake(List<Alarm> alarms, Site site, Chains models, Supplier<Engine> before, long nowMs) {
        active = alarms.stream()
                .filter(alarm -> alarm.clearedAt() == null && !alarm.kind().isAboutServer())
                .toList();
        this.site = site;
        this.models = models;
        this.before = before;
        this.nowMs = nowMs;
    }

    /** By another version of the site file, or a withdrawn event. */
    List<Alarm> by(Site after, Chains chains) {
        return ended(
                active,
                after,
                chains,
                Long.MIN_VALUE,
                inEffectAt(site, after, Instant.ofEpochMilli(nowMs)).toEpochMilli());
    }

    /** By a new event. */
    List<Alarm> by(Event event) {
        Site after = site.withEvents(Stream.concat(site.events().stream(), Stream.of(event))
                .sorted(Comparator.comparing(Event::at))
                .toList());
        long atMs = event.at().toEpochMilli();
        return ended(
                active.stream().filter(alarm -> mayEnd(event, alarm.kind())).toList(),
                after,
                models,
                Math.min(nowMs, atMs),
                Math.max(nowMs, atMs));
    }

    /** Work that takes real load off, as a strike or a removal does, ends a slab's overload honestly. It can still excuse a prop. */
    private static boolean mayEnd(Event event, Alarm.Kind kind) {
        boolean slack = kind == Alarm.Kind.PROP_UNLOADED || kind == Alarm.Kind.DEVIATION;
        return event instanceof Event.Struck || event instanceof Event.StrikeStart
                ? slack
                : event instanceof Event.BackpropsRemoved
                        ? kind == Alarm.Kind.PROP_UNLOADED || kind == Alarm.Kind.PROP_OVERLOAD
                        : event instanceof Event.StoredLoad
                                ? !isUnlogged(kind)
                                : event instanceof Event.OutOfService
                                        || event instanceof Event.Zero
                                        || event instanceof Event.ZeroInPlace
                                        || event instanceof Event.BackpropsAdjusted;
    }

    private List<Alarm> ended(List<Alarm> alarms, Site after, Chains chains, long differsFromMs, long inEffectMs) {
        if (alarms.isEmpty()) {
            return alarms;
        }
        try {
            Engine live = before.get();
            SteadyHistory held = new SteadyHistory(
                    live.history(),
                    nowMs,
                    AGAIN_MS.stream().map(ms -> inEffectMs + ms).toList());
            Engine old = new Engine(site, models, held);
            Engine changed = new Engine(after, chains, held);
            old.carryOnFrom(live, nowMs);
            changed.carryOnFrom(live, differsFromMs);
            Map<String, String> floors = renamedFloors(site, after);
            Map<Alarm.Key, Finding.Level> was = levels(old, inEffectMs);
            Map<Alarm.Key, Finding.Level> willBe = levels(changed, inEffectMs);
            return alarms.stream()
                    .filter(alarm -> {
                        Finding.Level level = willBe.getOrDefault(
                                alarm.on(floors.getOrDefault(alarm.floor(), alarm.floor()))
                                        .key(),
                                Finding.Level.CLEAR);
                        return level.compareTo(Finding.Level.AMBER) < 0
                                && level.compareTo(was.getOrDefault(alarm.key(), Finding.Level.CLEAR)) < 0;
                    })
                    .toList();
        } catch (RuntimeException e) {
            LOG.debug("What a change would end is not known", e);
            return alarms;
        }
    }

    /** Now, or the time of the last event of the next day that a change adds. */
    static Instant inEffectAt(Site old, Site changed, Instant now) {
        return changed.events().stream()
                .filter(event -> event.at().isAfter(now)
                        && event.at().isBefore(now.plus(Duration.ofDays(1)))
                        && mayEnd(event, Alarm.Kind.PROP_UNLOADED)
                        && !old.events().contains(event))
                .map(Event::at)
                .max(Comparator.naturalOrder())
                .orElse(now);
    }

    /** Silence is judged before the gauges read again, and all else after. */
    private static Map<Alarm.Key, Finding.Level> levels(Engine engine, long inEffectMs) {
        Map<Alarm.Key, Finding.Level> levels = new HashMap<>();
        for (boolean silence : new boolean[] {true, false}) {
            SiteState state = engine.stateAt(
                    Instant.ofEpochMilli(inEffectMs + (silence ? 0 : Collections.max(AGAIN_MS))), List.of());
            Rule.ALL.forEach(rule -> rule.check(state, engine.site().limits(), finding -> {
                if (silence == (finding.key().kind() == Alarm.Kind.STALE)) {
                    levels.merge(finding.key(), finding.level(), BinaryOperator.maxBy(Comparator.naturalOrder()));
                }
            }));
        }
        return levels;
    }

    /** Old id to new, for each floor whose id has gone and whose place has been taken by an id that is new. */
    static Map<String, String> renamedFloors(Site old, Site changed) {
        List<String> was = old.floors().stream().map(Floor::id).toList();
        List<String> is = changed.floors().stream().map(Floor::id).toList();
        int shift = was.stream()
                .filter(is::contains)
                .findFirst()
                .map(kept -> is.indexOf(kept) - was.indexOf(kept))
                .orElse(0);
        return IntStream.range(Math.max(0, -shift), Math.min(was.size(), is.size() - shift))
                .filter(i -> !is.contains(was.get(i)) && !was.contains(is.get(i + shift)))
                .boxed()
                .collect(Collectors.toMap(was::get, i -> is.get(i + shift)));
    }

    /** @throws ReasonNeededException if there is no reason, and any of these alarms is about more than a missing tap */
    static void checkReason(List<Alarm> ended, String reason, String preface) {
        List<Alarm> serious = ended.stream()
                .filter(alarm -> !isUnlogged(alarm.kind()))
                .sorted(Alarm.BY_URGENCY)
                .toList();
        if (!serious.isEmpty() && reason.isBlank()) {
            throw new ReasonNeededException(preface + "This would end "
                    + (serious.size() == 1 ? "an active alarm" : serious.size() + " active alarms")
                    + " with no change in the readings: "
                    + Listing.of(
                            serious.stream()
                                    .map(alarm -> Names.of(alarm.severity()) + " "
                                            + Names.of(alarm.kind()).replace('_', ' ') + " on " + alarm.floor() + " "
                                            + alarm.subject())
                                    .toList(),
                            MOST_QUOTED)
                    + ". People will be told that, and why. To go ahead, give a reason.");
        }
    }

    private static boolean isUnlogged(Alarm.Kind kind) {
        return kind == Alarm.Kind.UNLOGGED_LOAD || kind == Alarm.Kind.UNLOGGED_POUR;
    }
}
