package org.propwatch.ingest.decode;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.mapping.Mapping;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.ShortNames;
import org.propwatch.ingest.reading.SiteChannels;
import org.propwatch.ingest.reading.Tally;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;
import org.propwatch.ingest.store.Rejected;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one way into the store for messages, whatever carried them. Only {@link #readAgain} blocks. */
public final class Intake {
    public static final int MAX_MESSAGE_BYTES = 1 << 20;
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int READ_AGAIN_AT_ONCE = 50;

    /** @param messages how many were read, and {@code left} how many of the mappings' topics are still set aside */
    public record ReadAgain(int messages, int left, Tally.Counts counts) {}

    private final SeenIds ids = new SeenIds();
    private final ReadingStore store;
    private final SiteDirectory sites;
    private final Clock clock;
    private final Dating dating = new Dating();
    private final Map<String, LastMessages> lastMessages = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Long>> clockErrorsMs = new ConcurrentHashMap<>();
    private final AtomicLong lastLoggedMs = new AtomicLong();

    public Intake(ReadingStore store, SiteDirectory sites, Clock clock) {
        this.store = store;
        this.sites = sites;
        this.clock = clock;
    }

    /** The site that one of PropWatch's own topics names, or null for any other topic. */
    public static @Nullable String siteNamedBy(String topic) {
        int from = PropWatchDecoder.ROOT.length() + 1;
        int to = topic.indexOf('/', from);
        return topic.startsWith(PropWatchDecoder.ROOT + "/")
                ? topic.substring(from, to < 0 ? topic.length() : to)
                : null;
    }

    /** For each device heard since the start, how far the newest time in its last message was ahead of its arrival. */
    public Map<String, Long> clockErrorsMs(String site) {
        return Collections.unmodifiableMap(clockErrorsMs.getOrDefault(site, Map.of()));
    }

    /**
     * Decodes and stores a message. One that cannot be read is stored with the reason instead.
     *
     * @param replayed whether it is of unknown age, having been retained by a broker or queued there
     * @return completes when the message is on disk, which is the time to acknowledge it
     */
    public CompletableFuture<Delivery> accept(String site, String topic, byte[] payload, boolean replayed) {
        CompletableFuture<Delivery> stored = queue(site, topic, payload, replayed);
        commit();
        return stored;
    }

    /** Has whatever is queued stored now. */
    @Internal
    public void commit() {
        store.commitQueued();
    }

    /** As {@link #accept}, for one of several messages that came together, so that they share a commit. Call {@link #commit} after the last. */
    @Internal
    public CompletableFuture<Delivery> queue(String site, String topic, byte[] payload, boolean replayed) {
        Instant now = Instant.ofEpochMilli(clock.millis());
        Decoded decoded = decode(site, topic, payload, now, replayed, sites.mappingsOf(site));
        Delivery delivery = delivery(site, topic, payload, now, replayed, decoded, dating, store.shortNames(site));
        if (!replayed && !delivery.readings().isEmpty()) {
            noteClock(site, decoded, now.toEpochMilli());
        }
        Rejected rejected = delivery.rejected();
        if (rejected != null && clock.millis() / 1000 != lastLoggedMs.getAndSet(clock.millis()) / 1000) {
            LOG.warn("Set aside a message on {}: {}", BadInputException.quote(topic), rejected.reason());
        }
        return store.queue(delivery).thenApply(stored -> {
            lastMessages(site).add(topic, payload, delivery);
            return delivery;
        });
    }

    public LastMessages lastMessages(String site) {
        return lastMessages.computeIfAbsent(site, id -> new LastMessages());
    }

    /** What a message would give with these mappings. Nothing is stored, so its tally lacks the readings. */
    public Delivery preview(String site, String topic, byte[] payload, List<Mapping> mappings) {
        Instant now = Instant.ofEpochMilli(clock.millis());
        return delivery(
                site,
                topic,
                payload,
                now,
                false,
                decode(site, topic, payload, now, false, mappings),
                new Dating(),
                store.shortNames(site).copy());
    }

    /** Runs the site's mappings over the messages that were set aside on their topics, each as of its arrival. */
    public synchronized ReadAgain readAgain(String site) {
        List<Mapping> mappings = sites.mappingsOf(site);
        Tally tally = new Tally();
        int read = 0;
        int left = 0;
        for (List<ReadingStore.SetAside> page = store.setAside(site, Long.MAX_VALUE, READ_AGAIN_AT_ONCE);
                !page.isEmpty();
                page = store.setAside(site, page.get(page.size() - 1).id(), READ_AGAIN_AT_ONCE)) {
            List<Long> whole = new ArrayList<>();
            List<CompletableFuture<Tally>> stored = new ArrayList<>();
            for (ReadingStore.SetAside old : page) {
                Rejected message = old.message();
                if (isMapped(message.topic(), mappings)) {
                    byte[] payload = message.bytes();
                    Decoded decoded = decode(site, message.topic(), payload, message.at(), !old.live(), mappings);
                    Delivery found = delivery(
                            site,
                            message.topic(),
                            payload,
                            message.at(),
                            !old.live(),
                            decoded,
                            new Dating(),
                            store.shortNames(site));
                    if (!found.readings().isEmpty()) {
                        stored.add(store.append(
                                        new Delivery(site, message.at(), found.readings(), null, found.tally(), false))
                                .thenApply(done -> found.tally()));
                    }
                    if (found.rejected() == null) {
                        whole.add(old.id());
                    } else {
                        left++;
                    }
                }
            }
            stored.forEach(each -> tally.add(each.join()));
            store.markRead(whole);
            read += whole.size();
        }
        return new ReadAgain(read, left, tally.counts());
    }

    /** Stores a message with a reason, and takes no reading from it. */
    public CompletableFuture<Boolean> setAside(String site, String topic, byte[] payload, String reason) {
        Tally tally = new Tally();
        tally.add(Fate.DAMAGED, 1);
        return store.append(new Delivery(
                site, clock.instant(), List.of(), rejected(clock.instant(), topic, reason, payload), tally, false));
    }

    /** Completes after all that came before it, so that a message which is not stored is still acknowledged in its turn. */
    public CompletableFuture<Boolean> flush(String site) {
        return store.append(new Delivery(site, clock.instant(), List.of()));
    }

    private Decoded decode(
            String site, String topic, byte[] payload, Instant now, boolean replayed, List<Mapping> mappings) {
        Decoded decoded = new Decoded(
                sites.channelsOf(site).named()::contains,
                channel -> store.has(site, channel),
                id -> ids.isRepeat(site, id));
        if (payload.length > MAX_MESSAGE_BYTES) {
            decoded.drop(Fate.DAMAGED, 1);
            decoded.complain("the message is over the limit of 1 MiB: send it in parts");
        } else if (isMapped(topic, mappings)
                || !PlainMessage.decode(site, topic, payload, now.toEpochMilli(), decoded)) {
            Formats.decode(
                    site,
                    topic,
                    new Message(
                            topic, payload, sites.zoneOf(site).orElse(ZoneOffset.UTC), now.toEpochMilli(), replayed),
                    mappings,
                    decoded);
        }
        return decoded;
    }

    private static boolean isMapped(String topic, List<Mapping> mappings) {
        return !mappings.isEmpty() && mappings.stream().anyMatch(mapping -> mapping.isForTopic(topic));
    }

    private Delivery delivery(
            String site,
            String topic,
            byte[] payload,
            Instant now,
            boolean replayed,
            Decoded decoded,
            Dating times,
            ShortNames names) {
        SiteChannels channels = sites.channelsOf(site);
        List<Reading> readings = times.readings(
                site,
                decoded,
                now.toEpochMilli(),
                replayed,
                (reading, alias) -> names.name(reading, alias, channels, same -> same));
        if (!store.hasRoomFor(site, readings)) {
            int all = readings.size();
            readings.removeIf(reading ->
                    !store.has(site, reading.channel()) && !channels.named().contains(reading.channel()));
            if (readings.size() < all) {
                decoded.drop(Fate.NO_ROOM, all - readings.size());
                decoded.complain("the site would have more than " + ReadingStore.MAX_CHANNELS_PER_SITE + " channels");
            }
        }
        String complaint = decoded.complaint();
        return new Delivery(
                site,
                now,
                readings,
                complaint == null ? null : rejected(now, topic, complaint, payload),
                decoded.tally(),
                !replayed);
    }

    private static Rejected rejected(Instant at, String topic, String reason, byte[] payload) {
        return Rejected.of(at, topic, reason, Arrays.copyOf(payload, Math.min(payload.length, MAX_MESSAGE_BYTES)));
    }

    private void noteClock(String site, Decoded decoded, long nowMs) {
        long newestMs = Long.MIN_VALUE;
        for (Decoded.Value value : decoded.values()) {
            newestMs = Math.max(newestMs, requireNonNullElse(value.timeMs(), Long.MIN_VALUE));
        }
        if (newestMs != Long.MIN_VALUE) {
            clockErrorsMs
                    .computeIfAbsent(site, id -> new ConcurrentHashMap<>())
                    .put(decoded.device(), newestMs - nowMs);
        }
    }
}
