/** The shapes that the API sends. openapi.yaml describes each field. */

/**
 * @typedef {"ok" | "unknown" | "amber" | "red"} Level
 * @typedef {number | null} Maybe
 * @typedef {{level: Level, headline: string, detail: string}} Answer
 * @typedef {{name: string | null, roles: Record<string, string>, person: boolean, csrf: string | null, demo: boolean,
 *   setup_needed: boolean, mqtt: string | null, version: string, units: string | null,
 *   measures: Record<string, import("./units.js").Conversion>}} Session
 * @typedef {{level: Level, word: string}} Verdict
 * @typedef {{id: string, name: string, timezone: string, rehearsal: boolean, at: string, answer: Answer,
 *   active_alarms: number, unacknowledged: number, sound: boolean, archived: boolean, open_incidents: number}} Summary
 */

/**
 * @typedef {{self_weight_kpa: number, stored_kpa: number, falsework_kpa: number, applied_kpa: number,
 *   unexplained_kpa: number, props_above_kpa: number, props_below_kpa: number}} Sum
 * @typedef {{floor: string, zone: string, load_kpa: Maybe, low_kpa: Maybe, high_kpa: Maybe, predicted_kpa: Maybe,
 *   limit_kpa: Maybe, loading_factor: Maybe, cracking_factor: Maybe, predicted_peak_kpa: Maybe, service_kpa: number,
 *   limit_known: boolean, basis: "measured" | "inferred" | "declared" | "unmeasured" | "stale" | "unknown", checked: boolean, gauges: number,
 *   working_gauges: number, read_at: string | null, applied_from: string, sum: Sum | null,
 *   forecast: {peak_kpa: number, left_m3: Maybe} | null, verdict: Verdict}} Slab
 * @typedef {{instrument: string, status: string, fault: string | null, last_value: Maybe, temperature_c: Maybe}} Gauge
 * @typedef {{floor: string, id: string, source: "measured" | "inferred", force_kn: Maybe, change_kn: Maybe,
 *   predicted_kn: Maybe, allowed_kn: Maybe, read_at: string | null, falsework: boolean, zone: string, low_kn: Maybe,
 *   high_kn: Maybe, lost: boolean, gauge: Gauge | null,
 *   parts: {preload_kn: number, load_kn: number, temperature_kn: number, temperature_range_kn: number} | null,
 *   verdict: Verdict}} Prop
 * @typedef {{id: string, floor: string, supported_by: string, phase: "planned" | "pouring" | "poured" | "struck",
 *   method: string | null, started_at: string | null, ended_at: string | null, struck_at: string | null, volume_m3: Maybe, placed_m3: Maybe,
 *   filled: number[]}} Pour
 * @typedef {{id: string, standing: boolean, age_days: Maybe, cube_mpa: Maybe, strength_source: string | null,
 *   backprops: number, backprops_installed: number, under_pour: boolean, strike_started_at: string | null}} Floor
 * @typedef {{id: string, kind: string, floor: string, value: Maybe, change: Maybe, predicted_change: Maybe,
 *   read_at: string | null, gauge: Gauge}} Movement
 * @typedef {{kind: string, status: "waiting" | "unlogged" | "logged" | "over", floor: string, zone: string, at: string,
 *   kpa: Maybe, prop: string | null, instrument: string | null, logged_at: string | null, message: string,
 *   event: (Partial<SiteEvent> & {type: string}) | null}} Happening
 * @typedef {{site: string, name: string, timezone: string, rehearsal: boolean, at: string, answer: Answer, pours: Pour[],
 *   floors: Floor[], slabs: Slab[], props: Prop[], instruments: Movement[], notices: string[],
 *   happenings: Happening[]}} State
 */

