# Simulated. No figure here was measured on a real site.
format: 1
id: rough-111
name: Rough site 111 (simulated)
timezone: UTC
concretes:
  c40: {fcu_mpa: 40}
prop_types:
  alu: {material: aluminium, stiffness_kn_per_mm: 29, ea_kn: 98000, safe_load_kn: 90, factor_of_safety: 2}
  steel: {material: steel, stiffness_kn_per_mm: 16, ea_kn: 84000, safe_load_kn: 60, factor_of_safety: 2}
plans:
  typical:
    outline_m:
    - [0, 0]
    - [18.3, 0]
    - [18.3, 12.2]
    - [0, 12.2]
    columns:
    - at_m:
      - [0.0, 0.0]
      - [0.0, 6.6]
      - [0.0, 12.2]
      - [5.7, 0.0]
      - [5.7, 6.6]
      - [5.7, 12.2]
      - [11.9, 0.0]
      - [11.9, 6.6]
      - [11.9, 12.2]
      - [18.3, 0.0]
      - [18.3, 6.6]
      - [18.3, 12.2]
      size_mm: [400, 400]
    zones:
      bay-1-1:
      - [0.0, 0.0]
      - [5.7, 0.0]
      - [5.7, 6.6]
      - [0.0, 6.6]
      bay-1-2:
      - [0.0, 6.6]
      - [5.7, 6.6]
      - [5.7, 12.2]
      - [0.0, 12.2]
      bay-2-1:
      - [5.7, 0.0]
      - [11.9, 0.0]
      - [11.9, 6.6]
      - [5.7, 6.6]
      bay-2-2:
      - [5.7, 6.6]
      - [11.9, 6.6]
      - [11.9, 12.2]
      - [5.7, 12.2]
      bay-3-1:
      - [11.9, 0.0]
      - [18.3, 0.0]
      - [18.3, 6.6]
      - [11.9, 6.6]
      bay-3-2:
      - [11.9, 6.6]
      - [18.3, 6.6]
      - [18.3, 12.2]
      - [11.9, 12.2]
layouts:
  typical:
    props:
      P1: [1.425, 1.65]
      P2: [1.425, 3.3]
      P3: [1.425, 4.95]
      P4: [2.85, 1.65]
      P5: [2.85, 3.3]
      P6: [2.85, 4.95]
      P7: [4.275, 1.65]
      P8: [4.275, 3.3]
      P9: [4.275, 4.95]
      P10: [1.425, 8.0]
      P11: [1.425, 9.4]
      P12: [1.425, 10.8]
      P13: [2.85, 8.0]
      P14: [2.85, 9.4]
      P15: [2.85, 10.8]
      P16: [4.275, 8.0]
      P17: [4.275, 9.4]
      P18: [4.275, 10.8]
      P19: [7.25, 1.65]
      P20: [7.25, 3.3]
      P21: [7.25, 4.95]
      P22: [8.8, 1.65]
      P23: [8.8, 3.3]
      P24: [8.8, 4.95]
      P25: [10.35, 1.65]
      P26: [10.35, 3.3]
      P27: [10.35, 4.95]
      P28: [7.25, 8.0]
      P29: [7.25, 9.4]
      P30: [7.25, 10.8]
      P31: [8.8, 8.0]
      P32: [8.8, 9.4]
      P33: [8.8, 10.8]
      P34: [10.35, 8.0]
      P35: [10.35, 9.4]
      P36: [10.35, 10.8]
      P37: [13.5, 1.65]
      P38: [13.5, 3.3]
      P39: [13.5, 4.95]
      P40: [15.1, 1.65]
      P41: [15.1, 3.3]
      P42: [15.1, 4.95]
      P43: [16.7, 1.65]
      P44: [16.7, 3.3]
      P45: [16.7, 4.95]
      P46: [13.5, 8.0]
      P47: [13.5, 9.4]
      P48: [13.5, 10.8]
      P49: [15.1, 8.0]
      P50: [15.1, 9.4]
      P51: [15.1, 10.8]
      P52: [16.7, 8.0]
      P53: [16.7, 9.4]
      P54: [16.7, 10.8]
instruments:
  G1:
    strain: [g1/a, g1/b]
    temperature: g1/t
    thermal_ue_per_c: 11.3
  G2:
    strain: [g2/a, g2/b]
    temperature: g2/t
    thermal_ue_per_c: 11.3
  G3:
    strain: [g3/a, g3/b]
    temperature: g3/t
    thermal_ue_per_c: 11.3
  G4:
    strain: [g4/a, g4/b]
    temperature: g4/t
    thermal_ue_per_c: 11.3
  G5:
    strain: [g5/a, g5/b]
    temperature: g5/t
    thermal_ue_per_c: -1.5
  G6:
    strain: [g6/a, g6/b]
    temperature: g6/t
    thermal_ue_per_c: -1.5
floors:
- {id: L3, plan: typical, concrete: c40, thickness_mm: 225, clear_height_m: 2.8, service_kpa: 9.5, agreed_limit_kpa: 9.5}
- id: L4
  plan: typical
  concrete: c40
  thickness_mm: 225
  clear_height_m: 2.8
  service_kpa: 9.5
  agreed_limit_kpa: 9.5
  column_temperature: column/t
  backprops:
    type: steel
    layout: typical
    preload_kn: 5
    instruments: {P5: G5, P50: G6}
- id: L5
  plan: typical
  concrete: c40
  thickness_mm: 225
  clear_height_m: 2.8
  service_kpa: 9.5
  agreed_limit_kpa: 9.5
  column_temperature: column/t
  backprops:
    type: alu
    layout: typical
    preload_kn: 5
    instruments: {P5: G1, P14: G2, P32: G3, P50: G4}
- {id: L6, plan: typical, concrete: c40, thickness_mm: 225, clear_height_m: 2.8, service_kpa: 9.5, agreed_limit_kpa: 9.5}
pours:
- {id: L6, floor: L6, backprop_levels: 2, falsework_kpa: 0.5, planned_at: '2026-06-09T08:00:00Z'}
limits: {stale_after_s: 1000}
events:
- {at: '2026-05-12T12:00:00Z', type: cast, floor: L3}
- {at: '2026-05-18T12:00:00Z', type: struck, floor: L3}
- {at: '2026-05-21T12:00:00Z', type: cast, floor: L4}
- {at: '2026-05-27T12:00:00Z', type: struck, floor: L4}
- {at: '2026-05-30T12:00:00Z', type: cast, floor: L5}
- {at: '2026-06-05T12:00:00Z', type: struck, floor: L5}
- {at: '2026-06-08T06:00:00Z', type: strength, floor: L5, cube_mpa: 38}
- {at: '2026-06-08T06:00:00Z', type: strength, floor: L4, cube_mpa: 46}
- {at: '2026-06-08T06:00:00Z', type: strength, floor: L3, cube_mpa: 50}
- {at: '2026-06-08T07:00:00Z', type: zero}
- {at: '2026-06-08T08:00:00Z', type: backprops_installed, floor: L5}
- {at: '2026-06-08T08:00:00Z', type: backprops_installed, floor: L4}
