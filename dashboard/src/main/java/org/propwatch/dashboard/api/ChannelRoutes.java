package org.propwatch.dashboard.api;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Conflicting;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Stores;
import org.propwatch.analysis.site.ChannelNames;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.ingest.decode.Intake;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Tally;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.SiteReadings;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.TextInput;

/** Readings that come over HTTP, and the view of every channel that commissioning needs. */
final class ChannelRoutes {
    private static final int RECENT = 9;
    private static final int LISTED = 50;
    private static final int MOST_TOPICS = 300;

    /**
     * @param intervalS the usual time between its last few readings
     * @param clockErrorS how far its device's last time stamp was ahead of its arrival, if it sends one
     * @param clockWrong whether that is more than is allowed for
     * @param usedBy the instruments and floors that name it
     */
    record Channel(
            String name,
            double value,
            String unit,
            Instant at,
            @Nullable Double intervalS,
            @Nullable Double clockErrorS,
            boolean clockWrong,
            List<String> usedBy) {}

    /** @param suggestion a channel that has been heard, is not in use, and has a name like this one */
    record Unheard(String usedBy, String channel, @Nullable String suggestion) {}

    record SetAside(long id, Instant at, String topic, String reason, String payload) {}

    /** The last message on a topic. */
    record Message(Instant at, String topic, @Nullable String payload, Tally.Counts values) {}

    /**
     * A channel's conflicts, and the last of them beside the first value for its time.
     *
     * @param clockStopped whether its sender has gone on giving that time as its newest
     */
    record Conflicts(
            String channel,
            long count,
            Instant at,
            @Nullable Double first,
            double other,
            String unit,
            boolean clockStopped) {}

    record Mapped(
            String id, @Nullable String topic, @Nullable String files) {}

    /**
     * @param values what has become of all that the site has been sent
     * @param notices each channel of the site file that two sensors have answered to
     */
    record Commissioning(
            Instant at,
            List<Channel> channels,
            List<Unheard> neverHeard,
            long rejectedCount,
            List<SetAside> rejected,
            Tally.Counts values,
            List<Message> messages,
            List<Conflicts> conflicts,
            List<Mapped> mappings,
            List<String> notices) {}

    record Accepted(int readings, @Nullable String setAside, Tally.Counts values) {}

    private final Stores stores;
    private final Intake intake;

    ChannelRoutes(Stores stores, Intake intake) {
        this.stores = stores;
        this.intake = intake;
    }

    List<Route> routes() {
        return List.of(
                Route.get("sites/{site}/channels", Role.VIEWER, this::commissioning),
                Route.post("sites/{site}/messages", Role.DEVICE, this::message),
                Route.post("sites/{site}/readings", Role.ENGINEER, this::typedIn));
    }

