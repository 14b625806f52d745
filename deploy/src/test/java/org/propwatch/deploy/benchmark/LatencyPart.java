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
                    "p99 under 1200 ms",
                    trouble.keptUp() && trouble.slab().percentile(99) < 1200);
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
            for (int troubled : new int[] {1, 10}) {
                Timetable.Outcome trouble = sites.run(bench.size(30, 10), troubled);
                String what = "Ten sites, " + troubled + " in trouble";
                table.check(what, trouble + ", " + server.memory(), "keeps up in a 512 MB heap", trouble.keptUp());
                table.note(what + ": prop alarm", trouble.prop());
                table.note(what + ": slab alarm", trouble.slab());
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
