package org.propwatch.analysis.predict;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;

/** Site files for prediction tests, made from a few figures. */
final class Designs {
    private Designs() {}

    /**
     * Floors L0 upwards, the last being poured.
     *
     * @param top more top-level keys, such as plans and layouts; the layout must be called g
     * @param slab keys that every floor has
     */
    static Site site(String top, String slab, int levels, String props, String pour) {
        StringBuilder yaml = new StringBuilder(
                "format: 1\nid: t\ntimezone: UTC\nconcretes: {c: {fcu_mpa: 40}}\n" + top + "\nfloors:\n");
        for (int i = 0; i <= levels + 1; i++) {
            yaml.append("  - {<<: {concrete: c, thickness_mm: 250, clear_height_m: 2.675, service_kpa: 9.5}, id: L" + i
                    + ", " + slab + (i > 0 && i <= levels ? ", backprops: {type: p, layout: g, " + props + "}" : "")
                    + "}\n");
        }
        yaml.append(
                "pours:\n  - {id: P, floor: L" + (levels + 1) + ", backprop_levels: " + levels + ", " + pour + "}\n");
        return SiteFile.parse(yaml.toString(), "design");
    }

    static String propType(double stiffnessKnPerMm) {
        return "prop_types: {p: {material: steel, stiffness_kn_per_mm: " + stiffnessKnPerMm + "}}\n";
    }

    /** With no plan: ten props under 50 m². */
    static Site simple(String slab, int levels, String props, String pour) {
        return site(
                propType(25) + "layouts: {g: {area_m2: 50, props: [a, b, c, d, e, f, g, h, i, j]}}",
                slab,
                levels,
                props,
                pour);
    }

    static Prediction predict(Site site) {
        return new Planner(site).predict(site.pours().get(0), null);
    }

    /** The mean load on each slab, from the top down. */
    static double[] loads(Prediction prediction) {
        return prediction.slabs().stream()
                .filter(slab -> slab.zone().equals("all"))
                .mapToDouble(Prediction.Slab::loadKpa)
                .toArray();
    }

    /** Ten floors of equal slabs on rigid ground, on so many levels of shores that are left in place. */
    static Site shored(int levels, String method, double stiffnessKnPerMm) {
        StringBuilder yaml = new StringBuilder(
                "format: 1\nid: t\ntimezone: UTC\nconcretes: {c: {fcu_mpa: 40}}\n" + propType(stiffnessKnPerMm)
                        + "plans: {f: {panel: {lx_m: 6, ly_m: 6, support: pinned}}}\nlayouts: {g: {grid: {x_m: [1, 3, 5], y_m: [1, 3, 5]}}}\nfloors:\n  - {id: G, ground: true}\n");
        IntStream.rangeClosed(1, 14)
                .forEach(i -> yaml.append("  - {id: L" + i
                        + ", plan: f, concrete: c, thickness_mm: 250, clear_height_m: 3, service_kpa: 15,"
                        + " modulus_gpa: 30, backprops: {type: p, layout: g, left_in_place: true}}\n"));
        yaml.append("pours:\n");
        IntStream.rangeClosed(1, 14)
                .forEach(i -> yaml.append("  - {id: L" + i + ", floor: L" + i + ", concrete_kpa: 6, method: " + method
                        + ", backprop_levels: " + Math.min(i - 1, levels - 1) + ", planned_at: "
                        + LocalDate.of(2026, 1, 5).plusWeeks(i) + "}\n"));
        return SiteFile.parse(yaml.toString(), "shored");
    }
}
