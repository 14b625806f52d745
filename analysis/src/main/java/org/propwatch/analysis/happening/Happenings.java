package org.propwatch.analysis.happening;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.timeline.Stage;

/** Puts a log into words, oldest first, each line with the event that would confirm it. */
final class Happenings {
    private final Job job;
    private final FoundLog log;
    private final Assembly assembly;
    private final Stage stage;

    Happenings(Job job, FoundLog log) {
        this.job = job;
        this.log = log;
        assembly = log.model().assembly();
        stage = job.timeline().at(log.timeMs());
    }

    List<Happening> list() {
        Stream<Happening> changes = Stream.concat(log.changes().all().stream(), log.creeping().stream())
                .filter(change -> change.seen() != null && change.isWorthTelling(log.model()))
                .map(this::of);
        return Stream.of(
                        changes,
                        lost(),
                        Stream.ofNullable(log.front()).flatMap(this::of),
                        Stream.ofNullable(log.strike()).flatMap(this::of))
                .flatMap(some -> some)
                .sorted(Comparator.comparing(Happening::at))
                .toList();
    }

    private Happening of(Change change) {
        int prop = change.sighting().prop();
        String floor = assembly.floor(change.slab()).id();
        String place = place(floor, change.zone());
        boolean open = change.open() != 0;
        double size = open ? change.open() : change.size();
        String when = (change.pace() == Change.Pace.CREEPING || change.pace() == Change.Pace.UNSEEN
                        ? " by "
                        : change.pace() == Change.Pace.GRADUAL ? " from " : " at ")
                + clock(change.atMs());
        String kpa = String.format(Locale.ROOT, "%.1f kN/m²", Math.abs(size));
        Map<String, Object> adjusted =
                event(new Event.BackpropsAdjusted(Instant.ofEpochMilli(change.atMs()), floor, zoneId(change.zone())));
        Happening.Kind kind;
        String message;
        Map<String, Object> event = null;
        switch (change.kind()) {
            case ONE_GAUGE -> {
                kind = Happening.Kind.GAUGE_DISAGREES;
                message = String.format(
                        Locale.ROOT,
                        "%s reads %.1f kN %s than expected%s, and no other gauge bears it out.",
                        capital(gauge(prop)),
                        Math.abs(size),
                        size > 0 ? "more" : "less",
                        when.replaceFirst(" \\w+ ", " since "));
            }
            case PROPS -> {
                kind = size < 0 ? Happening.Kind.PROPS_EASED : Happening.Kind.PROPS_TIGHTENED;
                message = "The props under " + place + (size < 0 ? " lost" : " gained") + " about " + kpa + when + ".";
                event = adjusted;
            }
            case STRIKE -> {
                kind = Happening.Kind.STRIKE;
                floor = job.site().floors().get(assembly.floor(0).index() + 1).id();
                message = "The props under " + place + " began to fall back" + when + ", as they do when " + floor
                        + " is struck.";
                event = event(new Event.StrikeStart(Instant.ofEpochMilli(change.atMs()), floor, null));
            }
            default -> {
                kind = size > 0 ? Happening.Kind.LOAD_ON : Happening.Kind.LOAD_OFF;
                message = "About " + kpa + (size > 0 ? " was put on " : " was taken off ") + place + when + ".";
                event = storedLoad(change, floor);
            }
        }
        boolean alone = change.sighting().alone();
        Change.Answered answer = change.answer();
        Happening.Status status = answer != null && !(open && change.isLoad())
                ? Happening.Status.LOGGED
                : !open
                        ? Happening.Status.OVER
                        : change.isWaiting(log.timeMs()) ? Happening.Status.WAITING : Happening.Status.UNLOGGED;
        return new Happening(
                kind,
                status,
                floor,
                change.zone().id(),
                null,
                Instant.ofEpochMilli(change.atMs()),
                change.kind() == Change.Kind.ONE_GAUGE ? null : Math.abs(size),
                alone ? assembly.position(prop).id() : null,
                alone ? instrument(prop) : null,
                answer == null ? null : Instant.ofEpochMilli(answer.atMs()),
                answer == null ? null : answer.kpa(),
                message
                        + (alone && change.kind() != Change.Kind.ONE_GAUGE
                                ? " This rests on one gauge: " + gauge(prop).substring("gauge ".length()) + "."
                                : ""),
                status == Happening.Status.LOGGED || status == Happening.Status.OVER ? null : event);
    }

    /** The event gives all that is stored on the zone, so it adds what the log already had there, and goes after the log's last word. */
    private Map<String, Object> storedLoad(Change change, String floor) {
        double loggedKpa = assembly.tiling(change.slab())
                .mean(
                        change.zone(),
                        SlabLoads.stored(job.building(), assembly.floor(change.slab()), stage)
                                .storedKpa());
        long atMs = stage.of(assembly.floor(change.slab())).stored().stream()
                .filter(load ->
                        load.zone() == null || load.zone().equals(change.zone().id()))
                .mapToLong(load -> load.at().toEpochMilli() + 1000)
                .reduce(change.atMs(), Math::max);
        double kpa = loggedKpa + change.open();
        return event(new Event.StoredLoad(
                Instant.ofEpochMilli(atMs),
                floor,
                kpa < Change.SMALL_KPA ? 0 : Math.round(10 * kpa) / 10.0,
                zoneId(change.zone())));
    }

