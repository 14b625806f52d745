package org.propwatch.analysis.sitefile;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.PunchingSteel;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.ingest.text.Numbers;

/** Reads a floor's {@code reinforcement} and {@code long_term}. */
final class DesignReader {
    private static final double FIFTY_YEARS_DAYS = 18_263;

    private DesignReader() {}

    static SlabDesign read(Field floor, ZoneId zone) {
        double thicknessMm = floor.get("thickness_mm").number(75, 3000);
        Field steel = floor.get("reinforcement")
                .keys("code", "depth_mm", "top_ratio", "resistance_kn", "column", "top", "bottom");
        PunchingSteel atColumns = figures(steel, thicknessMm);
        Field onCubes = floor.get("agreed_from_mpa");
        Field onCylinders = floor.get("agreed_from_cylinder_mpa");
        Field agreedFrom = onCylinders.isPresent() ? onCylinders : onCubes;
        if (agreedFrom.isPresent() && !floor.get("agreed_limit_kpa").isPresent()) {
            throw agreedFrom.mistake(
                    agreedFrom.name() + " is the strength from which agreed_limit_kpa holds. Give both, or neither");
        }

        if (steel.get("column").isPresent() && floor.get("plan").isPresent()) {
            throw steel.get("column").mistake("column is for a floor with no plan. This one's columns are in its plan");
        }
        return new SlabDesign(
                agreedFrom.optional(given -> ConcreteReader.onCubes(
                        onCubes,
                        onCylinders,
                        1,
                        "the strength from which the agreed limit holds is given twice. Keep one")),
                atColumns,
                steel.get("column").optional(DesignReader::column),
                steel.get("top").optional(face -> bars(face, atColumns.depthMm(), thicknessMm)),
                steel.get("bottom").optional(face -> bars(face, atColumns.depthMm(), thicknessMm)),
                floor.get("long_term").optional(field -> longTerm(field, thicknessMm, zone)));
    }

    /** What a group of columns has in place of its floor's. */
    static PunchingSteel atColumns(Field field) {
        return figures(field.keys("code", "depth_mm", "top_ratio", "resistance_kn"), 3000);
    }

    private static PunchingSteel figures(Field field, double thicknessMm) {
        Double ratio = field.get("top_ratio").optionalNumber(0, 1);
        if (ratio != null && ratio > 0.06) {
            throw field.get("top_ratio")
                    .mistake(
                            "top_ratio is " + Numbers.format(ratio)
                                    + ", more steel than a slab can hold. It is a fraction, not a percentage: write 1% as 0.01");
        }
        return new PunchingSteel(
                field.get("code").optional(code -> code.choice(PunchingSteel.Code.class)),
                field.get("depth_mm").optional(depth -> depthMm(depth, thicknessMm)),
                ratio,
                field.get("resistance_kn").optionalNumber(10, 50_000));
    }

    private static double depthMm(Field field, double thicknessMm) {
        double depthMm = field.number(30, 3000);
        if (depthMm >= thicknessMm) {
            throw field.mistake("depth_mm is " + Numbers.format(depthMm) + ", in a slab " + Numbers.format(thicknessMm)
                    + " thick. It is the depth to the centre of the bars");
        }
        return depthMm;
    }

    private static SlabDesign.Column column(Field field) {
        field.keys("area_m2", "size_mm", "kind");
        List<Double> sizeMm = bothWays(field.get("size_mm"), side -> side.number(75, 5000));
        return new SlabDesign.Column(
                field.get("area_m2").number(1, 900),
                sizeMm.get(0),
                sizeMm.get(1),
                field.get("kind").choice(ColumnKind.INTERIOR));
    }

    private static SlabDesign.Bars bars(Field field, @Nullable Double meanDepthMm, double thicknessMm) {
        field.keys("mm2_per_m", "column_mm2_per_m", "depth_mm");
        List<Double> areas = bothWays(field.get("mm2_per_m"), area -> area.number(0, 50_000));
        return new SlabDesign.Bars(
                areas,
                field.get("column_mm2_per_m").isPresent()
                        ? bothWays(field.get("column_mm2_per_m"), area -> area.number(0, 50_000))
                        : areas,
                meanDepthMm != null && !field.get("depth_mm").isPresent()
                        ? List.of(meanDepthMm, meanDepthMm)
                        : bothWays(field.get("depth_mm"), depth -> depthMm(depth, thicknessMm)));
    }

    /** One figure for both directions, or one for each. */
    static List<Double> bothWays(Field field, Function<Field, Double> reader) {
        List<Field> items = field.items().isEmpty() ? List.of(field) : field.items();
        if (items.size() > 2) {
            throw field.mistake(field.name() + " should be one figure, or [along x, along y]");
        }
        return List.of(reader.apply(items.get(0)), reader.apply(items.get(items.size() - 1)));
    }

    private static SlabDesign.LongTerm longTerm(Field field, double thicknessMm, ZoneId zone) {
        field.keys(
                "permanent_kpa",
                "permanent_at",
                "permanent_age_days",
                "humidity_percent",
                "drying_age_days",
                "ages_days");
        double permanentKpa = field.get("permanent_kpa").number(1, 200);
        if (permanentKpa < Concrete.HARDENED_KN_PER_M3 * thicknessMm / 1000 - 0.05) {
            throw field.get("permanent_kpa")
                    .mistake("permanent_kpa is less than the slab's own weight, which it should include");
        }
        if (field.get("permanent_at").isPresent()
                && field.get("permanent_age_days").isPresent()) {
            throw field.get("permanent_at")
                    .mistake("the date of the permanent load is given twice. Keep permanent_at or permanent_age_days");
        }
        return new SlabDesign.LongTerm(
                permanentKpa,
                field.get("permanent_at").optional(at -> at.time(zone)),
                field.get("permanent_age_days").number(1, 10_000, 90),
                field.get("humidity_percent").number(20, 100, 80),
                field.get("drying_age_days").optionalNumber(0, 1000),
                DoubleStream.concat(
                                field.get("ages_days").items().stream()
                                        .limit(50)
                                        .mapToDouble(age -> age.number(1, FIFTY_YEARS_DAYS)),
                                DoubleStream.of(FIFTY_YEARS_DAYS))
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList());
    }
}
