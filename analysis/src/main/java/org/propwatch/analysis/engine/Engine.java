package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.concrete.FloorStrength;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.estimate.Chain;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.estimate.Estimator;
import org.propwatch.analysis.falsework.Deck;
import org.propwatch.analysis.falsework.FalseworkChecks;
import org.propwatch.analysis.gauge.Anchors;
import org.propwatch.analysis.gauge.Gauges;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.DeckState;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.PunchingState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Reading;

/** Gives the state of a site at any time, from nothing later than that time. Use each engine on one thread. */
public final class Engine {
    private final Site site;
    private final Chains chains;
    private final Building building;
    private final History history;
    private final Timeline timeline;
    private final Anchors anchors;
    private final Gauges gauges;
    private final Curing curing;
    private final Estimator estimator;

    public Engine(Site site, History history) {
        this(site, new Chains(site), history);
    }

    /** @param chains made for the same site file; its events may differ */
    public Engine(Site site, Chains chains, History history) {
        this.site = site;
        this.chains = chains;
        this.history = history;
        building = chains.building().reusedFor(site);
        timeline = new Timeline(site);
        anchors = new Anchors(history);
        gauges = new Gauges(site, timeline, history, anchors);
        curing = new Curing(timeline, history);
        estimator = new Estimator(chains, building, timeline, history, gauges, anchors, curing);
    }

    /** An engine on the same readings with other events, for asking what if. */
    public Engine with(Site other) {
        return new Engine(other, chains, history);
    }

    public Site site() {
        return site;
    }

    public Building building() {
        return building;
    }

    public History history() {
        return history;
    }

    public Timeline timeline() {
        return timeline;
    }

    public Gauges gauges() {
        return gauges;
    }

    /** Call for each reading that is added to the history after the engine has been used. */
    public void readingAdded(Reading reading) {
        readingsAdded(List.of(reading));
    }

    /** The same for many at once. */
    @Internal
    public void readingsAdded(List<Reading> readings) {
        long oldestMs = Long.MAX_VALUE;
        for (Reading reading : readings) {
            oldestMs = Math.min(oldestMs, reading.timeMs());
            curing.forget(reading.channel(), reading.timeMs());
        }
        anchors.forget(oldestMs);
        estimator.forget(oldestMs);
    }

    /** Saves working out again what another engine has, on the same site file and readings, before their events differ. */
    public void carryOnFrom(Engine other, long differsFromMs) {
        anchors.adopt(other.anchors, differsFromMs);
        estimator.adopt(other.estimator, differsFromMs);
    }

    public List<Chain> chainsAt(long timeMs) {
        return chains.at(timeMs, timeline.at(timeMs), curing);
    }

    public Estimator.Result estimate(Chain chain, long timeMs) {
        return estimator.at(chain, timeMs);
    }

    /** The state, with its answer taken from its own numbers and these alarms. */
    public SiteState stateAt(Instant time, List<Alarm> alarms) {
        SiteState state = numbersAt(time.toEpochMilli());
        return Answers.judge(state, site.limits(), Answers.activeIn(state, site.limits(), alarms));
    }

    SiteState numbersAt(long timeMs) {
        Stage stage = timeline.at(timeMs);
        Map<String, FloorStrength> strengths = strengths(timeMs);
        List<PunchingState> punching = new ArrayList<>();
        List<SlabState> slabs = new ArrayList<>();
        List<PropState> props = new ArrayList<>();
        List<String> notices = new ArrayList<>();
        Set<String> underConcrete = new HashSet<>();
        Map<Chain, Estimator.Result> results = new LinkedHashMap<>();
        for (Chain chain : chainsAt(timeMs)) {
            Estimator.Result result = estimator.at(chain, timeMs);
            results.put(chain, result);
            if (result.estimate().filled().length > 0) {
                IntStream.range(0, chain.assembly().levels())
                        .forEach(level ->
                                underConcrete.add(chain.assembly().floor(level).id()));
            }
            SlabReport report = new SlabReport(building, stage, chain, result, strengths);
            slabs.addAll(report.slabs());
            punching.addAll(report.punching());
            props.addAll(new PropReport(building, stage, chain, result).props());
            if (chain.refusal() != null) {
                notices.add("There is no prediction for "
                        + chain.assembly().floor(0).id() + ": " + chain.method().label() + " does not apply, as "
                        + chain.refusal() + ".");
            }
        }
        notices.addAll(Notices.of(this, timeMs));
        return new SiteState(
                site.id(),
                site.name(),
                site.timezone().getId(),
                site.rehearsal(),
                Instant.ofEpochMilli(timeMs),
                new Answer(Answer.Level.UNKNOWN, "No data", ""),
                site.pours().stream().map(pour -> pour(pour, stage, results)).toList(),
                site.floors().stream()
                        .filter(floor -> !floor.ground())
                        .map(floor -> floor(
                                floor,
                                stage,
                                requireNonNull(strengths.get(floor.id())).weakest(),
                                timeMs,
                                underConcrete.contains(floor.id())))
                        .toList(),
                slabs,
                props,
                new MovementReport(this, stage, results, timeMs).instruments(),
                notices,
                results.values().stream()
                        .flatMap(result -> result.happenings().stream())
                        .toList(),
                punching,
                site.floors().stream()
                        .flatMap(floor -> Deck.stored(building, floor, stage).stream()
                                .map(load -> new DeckState(floor.id(), load.zone(), load.kpa(), load.allowedKpa())))
                        .toList());
    }