    private Stream<Happening> lost() {
        long[] sinceMs = log.loading().lost().sinceMs();
        return IntStream.range(0, sinceMs.length)
                .filter(prop -> sinceMs[prop] != Readings.NEVER)
                .mapToObj(prop -> {
                    String floor = assembly.floor(assembly.levelOf(prop)).id();
                    String id = assembly.position(prop).id();
                    Instant at = Instant.ofEpochMilli(sinceMs[prop]);
                    return new Happening(
                            Happening.Kind.PROPS_LOST,
                            Happening.Status.UNLOGGED,
                            floor,
                            log.model().zoneOf(prop).id(),
                            null,
                            at,
                            null,
                            id,
                            instrument(prop),
                            null,
                            null,
                            "Prop " + id + " under " + floor + " has carried next to nothing since "
                                    + clock(sinceMs[prop]) + ".",
                            event(new Event.BackpropsRemoved(at, floor, List.of(id))));
                });
    }

    private Stream<Happening> of(PourFront front) {
        Pour pour = front.pour();
        Stage.PourLog tapped = stage.of(pour);
        Long loggedMs = tapped != null
                ? Long.valueOf(tapped.startMs())
                : stage.carriesUnmonitored(assembly.floor(0))
                        ? stage.of(pour.floor()).castMs()
                        : null;
        long atMs = front.shown().firstMs();
        return atMs == Readings.NEVER
                ? Stream.empty()
                : Stream.of(work(
                        Happening.Kind.POUR,
                        pour.floor().id(),
                        pour.id(),
                        atMs,
                        loggedMs,
                        "The gauges under " + assembly.floor(0).id() + " first showed the concrete of pour " + pour.id()
                                + " at " + clock(atMs) + ".",
                        new Event.PourStart(Instant.ofEpochMilli(atMs), pour.id())));
    }

    private Stream<Happening> of(Strike strike) {
        long atMs = strike.shown().firstMs();
        String floor = job.site().floors().get(assembly.floor(0).index() + 1).id();
        return atMs == Readings.NEVER
                ? Stream.empty()
                : Stream.of(work(
                        Happening.Kind.STRIKE,
                        floor,
                        null,
                        atMs,
                        strike.loggedMs(),
                        "The props under " + assembly.floor(0).id() + " began to fall back at " + clock(atMs) + ", as "
                                + floor + " was struck.",
                        new Event.StrikeStart(Instant.ofEpochMilli(atMs), floor, null)));
    }

    private Happening work(
            Happening.Kind kind,
            String floor,
            @Nullable String pour,
            long atMs,
            @Nullable Long loggedMs,
            String message,
            Event event) {
        return new Happening(
                kind,
                loggedMs != null
                        ? Happening.Status.LOGGED
                        : log.timeMs() - atMs <= Changes.TAP_MS ? Happening.Status.WAITING : Happening.Status.UNLOGGED,
                floor,
                Tiling.WHOLE_FLOOR,
                pour,
                Instant.ofEpochMilli(atMs),
                null,
                null,
                null,
                loggedMs == null ? null : Instant.ofEpochMilli(loggedMs),
                null,
                message,
                loggedMs == null ? event(event) : null);
    }

    private static Map<String, Object> event(Event event) {
        return event.fields();
    }

    private @Nullable String instrument(int prop) {
        Instrument instrument = assembly.props(assembly.levelOf(prop))
                .instruments()
                .get(assembly.position(prop).id());
        return instrument == null ? null : instrument.id();
    }

    private String gauge(int prop) {
        return "gauge " + instrument(prop) + " on prop "
                + assembly.position(prop).id() + " under "
                + assembly.floor(assembly.levelOf(prop)).id();
    }

    private static String capital(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private static @Nullable String zoneId(Tiling.Zone zone) {
        return zone.id().equals(Tiling.WHOLE_FLOOR) ? null : zone.id();
    }

    private static String place(String floor, Tiling.Zone zone) {
        return Tiling.place(floor, zone.id());
    }

    /** With the date, unless it is today's. */
    private String clock(long ms) {
        ZonedDateTime time = Instant.ofEpochMilli(ms).atZone(job.site().timezone());
        boolean today = time.toLocalDate()
                .equals(Instant.ofEpochMilli(log.timeMs())
                        .atZone(time.getZone())
                        .toLocalDate());
        return time.format(DateTimeFormatter.ofPattern(today ? "HH:mm" : "HH:mm 'on' d MMM", Locale.ENGLISH));
    }
}
