package org.propwatch.analysis.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The US twin of a key in a site file or an event: {@code thickness_in} for {@code thickness_mm}.
 *
 * @param factor with {@code offset}, gives SI: (value - offset) × factor
 */
public record UsKey(String name, double factor, double offset) {
    private static final double CM_PER_INCH = Us.INCH_MM / 10;

    /** Keys whose ending does not say enough. */
    private static final Map<String, UsKey> WHOLE = Map.of(
            "datum_c", new UsKey("datum_f", 1 / 1.8, 32),
            "cold_night_c", new UsKey("cold_night_f", 1 / 1.8, 0),
            "activation_k", new UsKey("activation_r", 1 / 1.8, 0),
            "degree_hours", new UsKey("degree_hours_f", 1 / 1.8, 0),
            "kn_per_ue", new UsKey("kip_per_ue", Us.KIP_KN, 0));

    /** The longest first, and then the usual twin first. */
    private static final List<Ending> ENDINGS = List.of(
            new Ending("kn_per_mm", "kip_per_in", Measure.STIFFNESS.siPerUs),
            new Ending("kn_per_m", "kip_per_ft", Measure.LINE_LOAD.siPerUs),
            new Ending("mm2_per_m", "in2_per_ft", Us.INCH_MM * Us.INCH_MM / Us.FOOT_M),
            new Ending("ue_per_c", "ue_per_f", 1.8),
            new Ending("kpa", "psf", Measure.LOAD.siPerUs),
            new Ending("mpa", "psi", Us.PSI_MPA),
            new Ending("mpa", "ksi", 1000 * Us.PSI_MPA),
            new Ending("gpa", "ksi", Us.PSI_MPA),
            new Ending("gpa", "psi", Us.PSI_MPA / 1000),
            new Ending("kn", "kip", Us.KIP_KN),
            new Ending("kn", "lb", Us.KIP_KN / 1000),
            new Ending("mm", "in", Us.INCH_MM),
            new Ending("m", "ft", Us.FOOT_M),
            new Ending("m2", "ft2", Measure.AREA.siPerUs),
            new Ending("m3", "yd3", Measure.VOLUME.siPerUs),
            new Ending("cm3", "in3", Math.pow(CM_PER_INCH, 3)),
            new Ending("cm4", "in4", Math.pow(CM_PER_INCH, 4)),
            new Ending("cm6", "in6", Math.pow(CM_PER_INCH, 6)));

    /** These hold points in metres, though their names do not say so. */
    private static final Set<String> OF_POINTS = Set.of("zones", "props", "grid_lines");

    private static final Map<String, List<UsKey>> TWINS = new ConcurrentHashMap<>();

    private record Ending(String si, String us, double factor) {
        boolean fits(String key) {
            return key.equals(si) || key.endsWith("_" + si);
        }
    }

    /** The twins of one of PropWatch's own keys; none if it has no unit. */
    public static List<UsKey> of(String key) {
        return TWINS.computeIfAbsent(key, UsKey::find);
    }

    private static List<UsKey> find(String key) {
        if (WHOLE.containsKey(key) || OF_POINTS.contains(key)) {
            return List.of(WHOLE.getOrDefault(key, new UsKey(key + "_ft", Us.FOOT_M, 0)));
        }
        List<Ending> fitting =
                ENDINGS.stream().filter(ending -> ending.fits(key)).toList();
        return fitting.stream()
                .filter(ending -> ending.si.equals(fitting.get(0).si))
                .map(ending ->
                        new UsKey(key.substring(0, key.length() - ending.si.length()) + ending.us, ending.factor, 0))
                .toList();
    }

    /** Its usual twin, or itself. */
    static String usualFor(String key) {
        return find(key).stream().map(UsKey::name).findFirst().orElse(key);
    }

    /** Whether a key as it was written is this one or a twin of it, in any letter case. */
    public static boolean means(String written, String key) {
        return written.equalsIgnoreCase(key) || of(key).stream().anyMatch(twin -> twin.name.equalsIgnoreCase(written));
    }

    /** To twelve figures, so that 10 in is 254 mm and not a hair less. */
    public double toSi(double value) {
        return new BigDecimal((value - offset) * factor, new MathContext(12)).doubleValue();
    }

    public double fromSi(double value) {
        return value / factor + offset;
    }
}