    /** Every check of the slabs and decks under the estimated forces, the governing one first. It is too slow for each step. */
    public List<Check> checksAt(Instant time) {
        long timeMs = time.toEpochMilli();
        Stage stage = timeline.at(timeMs);
        Map<String, FloorStrength> strengths = strengths(timeMs);
        return Check.worstOfEach(Stream.concat(
                chainsAt(timeMs).stream()
                        .flatMap(chain -> new SlabReport(building, stage, chain, estimator.at(chain, timeMs), strengths)
                                .checks().stream()),
                site.floors().stream().flatMap(floor -> FalseworkChecks.deckLoads(building, floor, stage).stream())));
    }

    public Curing curing() {
        return curing;
    }

    private Map<String, FloorStrength> strengths(long timeMs) {
        return site.floors().stream().collect(Collectors.toMap(Floor::id, floor -> curing.ofParts(floor, timeMs)));
    }

    private PourState pour(Pour pour, Stage stage, Map<Chain, Estimator.Result> results) {
        Stage.PourLog log = stage.of(pour);
        Chain chain = results.keySet().stream()
                .filter(each -> each.pour() != null && each.pour().id().equals(pour.id()))
                .findFirst()
                .orElse(null);
        PourState.Phase phase = stage.isStruck(pour)
                ? PourState.Phase.STRUCK
                : log == null
                        ? PourState.Phase.PLANNED
                        : log.endMs() == null ? PourState.Phase.POURING : PourState.Phase.POURED;
        Estimator.Result result = chain == null ? null : results.get(chain);
        return new PourState(
                pour.id(),
                pour.floor().id(),
                site.below(pour.floor()).id(),
                phase,
                chain == null || chain.refusal() != null ? null : chain.method().label(),
                log == null ? null : Instant.ofEpochMilli(log.startMs()),
                log == null || log.endMs() == null ? null : Instant.ofEpochMilli(log.endMs()),
                building().volumeM3(pour),
                log == null || log.placed().isEmpty() ? null : log.placedM3(),
                result == null || result.basis() != Estimator.Basis.MEASURED
                        ? new double[0]
                        : result.estimate().filled(),
                stage.struckAt(pour));
    }

    private static FloorState floor(
            Floor floor, Stage stage, @Nullable Strength strength, long timeMs, boolean underFoundPour) {
        Stage.FloorLog log = stage.of(floor);
        Long castMs = log.castMs();
        return new FloorState(
                floor.id(),
                stage.isStanding(floor),
                castMs == null ? null : (timeMs - castMs) / (double) Curing.DAY_MS,
                strength == null ? null : strength.cubeMpa(),
                strength == null ? null : strength.source(),
                strength == null ? null : strength.equivalentAgeDays(),
                Building.modulusGpa(floor, strength),
                SlabLimit.limitKpa(floor, strength),
                floor.backprops() == null ? 0 : floor.backprops().count(),
                log.installedMs().size(),
                stage.isUnderPour(floor) || underFoundPour,
                List.copyOf(log.removedEarlyMs().keySet()),
                Optional.ofNullable(stage.strikeStartMs(floor))
                        .map(Instant::ofEpochMilli)
                        .orElse(null));
    }
}
