package org.propwatch.deploy.server;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.state.Answer;
import org.propwatch.dashboard.api.Surroundings;
import org.propwatch.ingest.store.ReadingStore;

/** How the server is doing, for {@code /readyz}, {@code /metrics}, the pages and the heartbeat. */
final class Vitals implements Surroundings {
    private static final long DISK_EVERY_NS = TimeUnit.SECONDS.toNanos(2);

    final List<Supplier<@Nullable String>> problems = new CopyOnWriteArrayList<>();
    final List<Supplier<@Nullable String>> warnings = new CopyOnWriteArrayList<>();
    final Map<String, LongSupplier> gauges = new ConcurrentSkipListMap<>();
    volatile @Nullable String mqttUrl;
    volatile @Nullable Sites sites;
    private final DataFolder folder;
    private final ReadingStore readings;
    private final long lowDiskBytes;
    private volatile long freeBytes;
    private volatile long diskCheckedNs = System.nanoTime() - 2 * DISK_EVERY_NS;

    Vitals(DataFolder folder, ReadingStore readings, long lowDiskBytes) {
        this.folder = folder;
        this.readings = readings;
        this.lowDiskBytes = lowDiskBytes;
        problems.add(() -> readings.failure() == null ? null : storageProblem());
        warnings.add(() -> readings.failure() == null ? storageProblem() : null);
        gauges.put("disk_free_bytes", this::freeBytes);
        gauges.put(
                "heap_used_bytes",
                () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }

    /** Why readings cannot be stored, or soon will not be. */
    @Nullable
    String storageProblem() {
        if (readings.failure() != null) {
            return "Readings cannot be stored, so none is being taken in or checked.";
        }
        return freeBytes() < lowDiskBytes
                ? "The data folder's disk has under " + lowDiskBytes / 1_000_000 + " MB free."
                : null;
    }

    private long freeBytes() {
        if (System.nanoTime() - diskCheckedNs > DISK_EVERY_NS) {
            freeBytes = folder.path().toFile().getUsableSpace();
            diskCheckedNs = System.nanoTime();
        }
        return freeBytes;
    }

    @Override
    public String version() {
        return Server.version();
    }

    @Override
    public @Nullable String mqttUrl() {
        return mqttUrl;
    }

    @Override
    public List<String> problems() {
        Stream<String> failing =
                liveSites().stream().anyMatch(site -> site.failure() != null || site.lastState() == null)
                        ? Stream.of("A site is not being worked out. The server's log says why.")
                        : Stream.of();
        return Stream.concat(present(problems).stream(), failing).toList();
    }

    @Override
    public List<String> warnings() {
        return present(warnings);
    }

    private static List<String> present(List<Supplier<@Nullable String>> checks) {
        return checks.stream()
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private Collection<LiveSite> liveSites() {
        Sites running = sites;
        return running == null ? List.of() : running.all();
    }

    @Override
    public String metrics() {
        StringBuilder text = new StringBuilder();
        metric(text, "ready", "gauge", Map.of("", problems().isEmpty() ? 1 : 0));
        metric(text, "readings_stored_total", "counter", Map.of("", readings.storedCount()));
        metric(
                text,
                "process_cpu_seconds_total",
                "counter",
                Map.of(
                        "",
                        ProcessHandle.current()
                                        .info()
                                        .totalCpuDuration()
                                        .orElse(Duration.ZERO)
                                        .toMillis()
                                / 1000.0));
        gauges.forEach((name, value) -> metric(text, name, "gauge", Map.of("", value.getAsLong())));
        metric(text, "messages_rejected_total", "counter", bySite(site -> readings.rejectedCount(site.id())));
        metric(
                text,
                "answer_level",
                "gauge",
                bySite(site -> List.of(Answer.Level.values())
                        .indexOf(Optional.ofNullable(site.lastState())
                                .map(state -> state.answer().level())
                                .orElse(Answer.Level.UNKNOWN))));
        metric(
                text,
                "alarms_active",
                "gauge",
                bySite(site -> site.alarms().stream()
                        .filter(alarm -> alarm.clearedAt() == null)
                        .count()));
        metric(text, "recomputing", "gauge", bySite(site -> site.recomputed() == null ? 0 : 1));
        return text.toString();
    }

    /** A site's id needs no escaping in a label. */
    private Map<String, Number> bySite(Function<LiveSite, Number> value) {
        Map<String, Number> values = new TreeMap<>();
        liveSites().forEach(site -> values.put("{site=\"" + site.id() + "\"}", value.apply(site)));
        return values;
    }

    private static void metric(StringBuilder text, String name, String type, Map<String, Number> values) {
        text.append("# TYPE propwatch_").append(name).append(' ').append(type).append('\n');
        values.forEach((labels, value) -> text.append("propwatch_")
                .append(name)
                .append(labels)
                .append(' ')
                .append(value)
                .append('\n'));
    }
}
