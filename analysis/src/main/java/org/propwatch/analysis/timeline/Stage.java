package org.propwatch.analysis.timeline;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;

/** The state of the job between one event and the next. */
public final class Stage {
    /** What has happened to one floor. Times are in milliseconds since 1970. */
    public static final class FloorLog {
        @Nullable
        Long castMs;

        @Nullable
        Long struckMs;

        /** Of a floor that has no pour logged; a pour has its own. */
        @Nullable
        Long strikeStartMs;

        final List<Event.Strength> tests = new ArrayList<>();
        final Set<String> pours = new LinkedHashSet<>();
        final Map<String, Long> installedMs = new HashMap<>();
        final List<Event.StoredLoad> stored = new ArrayList<>();
        final Map<String, Long> removedEarlyMs = new TreeMap<>();
        long proppedMs = Long.MIN_VALUE;
        long changedMs = Long.MIN_VALUE;
        long emptiedMs = Long.MIN_VALUE;
        boolean everPropped;

        /** When its youngest concrete was placed, or null. If only part of it has been struck, that part's. */
        public @Nullable Long castMs() {
            return castMs;
        }

        public @Nullable Long struckMs() {
            return struckMs;
        }

        public Event.@Nullable Strength test() {
            return tests.isEmpty() ? null : tests.get(tests.size() - 1);
        }

        /** Oldest first. */
        public List<Event.Strength> tests() {
            return Collections.unmodifiableList(tests);
        }

        /** The backprops under it, with when each went in. */
        public Map<String, Long> installedMs() {
            return Collections.unmodifiableMap(installedMs);
        }

        /** Backprops that were taken out under a pour and have not been put back. */
        public Map<String, Long> removedEarlyMs() {
            return Collections.unmodifiableMap(removedEarlyMs);
        }

        public List<Event.StoredLoad> stored() {
            return Collections.unmodifiableList(stored);
        }

        /** When the level of backprops under it was last put in from nothing. */
        public long proppedMs() {
            return proppedMs;
        }

        /** When the last of the backprops under it came out. */
        public long emptiedMs() {
            return emptiedMs;
        }

        /** When the load on it, or the props under it, were last declared to have changed. */
        public long changedMs() {
            return changedMs;
        }
    }

    /** @param endMs null while concrete is still being placed */
    public record PourLog(Pour pour, long startMs, @Nullable Long endMs, List<Event.Placed> placed) {
        /** The latest total for the whole pour, or the sum of the zones' latest totals if that is more. */
        public double placedM3() {
            Map<String, Double> latest = placedByZone();
            double whole = requireNonNullElse(latest.remove(Tiling.WHOLE_FLOOR), 0.0);
            return Math.max(
                    whole,
                    latest.values().stream().mapToDouble(Double::doubleValue).sum());
        }

        /** Whether its newest concrete is under a day old. */
        public boolean isFreshAt(long timeMs) {
            return timeMs - lastPlacedMs() < Duration.ofDays(1).toMillis();
        }

        public long lastPlacedMs() {
            return requireNonNullElse(
                    endMs,
                    placed.isEmpty()
                            ? startMs
                            : placed.get(placed.size() - 1).at().toEpochMilli());
        }

        public Map<String, Double> placedByZone() {
            Map<String, Double> latest = new TreeMap<>();
            placed.forEach(total -> latest.put(requireNonNullElse(total.zone(), Tiling.WHOLE_FLOOR), total.totalM3()));
            return latest;
        }
    }

    /**
     * An instrument's zero.
     *
     * @param forceKn what the prop carried then; null for its declared preload
     */
    public record Zero(long atMs, @Nullable Double forceKn) {}

    /**
     * An instrument on a prop under a floor.
     *
     * @param legOf the pour, if the prop is one of its falsework legs
     */
    public record Fitting(
            Instrument instrument,
            Floor floor,
            String position,
            PropSet props,
            long sinceMs,
            @Nullable Pour legOf) {}

    private final Site site;
    private final List<FloorLog> floors;
    private final Ledger ledger;
    private final int highestReached;
    private final Map<String, Fitting> fittings = new LinkedHashMap<>();
    private final Map<String, Fitting> fittingsByChannel = new HashMap<>();

    Stage(Site site, List<Event> events) {
        this.site = site;
        ledger = new Ledger(site);
        events.forEach(ledger::apply);
        ledger.finish();
        floors = ledger.floors;
        highestReached = IntStream.range(0, floors.size())
                .filter(i ->
                        floors.get(i).castMs != null || floors.get(i).struckMs != null || floors.get(i).everPropped)
                .max()
                .orElse(-1);
        for (Floor floor : site.floors()) {
            if (floor.backprops() != null) {
                fit(floor, floor.backprops(), of(floor).installedMs::get, null);
            }
        }
        for (PourLog log : underWay()) {
            if (log.pour.falsework() != null) {
                fit(log.pour.floor(), log.pour.falsework(), position -> log.startMs, log.pour);
            }
        }
    }

