package org.propwatch.analysis.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One pour.
 *
 * @param method that is predicting it; null unless it is the one that bears, or will next bear, on standing slabs
 * @param filled while it is going on, the estimated filled share of each tile of the supporting floor
 */
public record PourState(
        String id,
        String floor,
        String supportedBy,
        Phase phase,
        @Nullable String method,
        @Nullable Instant startedAt,
        @Nullable Instant endedAt,
        @Nullable Double volumeM3,
        @Nullable Double placedM3,
        double[] filled,
        @Nullable Instant struckAt) {
    public PourState(
            String id,
            String floor,
            String supportedBy,
            Phase phase,
            @Nullable String method,
            @Nullable Instant startedAt,
            @Nullable Instant endedAt,
            @Nullable Double volumeM3,
            @Nullable Double placedM3,
            double[] filled) {
        this(id, floor, supportedBy, phase, method, startedAt, endedAt, volumeM3, placedM3, filled, null);
    }

    public enum Phase {
        PLANNED,
        POURING,
        POURED,
        STRUCK
    }
}
