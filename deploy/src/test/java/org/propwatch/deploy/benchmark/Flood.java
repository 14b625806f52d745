package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Sends one-value messages as fast as they are acknowledged, in rounds. A round ends when its last message has been
 * stored, so a broker that acknowledges early and queues gains nothing by it.
 */
final class Flood {
    static final int CONNECTIONS = 8;
    static final int IN_FLIGHT = 100;
    private static final int BACKLOG = 300_000;
    private static final int ROUND = 100_000;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** What is being flooded. */
    interface Sink {
        /** How many readings it has stored so far. */
        long stored() throws Exception;
    }

    record Rate(double perSecond, double cpuMicrosEach) {
        @Override
        public String toString() {
            return Table.format("%,.0f/s, %.0f us of CPU each", perSecond, cpuMicrosEach);
        }
    }

    private final Tower tower;
    private final List<Tower.Prop> props;
    private final long[] lastMs;
    private final int port;
    private final String password;
    private final Sink sink;
    private long sent;

    Flood(Tower tower, int port, String password, Sink sink) {
        this.tower = tower;
        this.port = port;
        this.password = password;
        this.sink = sink;
        props = tower.props();
        lastMs = new long[props.size()];
    }

    long sent() {
        return sent;
    }

    /** Runs whole rounds until the time is up. */
    Rate run(Duration least) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            long before = sink.stored();
            Duration cpu = Usage.cpu();
            Stopwatch watch = new Stopwatch();
            long count = 0;
            while (watch.seconds() < least.toMillis() / 1e3) {
                List<Callable<Boolean>> senders = new ArrayList<>();
                for (int i = 0; i < CONNECTIONS; i++) {
                    int connection = i;
                    senders.add(() -> send(connection));
                }
                for (Future<Boolean> done : threads.invokeAll(senders)) {
                    done.get();
                }
                count += ROUND;
                long wanted = before + count;
                Stopwatch.until("every acknowledged message is stored", PATIENCE, () -> sink.stored() >= wanted);
            }
            sent += count;
            return new Rate(count / watch.seconds(), Usage.cpu().minus(cpu).toNanos() / 1e3 / count);
        } finally {
            threads.shutdownNow();
        }
    }

    /** What a gateway sends on its one connection after an outage: a reading of every prop for each second, up to now. */
    Rate backlog() throws Exception {
        SplittableRandom noise = new SplittableRandom(0);
        long fromMs = System.currentTimeMillis() - 1000L * (BACKLOG / props.size() + 1);
        long wanted = sink.stored() + BACKLOG;
        Duration cpu = Usage.cpu();
        Stopwatch watch = new Stopwatch();
        try (Sender sender = new Sender(port, "gateway", password)) {
            for (int i = 0; i < BACKLOG; i++) {
                publish(sender, props.get(i % props.size()), fromMs + 1000L * (i / props.size()), noise);
            }
            sender.flush(0);
        }
        Stopwatch.until("every acknowledged message is stored", PATIENCE, () -> sink.stored() >= wanted);
        sent += BACKLOG;
        return new Rate(BACKLOG / watch.seconds(), Usage.cpu().minus(cpu).toNanos() / 1e3 / BACKLOG);
    }

    private void publish(Sender sender, Tower.Prop prop, long timeMs, SplittableRandom noise) throws IOException {
        sender.publish(tower.topic(prop), tower.payload(timeMs, prop.forceKn() + noise.nextDouble(-0.2, 0.2)));
        if (sender.inFlight() >= IN_FLIGHT) {
            sender.flush(IN_FLIGHT - 1);
        }
    }

    /** Each connection has props of its own, and no prop has two readings at one time, so none is a repeat. */
    private boolean send(int connection) throws IOException {
        SplittableRandom noise = new SplittableRandom(connection);
        int share = props.size() / CONNECTIONS;
        try (Sender sender = new Sender(port, "flood-" + connection, password)) {
            for (int i = 0; i < ROUND / CONNECTIONS; i++) {
                int index = connection * share + i % share;
                Tower.Prop prop = props.get(index);
                lastMs[index] = Math.max(lastMs[index] + 1, System.currentTimeMillis());
                publish(sender, prop, lastMs[index], noise);
            }
            sender.flush(0);
        }
        return true;
    }
}
