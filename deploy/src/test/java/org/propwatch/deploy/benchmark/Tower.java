package org.propwatch.deploy.benchmark;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;

/** A simulated site near the end of a pour: 7 by 4 bays, two levels of nine props a bay, and a gauge on all 504 props. */
record Tower(String id, Gauge gauge, Instant pourStart) {
    static final double ALLOWED_KN = 70;
    static final double PRELOAD_KN = 5;
    static final double KN_PER_UE = 0.098;
    static final int BAYS_X = 7;
    static final int BAYS_Y = 4;
    static final String UPPER = "L3";
    static final String LOWER = "L2";
    private static final double BAY_M = 7.5;

    enum Gauge {
        /** One value in each message. */
        LOAD_CELL("{force: %s/f}"),
        /** Two strains and a temperature in each message. */
        STRAIN("{strain: [%1$s/a, %1$s/b], temperature: %1$s/t, thermal_ue_per_c: 11.3}");

        private final String yaml;

        Gauge(String yaml) {
            this.yaml = yaml;
        }
    }

    /** @param forceKn what the plate model predicts under the whole pour */
    record Prop(String device, String floor, String position, String bay, double forceKn) {}

    private record Position(String id, String bay, double xM, double yM) {}

    private static final List<Position> POSITIONS = positions();

    static Tower pouring(String id, Gauge gauge) {
        return new Tower(
                id, gauge, Instant.now().truncatedTo(ChronoUnit.SECONDS).minus(Duration.ofHours(3)));
    }

    Instant zeroedAt() {
        return pourStart.minus(Duration.ofHours(2));
    }

    Instant proppedAt() {
        return pourStart.minus(Duration.ofHours(1));
    }

    String topic(Prop prop) {
        return "propwatch/" + id + "/" + prop.device();
    }

    List<Prop> props() {
        Site site = SiteFile.parse(yaml(), id);
        Map<String, Position> positions =
                POSITIONS.stream().collect(Collectors.toMap(Position::id, Function.identity()));
        List<Prop> props = new ArrayList<>();
        for (Prediction.Prop prop :
                new Planner(site).predict(site.pours().get(0), null).props()) {
            String bay = requireNonNull(positions.get(prop.id())).bay();
            props.add(new Prop(device(prop.floor(), prop.id()), prop.floor(), prop.id(), bay, prop.forceKn()));
        }
        return props;
    }

    String yaml() {
        return """
                format: 1
                id: %1$s
                name: Simulated tower
                timezone: UTC
                concretes: {c40: {fcu_mpa: 40}}
                prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, ea_kn: 98000, safe_load_kn: 70}}
                plans:
                  typical:
                    outline_m: [[0, 0], [52.5, 0], [52.5, 30], [0, 30]]
                    columns:
                      - grid: {x_m: [0, 7.5, 15, 22.5, 30, 37.5, 45, 52.5], y_m: [0, 7.5, 15, 22.5, 30]}
                        size_mm: [400, 400]
                layouts: {nine: {props: {%2$s}}}
                instruments: {%3$s, %4$s}
                floors:
                  - &slab {id: L1, plan: typical, concrete: c40, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11.5}
                  - {<<: *slab, id: L2, backprops: {type: alu, layout: nine, preload_kn: 5, instruments: {%5$s}}}
                  - {<<: *slab, id: L3, backprops: {type: alu, layout: nine, preload_kn: 5, instruments: {%6$s}}}
                  - {<<: *slab, id: L4}
                pours: [{id: L4, floor: L4, backprop_levels: 2, method: plate}]
                limits: {clear_after_s: 2}
                events:
                  - {at: %7$s, type: cast, floor: L1}
                  - {at: %7$s, type: cast, floor: L2}
                  - {at: %7$s, type: cast, floor: L3}
                  - {at: %8$s, type: struck, floor: L1}
                  - {at: %8$s, type: struck, floor: L2}
                  - {at: %8$s, type: struck, floor: L3}
                  - {at: %9$s, type: zero}
                  - {at: %10$s, type: backprops_installed, floor: L2}
                  - {at: %10$s, type: backprops_installed, floor: L3}
                  - {at: %11$s, type: pour_start, pour: L4}
                  - {at: %12$s, type: placed, pour: L4, total_m3: 393}
                """.formatted(
                        id,
                        each(at -> at.id + ": [" + at.xM + ", " + at.yM + "]"),
                        instruments(LOWER),
                        instruments(UPPER),
                        each(at -> at.id + ": " + device(LOWER, at.id)),
                        each(at -> at.id + ": " + device(UPPER, at.id)),
                        pourStart.minus(Duration.ofDays(40)),
                        pourStart.minus(Duration.ofDays(10)),
                        zeroedAt(),
                        proppedAt(),
                        pourStart,
                        pourStart.plus(Duration.ofMinutes(170)));
    }

    /** A prop's message, with this force at this time. */
    String payload(long timeMs, double forceKn) {
        double ue = -forceKn / KN_PER_UE;
        return gauge == Gauge.LOAD_CELL
                ? "{\"time\":" + timeMs + ",\"f\":" + rounded(forceKn) + "}"
                : "{\"time\":" + timeMs + ",\"a\":" + rounded(40 + 1.05 * ue) + ",\"b\":" + rounded(-25 + 0.95 * ue)
                        + ",\"t\":12.5}";
    }

    static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }

    private String instruments(String floor) {
        return each(at -> device(floor, at.id) + ": " + gauge.yaml.formatted(device(floor, at.id)));
    }

    private static String device(String floor, String position) {
        return floor + "-" + position;
    }

    private static String each(Function<Position, String> entry) {
        return POSITIONS.stream().map(entry).collect(Collectors.joining(", "));
    }

    private static List<Position> positions() {
        return IntStream.range(0, 9 * BAYS_X * BAYS_Y)
                .mapToObj(n -> {
                    int i = n / 9 / BAYS_Y;
                    int j = n / 9 % BAYS_Y;
                    int column = 1 + n % 3;
                    int row = 1 + n / 3 % 3;
                    return new Position(
                            "P" + (n + 1),
                            "bay-" + (i + 1) + "-" + (j + 1),
                            BAY_M * (i + column / 4.0),
                            BAY_M * (j + row / 4.0));
                })
                .toList();
    }
}
