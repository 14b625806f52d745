package org.propwatch.analysis.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Gauge;

/**
 * A deflection gauge (mm, downward positive) or a tilt gauge (degrees).
 *
 * @param value since its zero, or as it reads if it has none
 * @param change for a deflection, since the pour started
 * @param predictedChange the plate model's figure for that
 */
public record MovementState(
        String id,
        Gauge.Kind kind,
        String floor,
        @Nullable Double value,
        @Nullable Double change,
        @Nullable Double predictedChange,
        @Nullable Instant readAt,
        GaugeState gauge) {}
