package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged jar's {@code serve}, as a process of its own. It keeps its ports and data folder across restarts. */
public final class Running implements AutoCloseable {
    public final int httpPort = Needs.port();
    public final int mqttPort = Needs.port();
    public final Path data;
    public final List<String> arguments = new ArrayList<>();
    public final Map<String, String> environment = new HashMap<>();

    /** A quick start matters more in a test than top speed. */
    public final List<String> javaOptions =
            new ArrayList<>(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));

    /** A test's own way into the jar, or null for {@code serve}. */
    public Class<?> main;

    public Path jar = Needs.file("deploy/target/propwatch.jar");

    private final Path folder;
    private final List<String> log = new CopyOnWriteArrayList<>();
    private Process process;

    /** @param folder an empty one, for the data folder and other files */
    public Running(Path folder, Object... arguments) {
        this.folder = Needs.unchecked(() -> Files.createDirectories(folder));
        data = folder.resolve("data");
        Stream.of(arguments).map(Object::toString).forEach(this.arguments::add);
    }

    public Running site(String yaml) {
        return file("--site", "site-" + arguments.size() + ".yaml", yaml);
    }

    public Running config(String yaml) {
        return file("--config", "config.yaml", yaml);
    }

    private Running file(String flag, String name, String text) {
        Collections.addAll(
                arguments,
                flag,
                Needs.unchecked(() -> Files.writeString(folder.resolve(name), text))
                        .toString());
        return this;
    }

    /** Returns once it is listening. */
    public Running start() {
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        line.addAll(javaOptions);
        // A killed process cannot remove the native library that it unpacked.

        line.add("-Djava.io.tmpdir=" + folder);
        line.addAll(
                main == null
                        ? List.of("-jar", jar.toString(), "serve")
                        : List.of(
                                "-cp",
                                jar + File.pathSeparator + Needs.file("deploy/target/test-classes"),
                                main.getName()));
        Collections.addAll(
                line, "--data", data.toString(), "--http", "127.0.0.1:" + httpPort, "--mqtt", "127.0.0.1:" + mqttPort);
        line.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process started = Needs.unchecked(builder::start);
        process = started;
        log.clear();
        Thread reader = new Thread(() -> {
            try (BufferedReader lines = started.inputReader(UTF_8)) {
                lines.lines().forEach(log::add);
            } catch (IOException | UncheckedIOException ended) {
                // Ending the process closes its output.
            }
        });
        reader.setDaemon(true);
        reader.start();
        Needs.soon(() -> assertThat(log().contains("Devices publish to") || !reader.isAlive())
                .isTrue());
        assertThat(log()).contains("Devices publish to");
        return this;
    }

    /** What it has printed since it was last started. */
    public String log() {
        return String.join("\n", log);
    }

    /** Writes a line to its standard input. */
    public void tell(String line) {
        Needs.unchecked(() -> {
            process.outputWriter(UTF_8).append(line).append('\n').flush();
            return true;
        });
    }

    public long pid() {
        return process.pid();
    }

    public String url() {
        return "http://127.0.0.1:" + httpPort;
    }

    public String mqttUrl() {
        return "tcp://127.0.0.1:" + mqttPort;
    }

    /** @param site null for every site */
    public String token(String role, String site) {
        return (site == null
                        ? Cli.ok("token", "create", "--data", data, "--role", role)
                        : Cli.ok("token", "create", "--data", data, "--role", role, "--site", site))
                .strip();
    }

    /** The API of a site, with a new admin's token. */
    public Api api(String site) {
        return new Api(url(), token("admin", null), site);
    }

    /** As {@code kill -9}. */
    public Running kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        return this;
    }

    /** Asks it to stop, and waits until it has. */
    public Running stop() {
        process.toHandle().destroy();
        process.onExit().orTimeout(60, TimeUnit.SECONDS).join();
        return this;
    }

    @Override
    public void close() {
        kill();
    }
}