    private Commissioning commissioning(Call call) {
        Site site = call.site().site();
        Map<String, List<String>> users = site.usersOfChannels();
        SiteReadings readings = stores.readings().of(site.id(), true).evenIfArchiveIsDown();
        Map<String, Long> errorsMs = intake.clockErrorsMs(site.id());
        List<String> heard = readings.channels();
        List<Channel> channels = new ArrayList<>();
        for (String name : heard) {
            List<Reading> last = readings.last(name, Long.MAX_VALUE, RECENT);
            long[] gapsMs = IntStream.range(1, last.size())
                    .mapToLong(i -> last.get(i).timeMs() - last.get(i - 1).timeMs())
                    .sorted()
                    .toArray();
            Long errorMs =
                    site.rehearsal() ? null : errorsMs.get(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
            if (!last.isEmpty()) {
                Reading newest = last.get(last.size() - 1);
                channels.add(new Channel(
                        name,
                        newest.value(),
                        newest.unit(),
                        Instant.ofEpochMilli(newest.timeMs()),
                        gapsMs.length == 0 ? null : gapsMs[gapsMs.length / 2] / 1000.0,
                        errorMs == null ? null : errorMs / 1000.0,
                        errorMs != null && Math.abs(errorMs) > Delivery.CLOCK_TOLERANCE.toMillis(),
                        users.getOrDefault(name, List.of())));
            }
        }
        List<String> spare = heard.stream()
                .filter(name -> !users.containsKey(name))
                .limit(2000)
                .toList();
        Set<String> known = Set.copyOf(heard);
        return new Commissioning(
                call.site().now(),
                channels,
                users.entrySet().stream()
                        .filter(use -> !known.contains(use.getKey()))
                        .map(use -> new Unheard(
                                String.join(", ", use.getValue()),
                                use.getKey(),
                                Names.nearest(use.getKey(), spare).orElse(null)))
                        .toList(),
                stores.readings().rejectedCount(site.id()),
                stores.readings().setAside(site.id(), Long.MAX_VALUE, LISTED).stream()
                        .map(kept -> new SetAside(
                                kept.id(),
                                kept.message().at(),
                                kept.message().topic(),
                                kept.message().reason(),
                                startOf(kept.message().payload())))
                        .toList(),
                stores.readings().tally(site.id()).counts(),
                intake.lastMessages(site.id()).newestFirst().stream()
                        .limit(MOST_TOPICS)
                        .map(last -> new Message(
                                last.at(),
                                last.topic(),
                                last.payload() == null ? null : startOf(TextInput.decode(last.payload())),
                                last.tally().counts()))
                        .toList(),
                readings.conflicted().stream()
                        .sorted(Comparator.comparing(each -> !users.containsKey(each.channel())))
                        .limit(LISTED)
                        .map(each -> conflicts(readings, each))
                        .toList(),
                site.mappings().stream()
                        .map(mapping -> new Mapped(mapping.id(), mapping.topic(), mapping.files()))
                        .toList(),
                stores.readings().shortNames(site.id()).doubts(ChannelNames.of(site)));
    }

    private static Conflicts conflicts(SiteReadings readings, SiteReadings.Conflicted found) {
        Reading last = found.last();
        Conflict conflict = readings.conflict(found.channel(), last.timeMs());
        boolean newest = readings.first(found.channel(), last.timeMs() + 1, Long.MAX_VALUE, 1)
                .isEmpty();
        return new Conflicts(
                found.channel(),
                found.count(),
                Instant.ofEpochMilli(last.timeMs()),
                readings.first(found.channel(), last.timeMs(), last.timeMs(), 1).stream()
                        .map(Reading::value)
                        .findFirst()
                        .orElse(null),
                last.value(),
                last.unit(),
                newest && conflict != null && Conflicting.stoppedHeardMs(conflict, last.timeMs()) != null);
    }

    private static String startOf(String payload) {
        return payload.substring(0, Math.min(2000, payload.length()));
    }

    /** Answers only once the message is on disk. One that cannot be read is kept too, and answered with 422. */
    private Reply message(Call call) {
        String site = call.site().id();
        String device = call.query("device");
        String topic =
                device != null ? "propwatch/" + site + "/" + device : requireNonNullElse(call.query("topic"), "");
        if (call.bytes().length > Intake.MAX_MESSAGE_BYTES) {
            throw new Refusal(413, "the message is over the limit of 1 MiB: send it in parts");
        }
        Delivery stored = intake.accept(site, topic, call.bytes(), false).join();
        String reason = stored.rejected() == null ? null : stored.rejected().reason();
        return reason != null && stored.readings().isEmpty()
                ? Reply.json(
                        422, Map.of("error", reason, "values", stored.tally().counts()))
                : Reply.json(
                        200,
                        new Accepted(
                                stored.readings().size(), reason, stored.tally().counts()));
    }

    private Reply typedIn(Call call) {
        LiveSite site = call.site();
        String channel = Names.pick("channel", call.text("channel"), site.site().channels(), name -> name);
        double value = Numbers.parseEither(
                String.valueOf(call.json().getValue("value")).strip());
        Instant at = call.text("time").isEmpty()
                ? site.now()
                : Stamp.instant(call.text("time"), site.site().timezone());
        Delivery delivery = new Delivery(
                site.id(),
                stores.clock().instant(),
                Double.isFinite(value) ? List.of(new Reading(channel, at.toEpochMilli(), value)) : List.of());
        if (delivery.readings().isEmpty()
                || (!site.site().rehearsal()
                        && delivery.isAhead(delivery.readings().get(0)))) {
            throw new BadInputException(
                    delivery.readings().isEmpty() ? "value should be a number" : "that time is in the future");
        }
        if (!stores.readings()
                .of(site.id(), true)
                .first(channel, at.toEpochMilli(), at.toEpochMilli(), 1)
                .isEmpty()) {
            throw new Refusal(
                    409,
                    channel
                            + " already has a reading at that time, and readings are never changed. Enter the right one a second later");
        }
        stores.readings().append(delivery).join();
        stores.logbook().add(site.id(), call.who(), "reading", channel, Numbers.format(value) + " at " + at);
        return Reply.json(201, new Accepted(1, null, delivery.tally().counts()));
    }
}
