# A simulated site.
format: 1
id: hut
name: Hut (simulated)
timezone: Europe/London
concretes: {c: {fcu_mpa: 40}}
prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 70}}
layouts: {four: {area_m2: 20, props: [A, B, C, D]}}
instruments: {A: {force: node/a}, B: {force: node/b}, C: {force: node/c}, D: {force: node/d}}
floors:
  - &slab {id: L1, span_m: 7, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
  - {<<: *slab, id: L2, backprops: {type: alu, layout: four, preload_kn: 5, instruments: {A: A, B: B, C: C, D: D}}}
  - {<<: *slab, id: L3}
pours:
  - {id: L3, floor: L3, backprop_levels: 1, concrete_kpa: 6, method: fixed-share}
events:
  - {at: 2026-01-01T00:00:00Z, type: strength, floor: L1, cube_mpa: 45}
  - {at: 2026-01-01T00:00:00Z, type: strength, floor: L2, cube_mpa: 45}
  - {at: 2026-01-02T00:00:00Z, type: backprops_installed, floor: L2}
