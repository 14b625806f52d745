package org.propwatch.deploy.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.propwatch.deploy.server.DataFolder;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** A full store beside an empty one. The full one is slow to make, so it is kept, and grows a little with each run. */
final class StorePart implements Part {
    private static final int SECONDS_PER_COMMIT = 20;

    @Override
    public void run(Bench bench) throws Exception {
        int millions = bench.size(100, 2);
        Path folder = bench.kept().resolve("store-" + millions);
        Path filled = folder.resolve("filled");
        if (!Files.exists(filled)) {
            System.err.println("  Filling " + folder);
            DataFolder.delete(folder);
            Tower fresh = Tower.pouring("tower", Tower.Gauge.LOAD_CELL);
            fill(folder, fresh, millions * 1_000_000L);
            Files.writeString(filled, fresh.pourStart().toString());
        }
        Tower tower = new Tower("tower", Tower.Gauge.LOAD_CELL, Instant.parse(Files.readString(filled)));
        Path data = folder.resolve("data");
        long count = StoredReadings.count(data);
        double bytes = Files.size(StoredReadings.file(data)) / (double) count;
        bench.table()
                .check(
                        Table.format("%.0f million readings: size", count / 1e6),
                        Table.format("%.1f bytes each", bytes),
                        "at most 30",
                        bytes <= 30);

        Flood.Rate empty;
        try (Subject server = new Subject(bench.folder("empty"))) {
            server.running.site(tower.yaml());
            server.start();
            server.commission(tower, tower.props());
            empty = bench.measure(new Flood(tower, server.mqttPort(), server.deviceToken(tower), server));
            server.checkIsWatching(tower);
        }
        bench.table().note("Empty store: ingest", empty);

        try (Subject server = new Subject(folder)) {
            server.start();
            Flood flood = new Flood(tower, server.mqttPort(), server.deviceToken(tower), server);
            Flood.Rate full = bench.measure(flood);
            server.checkIsWatching(tower);
            double share = full.perSecond() / empty.perSecond();
            bench.table()
                    .check(
                            "Full store: ingest",
                            Table.format("%s: %.0f%% of empty", full, 100 * share),
                            "at least 80%",
                            share >= 0.8);

            server.running.kill();
            double readyS = server.start();
            bench.table()
                    .check(
                            "Full store: ready after `kill -9`",
                            Table.format("%.1f s", readyS),
                            "within 10 s",
                            readyS <= 10);
            StoredReadings.check(data, count + flood.sent());
        }
    }

    /** Writes through the real store, a second of every channel at a time, as a live site would have. No charts are made. */
    private static void fill(Path folder, Tower tower, long count) throws Exception {
        List<Tower.Prop> props = tower.props();
        try (Subject server = new Subject(folder)) {
            server.running.site(tower.yaml());
            server.start();
            server.commission(tower, props);
            Thread.sleep(5000);
        }
        List<String> channels = props.stream().map(prop -> prop.device() + "/f").toList();
        SplittableRandom noise = new SplittableRandom(1);
        long seconds = count / channels.size() + 1;
        long firstMs = tower.zeroedAt().toEpochMilli() - 1000 * seconds;
        try (Database database = new Database(StoredReadings.file(folder.resolve("data")));
                ReadingStore store = new ReadingStore(database)) {
            store.listen((commit, deliveries) -> store.handled(tower.id(), commit));
            CompletableFuture<Boolean> stored = CompletableFuture.completedFuture(true);
            List<Reading> readings = new ArrayList<>();
            for (long second = 0; second < seconds; second++) {
                for (String channel : channels) {
                    readings.add(new Reading(channel, firstMs + 1000 * second, noise.nextDouble(-0.2, 0.2)));
                }
                if ((second + 1) % SECONDS_PER_COMMIT == 0 || second == seconds - 1) {
                    stored.join();
                    stored = store.append(new Delivery(tower.id(), Instant.now(), List.copyOf(readings)));
                    readings.clear();
                }
            }
            stored.join();
        }
    }
}
