package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. Without it the test is skipped with the reason, or fails under CI=true. */
public final class Needs {
    private Needs() {}

    public static Optional<Path> onPath(String name) {
        return Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static Path command(String name) {
        Optional<Path> found = onPath(name);
        if (found.isEmpty()) {
            String reason = "This test needs " + name + ", which is not on PATH";
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(reason);
            }
            System.err.println("Skipped. " + reason);
            Assumptions.abort(reason);
        }
        return found.orElseThrow();
    }

    /** A free port on loopback, below those the system hands out itself, so that it is still free after a restart. */
    public static int port() {
        while (true) {
            try (ServerSocket socket =
                    new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                NEXT_PORT.compareAndSet(FIRST_PORT + 6000, FIRST_PORT);
            }
        }
    }

    /** The two processes that run tests each have their own range. */
    private static final int FIRST_PORT = 20_000 + 6000 * (Integer.getInteger("fork", 0) % 2);

    private static final AtomicInteger NEXT_PORT = new AtomicInteger(FIRST_PORT + new Random().nextInt(4000));

    /** A file of the project, by its path from the top. */
    public static Path file(String path) {
        return Path.of(System.getProperty("propwatch.root", ".."))
                .resolve(path)
                .toAbsolutePath()
                .normalize();
    }

    /** Runs a command to its end, and returns what it printed. It must succeed. */
    public static String run(String command, Object... arguments) {
        List<String> line = Stream.concat(Stream.of(command(command)), Stream.of(arguments))
                .map(Object::toString)
                .toList();
        return unchecked(() -> {
            Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as("%s: %s", line, printed).isZero();
            return printed;
        });
    }

    public static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits for assertions to hold, for long enough that a busy machine does not matter. */
    public static void soon(org.awaitility.core.ThrowingRunnable assertions) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofSeconds(Long.getLong("patience", 120)))
                .ignoreExceptions()
                .untilAsserted(assertions);
    }
}
