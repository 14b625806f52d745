package org.propwatch.deploy.benchmark;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.propwatch.deploy.harness.Needs;

/** The CPU time of a whole {@code ./propwatch analyse} on a simulated rough site, beside the release's. */
final class AnalysePart implements Part {
    @Override
    public void run(Bench bench) {
        Path site = bench.root().resolve("analysis/src/test/resources/rough/one-level");
        Path[] launchers = {bench.root().resolve("propwatch"), bench.kept().resolve("release/propwatch")};
        Samples[] cpuMs = {new Samples(), new Samples()};
        for (int turn = 0; turn < 2 * bench.size(9, 3); turn++) {
            String times = Needs.run(
                    "bash",
                    "-c",
                    "TIMEFORMAT='%3U %3S'; time \"$@\" >/dev/null",
                    "bash",
                    launchers[turn % 2],
                    "analyse",
                    site.resolve("site.yaml"),
                    site.resolve("sound.csv.gz"),
                    "--json");
            cpuMs[turn % 2].add(1000
                    * Stream.of(times.strip().split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .sum());
        }
        double share = cpuMs[0].percentile(50) / cpuMs[1].percentile(50);
        bench.table()
                .check(
                        "CPU of analyse on a rough site",
                        Table.format(
                                "%.0f ms against the release's %.0f: %.2f",
                                cpuMs[0].percentile(50), cpuMs[1].percentile(50), share),
                        "half",
                        share <= 0.5);
    }
}
