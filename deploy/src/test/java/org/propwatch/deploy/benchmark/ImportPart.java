package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import org.propwatch.deploy.harness.Hut;

/** A logger's table of four load cells, posted to a site that uses them, at two sizes. */
final class ImportPart implements Part {
    private static final int COLUMNS = 4;
    private static final int WARM_UP_MB = 20;

    @Override
    public void run(Bench bench) throws Exception {
        int largeMb = bench.size(500, 40);
        double small = secondsPerMb(bench, largeMb / 4);
        double large = secondsPerMb(bench, largeMb);
        bench.table()
                .check(
                        "Import in a 512 MB heap: time per MB",
                        Table.format("%.2f times that of the smaller file", large / small),
                        "in proportion (1.25)",
                        large / small <= 1.25);
    }

    private static double secondsPerMb(Bench bench, int mb) throws Exception {
        Path folder = bench.folder("import");
        Path file = folder.resolve("readings.csv");
        try (Subject server = new Subject(folder)) {
            server.running.site(Hut.yaml("hut"));
            server.start();
            long readings = write(file, "spare", Math.min(mb, WARM_UP_MB));
            server.api("hut").ok("POST", "imports", file);

            long more = write(file, "node", mb);
            Duration cpuBefore = Usage.cpu();
            Stopwatch watch = new Stopwatch();
            server.api("hut").ok("POST", "imports", file);
            double seconds = watch.seconds();
            double cpuSeconds = Usage.cpu().minus(cpuBefore).toMillis() / 1e3;
            StoredReadings.check(server.running.data, readings + more);
            bench.table()
                    .note(
                            Table.format("Import of %d MB, %.1f million readings", mb, more / 1e6),
                            Table.format("%.1f s, %.1f s of CPU, %s", seconds, cpuSeconds, server.memory()));
            return seconds / mb;
        }
    }

    /** Returns the number of readings written. */
    private static long write(Path file, String device, int mb) throws IOException {
        Instant first = Instant.parse("2026-01-03T00:00:00Z");
        SplittableRandom noise = new SplittableRandom(1);
        long rows = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,%1$s/a,%1$s/b,%1$s/c,%1$s/d\n".formatted(device));
            for (long bytes = 0; bytes < mb * 1_000_000L; rows++) {
                StringBuilder row = new StringBuilder(first.plusSeconds(rows).toString());
                for (int column = 0; column < COLUMNS; column++) {
                    row.append(",5.").append(noise.nextInt(10_000, 30_000));
                }
                out.append(row.append('\n'));
                bytes += row.length();
            }
        }
        return COLUMNS * rows;
    }
}
