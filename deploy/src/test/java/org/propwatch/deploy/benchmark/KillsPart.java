package org.propwatch.deploy.benchmark;

import org.propwatch.deploy.harness.Crashes;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Running;
import org.propwatch.deploy.harness.Tally;

/** The fault test's {@code kill -9}, many more times. After each restart it fails if an acknowledged reading is missing. */
final class KillsPart implements Part {
    @Override
    public void run(Bench bench) throws Exception {
        int kills = bench.size(100, 3);
        try (Running server = new Running(bench.folder("server")).site(Hut.yaml("hut"))) {
            Tally tally = Crashes.run(server.start(), "hut", kills, 1);
            int stored = tally.check(server.api("hut"));
            bench.table()
                    .check(
                            kills + " kills",
                            Table.format(
                                    "%,d sent, %,d acknowledged, %,d stored",
                                    tally.sent(), tally.acknowledged.size(), stored),
                            "none lost",
                            stored == tally.sent());
        }
    }
}