/**
 * @typedef {{id: string, kind: string, severity: "amber" | "red", floor: string, subject: string, message: string,
 *   raised_at: string, cleared_at: string | null, acknowledged_at: string | null, acknowledged_by: string | null,
 *   note: string | null, shelved_until: string | null, shelved_reason: string | null, recomputed: boolean,
 *   cause: string | null, ended_by: string | null, title: string, finding: string, incident: string, rank: number,
 *   red_at: string | null}} Alarm
 * @typedef {{id: string, at: string, type: string, floor?: string, pour?: string, zone?: string, total_m3?: number,
 *   kpa?: number, cube_mpa?: number, cylinder_mpa?: number, cured?: string, force_kn?: number, instruments?: string[], props?: string[], reason: string | null,
 *   logged_by: string | null, logged_at: string | null, withdrawn: {who: string, reason: string} | null,
 *   no_permit: boolean}} SiteEvent
 * @typedef {{kind: string, title: string, floor: string, subject: string, use: Maybe, verdict: string, message: string,
 *   situation: string, working: string[]}} Finding
 * @typedef {{name: string, passed: boolean, detail: string, not_checked?: boolean, findings?: Finding[]}} Check
 * @typedef {{id: number, kind: string, subject: string, signed_by: string, signed_at: string, valid_until: string,
 *   expired: boolean, checks: Check[], outcome: "passed" | "partly_checked" | "failed", reason: string}} Permit
 * @typedef {{name: string, value: number, unit: string, at: string, interval_s: Maybe, clock_error_s: Maybe,
 *   clock_wrong: boolean, used_by: string[]}} Channel
 * @typedef {{at: string, channels: Channel[], never_heard: {used_by: string, channel: string, suggestion: string | null}[],
 *   rejected_count: number, rejected: {id: number, at: string, topic: string, reason: string, payload: string}[], values: Values, notices: string[],
 *   messages: {at: string, topic: string, payload: string | null, values: Values}[], mappings: {id: string, topic: string | null, files: string | null}[],
 *   conflicts: {channel: string, count: number, at: string, first: number | null, other: number, unit: string, clock_stopped: boolean}[]}} Commissioning
 * @typedef {{received: number, stored: number, repeats: number, conflicts: number, set_aside: number, reasons: Record<string, number>}} Values
 */

/**
 * @typedef {number[][][]} Shape
 * @typedef {{slab: Shape, columns: number[][], walls: number[][], zones: {id: string, shape: Shape, centre: number[]}[],
 *   grid_lines: Record<string, number[][]>, underlay: Underlay | null}} Plan
 * @typedef {{image: string, box_m: number[]}} Underlay
 * @typedef {{id: string, shape: Shape, kpa: number, point_kn: number}} HeavyZone
 * @typedef {{id: string, x_m: Maybe, y_m: Maybe, instrument: string | null}} Place
 * @typedef {{id: string, ground: boolean, plan: string | null, zones: string[], service_kpa: number, preload_kn: number,
 *   layout: string | null, props: Place[], tiles: Shape[]}} DrawnFloor
 * @typedef {{id: string, name: string, timezone: string, rehearsal: boolean, version: number, floors: DrawnFloor[],
 *   units: string, plans: Record<string, Plan>, layouts: string[], mappings: string[],
 *   pours: {id: string, floor: string, backprop_levels: number, planned_at: string | null, gauged_legs: Place[], heavy_load_zones: HeavyZone[]}[],
 *   instruments: {id: string, kind: string, channels: string[]}[]}} Drawing
 * @typedef {{time_ms: number, value: number, least: number, most: number, low: Maybe, high: Maybe, predicted: Maybe,
 *   limit: Maybe, temperature_c: Maybe, raw_ue: Maybe, corrected_ue: Maybe}} TrendPoint
 * @typedef {{interval_ms: number, gap_after_ms: number, points: TrendPoint[]}} Trend
 * @typedef {{kind: "slab" | "prop" | "strength" | "movement", floor: string, id: string}} Subject
 */

/**
 * A screen is made once, when it is opened, and returns the function that draws it.
 * @typedef {(site: import("./site.js").Site, state: State) => unknown} SiteView
 * @typedef {(site: import("./site.js").Site, part: string) => SiteView} SiteScreen
 */

export {};
