# A simulated building for `propwatch demo`, which adds the day's events. Nothing here was measured.
format: 1
id: demo
name: Demo Block (simulated)
timezone: Europe/London
rehearsal: true

concretes:
  c40: {fcu_mpa: 40}

prop_types:
  alu: {material: aluminium, stiffness_kn_per_mm: 29, ea_kn: 98000, safe_load_kn: 70}
  steel: {material: steel, stiffness_kn_per_mm: 16, ea_kn: 84000, safe_load_kn: 40}

plans:
  typical:
    outline_m: [[0, 0], [21, 0], [21, 14], [0, 14]]
    columns:
      - {grid: {x_m: [0, 7, 14, 21], y_m: [0, 7, 14]}, size_mm: [400, 400]}

layouts:
  nine-a-bay:
    grid:
      x_m: [1.75, 3.5, 5.25, 8.75, 10.5, 12.25, 15.75, 17.5, 19.25]
      y_m: [1.75, 3.5, 5.25, 8.75, 10.5, 12.25]
  four-a-bay:
    grid:
      x_m: [2.3, 4.7, 9.3, 11.7, 16.3, 18.7]
      y_m: [2.3, 4.7, 9.3, 11.7]

instruments:
  U1: {strain: [u1/a, u1/b], temperature: u1/t, thermal_ue_per_c: 11}
  U2: {strain: [u2/a, u2/b], temperature: u2/t, thermal_ue_per_c: 11}
  U3: {strain: [u3/a, u3/b], temperature: u3/t, thermal_ue_per_c: 11}
  U4: {strain: [u4/a, u4/b], temperature: u4/t, dummy: spare}
  U5: {strain: [u5/a, u5/b], temperature: u5/t, dummy: spare}
  U6: {strain: [u6/a, u6/b], temperature: u6/t, dummy: spare}
  U7: {strain: [u7/a, u7/b], temperature: u7/t, thermal_ue_per_c: 11}
  spare: {strain: [spare/a, spare/b], temperature: spare/t} # an unloaded prop
  C1: {force: c1/kn, temperature: c1/t}
  C2: {force: c2/kn, temperature: c2/t}
  C3: {force: c3/kn, temperature: c3/t}
  C4: {force: c4/kn, temperature: c4/t}
  C5: {force: c5/kn, temperature: c5/t}
  C6: {force: c6/kn, temperature: c6/t}
  sag: {deflection: sag/mm, floor: L5, at_m: [10.5, 10]}

floors:
  - &slab {id: L3, plan: typical, concrete: c40, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
  - <<: *slab
    id: L4
    column_temperature: column/t
    backprops:
      type: steel
      layout: nine-a-bay
      preload_kn: 5
      instruments: {B2: C1, E2: C2, H2: C3, B5: C4, E5: C5, H5: C6}
  - <<: *slab
    id: L5
    column_temperature: column/t
    backprops:
      type: alu
      layout: nine-a-bay
      preload_kn: 5
      instruments: {B2: U1, E2: U2, H2: U3, B5: U4, E5: U5, H5: U6, D3: U7}
  - {<<: *slab, id: L6}

pours:
  - {id: L6, floor: L6, backprop_levels: 2, falsework_kpa: 0.5}
