package org.propwatch.dashboard.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.propwatch.analysis.live.Stores;
import org.propwatch.analysis.site.ChannelNames;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.file.FileSummary;
import org.propwatch.ingest.file.ReadOptions;
import org.propwatch.ingest.file.ReadingFile;
import org.propwatch.ingest.file.ReadingSink;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.ShortNames;
import org.propwatch.ingest.reading.Tally;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** One file on its way into a site. It is read through once before anything is stored, so one that is refused leaves nothing behind. */
final class FileImport {
    private static final int READINGS_PER_COMMIT = 25_000;

    final FileSummary summary = new FileSummary();

    private final Stores stores;
    private final Site site;
    private final Path file;
    private final String name;
    private final ReadOptions options;
    private final ReadingFile.Survey survey = new ReadingFile.Survey();
    private boolean hasRoom;

    FileImport(Stores stores, Site site, Path file, String name, ReadOptions options) {
        this.stores = stores;
        this.site = site;
        this.file = file;
        this.name = name;
        this.options = options;
    }

    /** Fills in the summary, and returns the file's format. */
    String look(DoubleConsumer done) {
        ShortNames names = stores.readings().shortNames(site.id()).copy();
        String format = read(names, summary, done);
        List<FileSummary.Channel> channels = summary.channels();
        names.doubts(ChannelNames.of(site)).forEach(summary::notice);
        hasRoom = stores.readings()
                .hasRoomFor(
                        site.id(),
                        channels.stream()
                                .map(channel -> new Reading(channel.name(), 0, 0))
                                .toList());
        if (!hasRoom) {
            String full = "the site would have more than " + ReadingStore.MAX_CHANNELS_PER_SITE + " channels";
            if (Collections.disjoint(
                    site.channels(),
                    channels.stream().map(FileSummary.Channel::name).toList())) {
                throw new BadInputException(full);
            }
            summary.notice(full + ", so new ones that no instrument names are set aside");
        }
        if (!site.rehearsal()
                && channels.stream()
                        .anyMatch(channel ->
                                channel.last().isAfter(stores.clock().instant().plus(Delivery.CLOCK_TOLERANCE)))) {
            summary.notice(
                    "some times are in the future. Those readings are kept but never used: check the time zone and the logger's clock");
        }
        return format;
    }

    /** Call after {@link #look}. One batch is read while the one before it is being committed. */
    Tally.Counts store(DoubleConsumer done) {
        Batches batches = new Batches();
        read(stores.readings().shortNames(site.id()), batches, done);
        batches.commit();
        batches.await();
        return batches.total.counts();
    }

    private final class Batches implements ReadingSink {
        final Tally total = new Tally();
        private final Set<String> named = site.channels();
        private List<Reading> batch = new ArrayList<>();
        private Tally tally = new Tally();
        private CompletableFuture<Tally> committing = CompletableFuture.completedFuture(new Tally());

        @Override
        public void reading(Reading reading) {
            if (hasRoom
                    || named.contains(reading.channel())
                    || stores.readings().has(site.id(), reading.channel())) {
                batch.add(reading);
            } else {
                setAside(Fate.NO_ROOM, 1);
            }
            if (batch.size() == READINGS_PER_COMMIT) {
                commit();
            }
        }

        @Override
        public void setAside(Fate reason, long values) {
            tally.add(reason, values);
        }

        void commit() {
            await();
            Delivery delivery = new Delivery(site.id(), stores.clock().instant(), batch, null, tally, false);
            committing = stores.readings().append(delivery).thenApply(stored -> delivery.tally());
            batch = new ArrayList<>();
            tally = new Tally();
        }

        void await() {
            total.add(committing.join());
        }
    }

    private String read(ShortNames names, ReadingSink sink, DoubleConsumer done) {
        return ReadingFile.read(
                file,
                name,
                options,
                sink.through(reading -> reading, done)
                        .forSite(ChannelNames.of(site), names, new ChannelNames(site)::match),
                survey);
    }
}
