package org.propwatch.deploy.benchmark;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;

/** The L-shaped example, solved from its text each time, beside CalculiX on ever finer meshes. */
final class PlatePart implements Part {
    private static final List<Double> MESHES_M = List.of(2.0, 1.0, 0.7, 0.5, 0.35);

    @Override
    public void run(Bench bench) throws Exception {
        Path example = bench.root().resolve("examples/plate-l-shape");
        String yaml = Files.readString(example.resolve("site.yaml"));
        Map<String, Double> expectedKn = Files.readAllLines(example.resolve("expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(cells -> cells[0] + "," + cells[1], cells -> Double.parseDouble(cells[2])));

        Samples warm = new Samples();
        for (int run = -40; run < 20; run++) {
            Stopwatch watch = new Stopwatch();
            solve(yaml);
            if (run >= 0) {
                warm.add(1000 * watch.seconds());
            }
        }
        double oursMs = warm.percentile(50);
        double oursKn = worstKn(solve(yaml), expectedKn);
        bench.table()
                .check(
                        "L-shaped plate, warm",
                        Table.format("%.0f ms, worst prop %.2f kN out", oursMs, oursKn),
                        "under 200 ms",
                        oursMs < 200);

        Site site = SiteFile.parse(yaml, "site.yaml");
        Pour pour = site.pours().get(0);
        Assembly assembly = new Building(site).assembly(site.below(pour.floor()), pour.backpropLevels(), floor -> null);
        for (double sizeM : MESHES_M) {
            Calculix.Solution peer = new Calculix(assembly, pour.concreteKpa(), sizeM).solve(bench.folder("ccx"));
            double peerKn = worstKn(peer.changesKn(), expectedKn);
            bench.table()
                    .note(
                            "CalculiX, " + sizeM + " m mesh",
                            Table.format("%.0f ms, worst prop %.2f kN out", 1000 * peer.seconds(), peerKn));
            if (peerKn <= oursKn || sizeM == MESHES_M.get(MESHES_M.size() - 1)) {
                double times = 1000 * peer.seconds() / oursMs;
                bench.table()
                        .check(
                                "Beside CalculiX at " + sizeM + " m",
                                Table.format("%.1f times as fast", times),
                                "10 times",
                                times >= 10);
                return;
            }
        }
    }

    private static Map<String, Double> solve(String yaml) {
        Site site = SiteFile.parse(yaml, "site.yaml");
        return new Planner(site)
                .predict(site.pours().get(0), null).props().stream()
                        .collect(Collectors.toMap(prop -> prop.floor() + "," + prop.id(), Prediction.Prop::changeKn));
    }

    private static double worstKn(Map<String, Double> foundKn, Map<String, Double> expectedKn) {
        return expectedKn.entrySet().stream()
                .mapToDouble(prop -> Math.abs(requireNonNull(foundKn.get(prop.getKey())) - prop.getValue()))
                .max()
                .orElseThrow();
    }
}
