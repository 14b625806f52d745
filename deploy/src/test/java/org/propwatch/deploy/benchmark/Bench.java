package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.server.DataFolder;

/**
 * What every part is given.
 *
 * @param kept a folder for what is slow to make and is kept between runs
 * @param scratch a folder that is deleted after each part
 */
record Bench(Table table, Path kept, Path scratch, boolean fullSize) {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final String HEAP = "-Xmx512m";

    Path root() {
        return Needs.file("");
    }

    Path jar() {
        return Needs.file("deploy/target/propwatch.jar");
    }

    /** The jar of the first release, which the script builds. */
    Path release() {
        return kept.resolve("release/deploy/target/propwatch.jar");
    }

    /** An empty folder. */
    Path folder(String name) throws IOException {
        DataFolder.delete(scratch.resolve(name));
        return Files.createDirectories(scratch.resolve(name));
    }

    int size(int full, int inShortRun) {
        return fullSize ? full : inShortRun;
    }

    /** Warms a stack up, and then measures it. */
    Flood.Rate measure(Flood flood) throws Exception {
        flood.run(Duration.ofSeconds(size(20, 5)));
        return flood.run(Duration.ofSeconds(size(15, 5)));
    }
}
