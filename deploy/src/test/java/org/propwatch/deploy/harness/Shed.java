package org.propwatch.deploy.harness;

/**
 * A 6 m square slab, 225 mm thick, cast off the ground on nine legs 2 m apart. Each carries 4 m² of 5.625 concrete, 0.75
 * working load and 0.5 falsework: 27.5 kN, or 30.5 kN with the 1.5 kN/m² of SS 580. B2 and A1 have load cells.
 */
public final class Shed {
    private Shed() {}

    public static String yaml(String id, int allowedKn) {
        return """
        format: 1
        id: %s
        name: Shed
        timezone: Europe/London
        concretes: {c: {fcu_mpa: 37}}
        prop_types: {leg: {material: steel, stiffness_kn_per_mm: 30, safe_load_kn: %d}}
        plans: {p: {outline_m: [[0, 0], [6, 0], [6, 6], [0, 6]], columns: [{size_mm: 300, grid: {x_m: [0, 6], y_m: [0, 6]}}]}}
        layouts: {legs: {grid: {x_m: [1, 3, 5], y_m: [1, 3, 5]}}}
        instruments: {F1: {force: f/a}, F2: {force: f/b}}
        floors:
          - {id: G, ground: true}
          - {id: L1, plan: p, concrete: c, thickness_mm: 225, clear_height_m: 2.8, service_kpa: 10.5}
        pours:
          - id: L1
            floor: L1
            backprop_levels: 0
            falsework_kpa: 0.5
            working_kpa: 0.75
            falsework: {type: leg, layout: legs, instruments: {B2: F1, A1: F2}}
        """.formatted(id, allowedKn);
    }
}
