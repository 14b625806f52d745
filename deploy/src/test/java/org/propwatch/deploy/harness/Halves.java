package org.propwatch.deploy.harness;

/** A floor of two 6 m bays, poured as West and then East over eight backprops. C1 to C4 read n/a to n/d. */
public final class Halves {
    private Halves() {}

    /** Its events come last, so that more can be added. */
    public static String yaml(String id) {
        return """
        format: 1
        id: %s
        name: Halves
        timezone: UTC
        concretes: {c: {fcu_mpa: 37}}
        prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 25, safe_load_kn: 60}}
        plans: {p: {outline_m: [[0, 0], [12, 0], [12, 6], [0, 6]], columns: [{grid: {x_m: [0, 6, 12], y_m: [0, 6]}}]}}
        layouts: {eight: {grid: {x_m: [2, 4, 8, 10], y_m: [2, 4]}}}
        instruments: {C1: {force: n/a}, C2: {force: n/b}, C3: {force: n/c}, C4: {force: n/d}}
        floors:
          - {id: G, ground: true}
          - &slab {id: L1, plan: p, concrete: c, thickness_mm: 225, clear_height_m: 2.8, service_kpa: 10.5}
          - {<<: *slab, id: L2, backprops: {type: alu, layout: eight, preload_kn: 6, instruments: {A1: C1, B2: C2, C1: C3, D2: C4}}}
          - {<<: *slab, id: L3}
        pours:
          - {id: West, floor: L3, backprop_levels: 1, falsework_kpa: 0.5, area_m: [[0, 0], [6, 0], [6, 6], [0, 6]]}
          - {id: East, floor: L3, backprop_levels: 1, falsework_kpa: 0.5, area_m: [[6, 0], [12, 0], [12, 6], [6, 6]]}
        events:
          - {at: 2026-01-01T00:00, type: strength, floor: L1, cube_mpa: 45}
          - {at: 2026-01-01T00:00, type: strength, floor: L2, cube_mpa: 45}
          - {at: 2026-01-02T00:00, type: backprops_installed, floor: L2}
        """.formatted(id);
    }
}
