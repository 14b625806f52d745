package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hut;

/** A logger's table of four load cells, posted to a site that uses them, at two sizes, and to the release. */
final class ImportPart implements Part {
    private static final int COLUMNS = 4;
    private static final int WARM_UP_MB = 20;

    private record PerMb(double seconds, double cpuSeconds) {}

    @Override
    public void run(Bench bench) throws Exception {
        int largeMb = bench.size(500, 100);
        PerMb small = cost(bench, bench.jar(), largeMb / 4);
        PerMb large = cost(bench, bench.jar(), largeMb);
        check(bench, "time", large.seconds / small.seconds);
        check(bench, "CPU time", large.cpuSeconds / small.cpuSeconds);
        if (bench.fullSize()) {
            double share = large.seconds / cost(bench, bench.release(), largeMb).seconds;
            bench.table()
                    .check(
                            "Import: time beside the release's",
                            Table.format("%.2f", share),
                            "a quarter",
                            share <= 0.25);
        }
    }

    private static void check(Bench bench, String what, double ratio) {
        bench.table()
                .check(
                        "Import in a 512 MB heap: " + what + " per MB",
                        Table.format("%.2f times that of the smaller file", ratio),
                        "in proportion (1.25)",
                        ratio <= 1.25);
    }

    private static PerMb cost(Bench bench, Path jar, int mb) throws Exception {
        Path folder = bench.folder("import");
        Path file = folder.resolve("readings.csv");
        try (Subject server = new Subject(folder)) {
            server.running.jar = jar;
            server.running.site(Hut.yaml("hut"));
            server.start();
            long readings = write(file, "spare", Math.min(mb, WARM_UP_MB));
            server.api("hut").ok("POST", "imports", file);

            long more = write(file, "node", mb);
            Duration cpuBefore = Usage.cpu();
            Stopwatch watch = new Stopwatch();
            // On a busy machine this outlasts the time that tests allow a request.
            HttpResponse<String> answer = Api.send(
                    HttpRequest.newBuilder(server.api("hut").request("POST", "imports", file), (name, value) -> true)
                            .timeout(Duration.ofHours(1))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            if (answer.statusCode() != 200) {
                throw new IllegalStateException(answer.body());
            }
            double seconds = watch.seconds();
            double cpuSeconds = Usage.cpu().minus(cpuBefore).toMillis() / 1e3;
            StoredReadings.check(server.running.data, readings + more);
            bench.table()
                    .note(
                            Table.format(
                                    "Import of %d MB, %.1f million readings%s",
                                    mb, more / 1e6, jar.equals(bench.jar()) ? "" : ", by the release"),
                            Table.format("%.1f s, %.1f s of CPU, %s", seconds, cpuSeconds, server.memory()));
            return new PerMb(seconds / mb, cpuSeconds / mb);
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
