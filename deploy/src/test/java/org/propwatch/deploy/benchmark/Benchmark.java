package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.propwatch.deploy.server.DataFolder;

/** Started by {@code deploy/benchmark/run}. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("throughput", new ThroughputPart());
        parts.put("latency", new LatencyPart());
        parts.put("import", new ImportPart());
        parts.put("analyse", new AnalysePart());
        parts.put("step", new StepPart());
        parts.put("plate", new PlatePart());
        parts.put("floor", new FloorPart());
        parts.put("store", new StorePart());
        parts.put("kills", new KillsPart());
        parts.put("faults", new FaultsPart());
        parts.put("accuracy", new AccuracyPart());

        List<String> wanted = new ArrayList<>(List.of(arguments));
        boolean fullSize = !wanted.remove("--short");
        if (!parts.keySet().containsAll(wanted)) {
            System.err.println("Usage: deploy/benchmark/run [--short] [" + String.join("|", parts.keySet()) + "]...");
            System.exit(2);
        }
        parts.keySet().removeIf(name -> !wanted.isEmpty() && !wanted.contains(name));
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));

        Path kept = Path.of(System.getProperty("propwatch.benchmark")).toAbsolutePath();
        Table table = new Table(fullSize);
        for (Map.Entry<String, Part> part : parts.entrySet()) {
            System.err.println(part.getKey() + "...");
            Path scratch = Files.createTempDirectory(kept, part.getKey());
            try {
                part.getValue().run(new Bench(table, kept, scratch, fullSize));
                DataFolder.delete(scratch);
            } catch (Exception | AssertionError e) {
                System.err.println(part.getKey() + " failed, and its files are left in " + scratch + ": " + e);
                table.failed(part.getKey(), e);
            }
        }
        System.out.println(Table.format(
                "%d cores, %s %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version()));
        table.print(System.out);
        System.exit(table.hasMissed() ? 1 : 0);
    }
}
