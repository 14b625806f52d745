package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs busy sites on a server. Their loggers' turns are spread evenly through each second, and never wait for it. */
final class Timetable implements AutoCloseable {
    private static final long SECOND_NS = 1_000_000_000;

    /** Calm seconds after each run, in which its last alarms arrive and clear. */
    private static final int SETTLE_S = 5;

    /**
     * @param behind whether a logger was ever a second late, or had more than two seconds' messages unacknowledged
     * @param lost alarms that did not reach every page, and pages that were dropped
     */
    record Outcome(Samples prop, Samples slab, double cores, boolean behind, long lost) {
        boolean keptUp() {
            return !behind && lost == 0 && (slab.count() == 0 || slab.percentile(100) < 3000);
        }

        @Override
        public String toString() {
            return Table.format(
                    "%.2f cores%s%s",
                    cores, behind ? ", fell behind" : "", lost > 0 ? ", " + lost + " alarms or pages missing" : "");
        }
    }

    private final Subject server;
    private final List<Tower> towers;
    private final List<BusySite> sites = new ArrayList<>();

    /** Starts the server with these sites. */
    Timetable(Subject server, List<Tower> towers) throws Exception {
        this.server = server;
        this.towers = towers;
        List<Tower.Prop> props = towers.get(0).props();
        towers.forEach(tower -> server.running.site(tower.yaml()));
        server.start();
        for (Tower tower : towers) {
            server.commission(tower, props);
            sites.add(new BusySite(tower, props, server));
        }
    }

    /** @param troubled how many of the sites have props failing throughout */
    Outcome run(int seconds, int troubled) throws Exception {
        sites.forEach(BusySite::forgetAlarms);
        BusySite.Times times = new BusySite.Times();
        Duration cpu = Usage.cpu();
        Stopwatch watch = new Stopwatch();
        boolean behind = drive(seconds, troubled, times);
        double cores = Usage.cpu().minus(cpu).toMillis() / 1e3 / watch.seconds();
        behind |= drive(troubled > 0 ? SETTLE_S : 0, 0, times);
        long lost = sites.stream()
                .mapToLong(site -> site.missingAlarms() + site.closedPages())
                .sum();
        return new Outcome(times.prop(), times.slab(), cores, behind, lost);
    }

    private boolean drive(int seconds, int troubled, BusySite.Times times) throws Exception {
        int turns = BusySite.BAYS * sites.size();
        long startNs = System.nanoTime();
        boolean behind = false;
        for (int second = 0; second < seconds; second++) {
            for (int turn = 0; turn < turns; turn++) {
                long dueNs = startNs + SECOND_NS * second + SECOND_NS * turn / turns;
                TimeUnit.NANOSECONDS.sleep(dueNs - System.nanoTime());
                int site = turn % sites.size();
                int secondsInFlight =
                        sites.get(site).read(turn / sites.size(), site < troubled ? second : BusySite.CALM, times);
                behind |= secondsInFlight > 2 || System.nanoTime() - dueNs > SECOND_NS;
            }
        }
        return behind;
    }

    @Override
    public void close() throws IOException {
        for (BusySite site : sites) {
            site.close();
        }
        towers.forEach(server::checkIsWatching);
    }
}
