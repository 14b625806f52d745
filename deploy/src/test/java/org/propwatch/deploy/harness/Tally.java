package org.propwatch.deploy.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Sends numbered readings on one channel, and counts what is acknowledged against what is stored. */
public final class Tally {
    private static final long FIRST_MS = Instant.parse("2026-02-01T00:00:00Z").toEpochMilli();

    public final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    private final String site;
    private int sent;

    public Tally(String site) {
        this.site = site;
    }

    public int sent() {
        return sent;
    }

    /** Sends so many new readings without waiting. Completes when all are acknowledged. */
    public CompletableFuture<Void> send(Device device, int count) {
        return CompletableFuture.allOf(
                IntStream.range(0, count).mapToObj(i -> offer(device, sent++)).toArray(CompletableFuture[]::new));
    }

    /** Sends again whatever has not been acknowledged, as a logger would, and waits for it. */
    public void resend(Device device) {
        CompletableFuture.allOf(IntStream.range(0, sent)
                        .filter(number -> !acknowledged.contains(number))
                        .mapToObj(number -> offer(device, number))
                        .toArray(CompletableFuture[]::new))
                .orTimeout(120, TimeUnit.SECONDS)
                .join();
    }

    private CompletableFuture<Void> offer(Device device, int number) {
        return device.offer(
                        "propwatch/" + site + "/tally",
                        "{\"time\":" + (FIRST_MS + 10L * number) + ",\"n\":" + number + "}")
                .thenRun(() -> acknowledged.add(number));
    }

    /** Checks that every acknowledged reading is stored, that none is there twice and none was made up. Returns how many there are. */
    public int check(Api api) {
        Set<Integer> promised = new HashSet<>(acknowledged);
        List<Integer> stored = api.ok("GET", "readings.csv?channel=tally/n", null)
                .lines()
                .skip(1)
                .map(line -> (int) Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toList();
        Set<Integer> distinct = new HashSet<>(stored);
        promised.removeAll(distinct);
        assertThat(promised.size()).as("acknowledged but lost").isZero();
        assertThat(stored.size()).as("stored, with any twice").isEqualTo(distinct.size());
        assertThat(stored.stream()
                        .filter(number -> number < 0 || number >= sent)
                        .count())
                .as("never sent")
                .isZero();
        return stored.size();
    }
}
