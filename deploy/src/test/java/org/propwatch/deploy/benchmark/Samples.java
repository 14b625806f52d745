package org.propwatch.deploy.benchmark;

import java.util.ArrayList;
import java.util.List;

/** Times in milliseconds. */
final class Samples {
    private final List<Double> ms = new ArrayList<>();

    synchronized void add(double sampleMs) {
        ms.add(sampleMs);
    }

    synchronized int count() {
        return ms.size();
    }

    /** By nearest rank, so it is always a time that was seen; NaN, which meets no target, if there is none. */
    synchronized double percentile(double percent) {
        return ms.stream()
                .sorted()
                .skip(Math.max(0, (long) Math.ceil(percent * ms.size() / 100) - 1))
                .findFirst()
                .orElse(Double.NaN);
    }

    @Override
    public String toString() {
        return Table.format(
                "p50 %.0f, p99 %.0f, worst %.0f ms of %d", percentile(50), percentile(99), percentile(100), count());
    }
}
