package org.propwatch.deploy.benchmark;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.Vectors;

/** A 60 by 40 m floor with 600 props a level. Its three slabs differ, so none can borrow another's factorisation. */
final class FloorPart implements Part {
    private static final int PROPS_A_LEVEL = 600;
    private static final int LOAD_CASES = 100;
    private static final String YAML = """
            format: 1
            id: large
            name: Simulated large floor
            timezone: UTC
            concretes: {c40: {fcu_mpa: 40}}
            prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 70}}
            plans:
              typical:
                outline_m: [[0, 0], [60, 0], [60, 40], [0, 40]]
                columns:
                  - grid: {x_m: [0, 7.5, 15, 22.5, 30, 37.5, 45, 52.5, 60], y_m: [0, 8, 16, 24, 32, 40]}
                    size_mm: [400, 400]
            layouts: {even: {props: {%s}}}
            floors:
              - &slab {id: L1, plan: typical, concrete: c40, thickness_mm: 300, clear_height_m: 2.7, service_kpa: 12}
              - {<<: *slab, id: L2, thickness_mm: 275, backprops: {type: alu, layout: even, preload_kn: 0}}
              - {<<: *slab, id: L3, thickness_mm: 250, backprops: {type: alu, layout: even, preload_kn: 0}}
              - {<<: *slab, id: L4, thickness_mm: 250}
            pours: [{id: L4, floor: L4, backprop_levels: 2, method: plate}]
            """.formatted(IntStream.range(0, PROPS_A_LEVEL)
            .mapToObj(n -> "P" + n + ": [" + (1 + 2 * (n % 30)) + ", " + (1 + 2 * (n / 30)) + "]")
            .collect(Collectors.joining(", ")));

    @Override
    public void run(Bench bench) throws Exception {
        Path file = Files.writeString(bench.folder("floor").resolve("site.yaml"), YAML);
        Path result = file.resolveSibling("prediction.json");
        Stopwatch watch = new Stopwatch();
        Process predict = new ProcessBuilder(
                        Bench.JAVA,
                        Bench.HEAP,
                        "-jar",
                        bench.jar().toString(),
                        "predict",
                        file.toString(),
                        "--pour",
                        "L4",
                        "--json")
                .redirectOutput(result.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double peakMb = 0;
        while (!predict.waitFor(10, TimeUnit.MILLISECONDS)) {
            peakMb = Math.max(peakMb, Usage.peakMb(predict.toHandle()));
        }
        double seconds = watch.seconds();
        if (predict.exitValue() != 0
                || new JsonObject(Files.readString(result))
                                .getJsonArray("props")
                                .size()
                        != 2 * PROPS_A_LEVEL) {
            throw new IllegalStateException("predict did not give every prop");
        }
        bench.table()
                .check(
                        "60 x 40 m floor, `predict` from a cold start",
                        Table.format("%.1f s, %.0f MB resident", seconds, peakMb),
                        "under 10 s and 1 GB",
                        seconds < 10 && peakMb > 0 && peakMb < 1000);

        Samples cases = loadCases(SiteFile.read(file));
        bench.table().check("A new load case on it", cases, "under 50 ms", cases.percentile(99) < 50);
    }

    /** Each case is concrete on a part of the floor. With no preload, props elsewhere go slack, which is the slow part. */
    private static Samples loadCases(Site site) {
        Pour pour = site.pours().get(0);
        Building building = new Building(site);
        Assembly assembly = building.assembly(site.below(pour.floor()), pour.backpropLevels(), floor -> null);
        Response response = Method.named(MethodName.PLATE).respond(new Method.Case(building, assembly, pour));
        int tiles = assembly.tiling(0).tiles().size();
        SplittableRandom random = new SplittableRandom(1);
        Samples samples = new Samples();
        for (int run = -10; run < LOAD_CASES; run++) {
            int covered = 1 + random.nextInt(tiles);
            double[] loadKpa = Vectors.of(tiles, tile -> tile < covered ? pour.concreteKpa() : 0);
            Stopwatch watch = new Stopwatch();
            double[] forcesKn = response.withoutTension(response.underPour(loadKpa), new int[0]);
            double ms = 1000 * watch.seconds();
            if (!(Vectors.dot(forcesKn, forcesKn) > 0)) {
                throw new IllegalStateException("no prop took any load");
            }
            if (run >= 0) {
                samples.add(ms);
            }
        }
        return samples;
    }
}
