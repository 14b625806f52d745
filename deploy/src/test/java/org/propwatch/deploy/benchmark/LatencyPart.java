package org.propwatch.deploy.benchmark;

import java.util.stream.IntStream;

/** Publish to alarm on one busy site, and then on ten in one server. */
final class LatencyPart implements Part {
    @Override
    public void run(Bench bench) throws Exception {
        Table table = bench.table();
        double oneSiteCores;
        try (Subject server = new Subject(bench.folder("server"));
                Timetable site = warmedUp(bench, server, 1)) {
            oneSiteCores = site.run(bench.size(20, 5), 0).cores();
            Timetable.Outcome trouble = site.run(bench.size(100, 15), 1);
            table.check(
                    "One site: publish to prop alarm",
                    trouble.prop(),
                    "p99 under 100 ms",
                    trouble.keptUp() && trouble.prop().percentile(99) < 100);
            table.check(
                    "One site: publish to slab alarm",
                    trouble.slab(),
                    "p99 under 250 ms",
                    trouble.keptUp() && trouble.slab().percentile(99) < 250);
            table.note("One site, calm", Table.format("%.2f cores", oneSiteCores));
            table.note("One site, in trouble", trouble + ", " + server.memory());
        }
        try (Subject server = new Subject(bench.folder("server"));
                Timetable sites = warmedUp(bench, server, 10)) {
            Timetable.Outcome calm = sites.run(bench.size(20, 5), 0);
            double times = calm.cores() / oneSiteCores;
            table.check(
                    "Ten sites, calm",
                    Table.format("%s: %.1f times one site", calm, times),
                    "at most 10 times the CPU",
                    calm.keptUp() && times <= 10);
            for (int run = 1; run <= bench.size(3, 1); run++) {
                Timetable.Outcome trouble = sites.run(bench.size(30, 20), 10);
                String what = "Ten sites in trouble, run " + run;
                table.check(what, trouble + ", " + server.memory(), "none missed in a 512 MB heap", trouble.keptUp());
                table.check(
                        what + ": prop alarm",
                        trouble.prop(),
                        "p99 under 100 ms",
                        trouble.prop().percentile(99) < 100);
                table.check(
                        what + ": slab alarm",
                        trouble.slab(),
                        "p99 under 1200 ms",
                        trouble.slab().percentile(99) < 1200);
            }
        }
    }

    private static Timetable warmedUp(Bench bench, Subject server, int sites) throws Exception {
        Timetable timetable = new Timetable(
                server,
                IntStream.rangeClosed(1, sites)
                        .mapToObj(n -> Tower.pouring("tower-" + n, Tower.Gauge.STRAIN))
                        .toList());
        timetable.run(bench.size(10, 5), 0);
        timetable.run(bench.size(20, 10), 1);
        return timetable;
    }
}