    /** An instrument that is listed on two standing props is on the one that went in last. */
    private void fit(Floor floor, PropSet props, Function<String, @Nullable Long> sinceMs, @Nullable Pour legOf) {
        props.instruments().forEach((position, instrument) -> {
            Long ms = sinceMs.apply(position);
            if (ms != null) {
                fittings.merge(
                        instrument.id(),
                        new Fitting(instrument, floor, position, props, ms, legOf),
                        (old, fresh) -> fresh.sinceMs >= old.sinceMs ? fresh : old);
            }
        });
    }

    /** The instrument on a standing prop that takes its force from this channel, or null. */
    public @Nullable Fitting fittingOn(String channel) {
        if (fittingsByChannel.isEmpty()) {
            fittings.values()
                    .forEach(fitting -> fitting.instrument
                            .gauges()
                            .forEach(gauge -> gauge.channels().forEach(name -> fittingsByChannel.put(name, fitting))));
        }
        return fittingsByChannel.get(channel);
    }

    /** Every instrument that is on a standing prop. */
    public Collection<Fitting> fittings() {
        return Collections.unmodifiableCollection(fittings.values());
    }

    /** The instrument on a standing prop, or null. */
    public @Nullable Fitting fitting(Floor floor, PropSet props, String position) {
        Instrument instrument = props.instruments().get(position);
        Fitting fitting = instrument == null ? null : fittings.get(instrument.id());
        return fitting != null
                        && fitting.floor.index() == floor.index()
                        && fitting.props.layout().id().equals(props.layout().id())
                ? fitting
                : null;
    }

    public FloorLog of(Floor floor) {
        return floors.get(floor.index());
    }

    public @Nullable PourLog of(Pour pour) {
        return ledger.pours.get(pour.id());
    }

    /** The pours of a floor that have started. */
    public List<PourLog> partsOf(Floor floor) {
        return of(floor).pours.stream()
                .map(id -> requireNonNull(ledger.pours.get(id)))
                .toList();
    }

    public @Nullable Zero zeroOf(Instrument instrument) {
        return ledger.zeros.get(instrument.id());
    }

    public boolean isOutOfService(Instrument instrument) {
        return ledger.outOfService.contains(instrument.id());
    }

    /** Whether the slab carries load: it has been struck or backpropped, or the job has gone on above it. */
    public boolean isStanding(Floor floor) {
        FloorLog log = of(floor);
        if (floor.ground() || log.struckMs != null || log.everPropped || floor.index() < highestReached) {
            return true;
        }
        return log.castMs == null
                && site.pours().stream().allMatch(pour -> pour.floor().index() > floor.index());
    }

    /** Whether a floor above was cast with no monitoring and still rests on this one. */
    public boolean carriesUnmonitored(Floor floor) {
        if (floor.index() + 1 == floors.size()) {
            return false;
        }
        Floor above = site.floors().get(floor.index() + 1);
        return of(above).castMs != null
                && !isStanding(above)
                && underWayOn(floor).isEmpty();
    }

    /** The pours that have started and have not been struck, in the order they started. */
    public List<PourLog> underWay() {
        return ledger.underWay();
    }

    public boolean isStruck(Pour pour) {
        return ledger.isStruck(pour);
    }

    /** When a pour that has started was struck, or null. */
    public @Nullable Instant struckAt(Pour pour) {
        Long ms = isStruck(pour) ? ledger.partStruckMs.get(pour.id()) : null;
        return ms == null ? null : Instant.ofEpochMilli(ms);
    }

    /** When a pour's falsework began to come out; null if it has not, or if it is all out. */
    public @Nullable Long strikeStartMs(Pour pour) {
        return isStruck(pour)
                ? null
                : of(pour) == null ? of(pour.floor()).strikeStartMs : ledger.strikeStartMs.get(pour.id());
    }

    /** The start of the oldest strike of this floor that is still open, or null. */
    public @Nullable Long strikeStartMs(Floor floor) {
        return Stream.concat(
                        Stream.ofNullable(of(floor).strikeStartMs),
                        underWay().stream()
                                .filter(log -> log.pour.floor().index() == floor.index())
                                .map(log -> strikeStartMs(log.pour))
                                .filter(Objects::nonNull))
                .min(Long::compare)
                .orElse(null);
    }

    /** Whether a pour is still under way only because it was too fresh for a strike of its whole floor to mean it. */
    public boolean wasSpared(Pour pour) {
        return ledger.spared.contains(pour.id());
    }

    /** The pours under way that this floor carries. */
    public List<PourLog> underWayOn(Floor support) {
        return underWay().stream()
                .filter(log -> log.pour.floor().index() == support.index() + 1)
                .toList();
    }

    /** Whether a pour's falsework stands: from when the backprops under its support go in, or it starts. */
    public boolean hasFalsework(Pour pour) {
        return !isStruck(pour) && (ledger.pours.containsKey(pour.id()) || of(site.below(pour.floor())).everPropped);
    }

    /** Whether a pour under way bears on the backprops under this floor, or should do. */
    public boolean isUnderPour(Floor floor) {
        return underWay().stream().anyMatch(log -> {
            int support = log.pour.floor().index() - 1;
            return floor.index() <= support
                    && (floor.index() > support - log.pour.backpropLevels()
                            || IntStream.rangeClosed(floor.index() + 1, support)
                                    .noneMatch(i -> floors.get(i).installedMs.isEmpty()));
        });
    }
}
