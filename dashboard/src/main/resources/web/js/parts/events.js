/** Logging what happens on site, and saying what was logged. */
import { amount, time, title } from "../format.js";
import { isUs, said } from "../units.js";
import { html, keyed, nothing } from "../view.js";
import { act, choice, dialog, field, say, withReason } from "./forms.js";
import { goAhead } from "./go-ahead.js";

/** @import {Gauge, SiteEvent, State} from "../types.js" */
/** @import {Site} from "../site.js" */

/** The fields of each type of event. @type {Record<string, string[]>} */
const FIELDS = {
  backprops_installed: ["floor", "props"],
  backprops_removed: ["floor", "props"],
  backprops_adjusted: ["floor", "zone"],
  cast: ["floor"],
  strike_start: ["floor", "part"],
  struck: ["floor", "part"],
  strength: ["floor", "part", "cube_mpa", "cylinder_mpa", "cured"],
  stored_load: ["floor", "kpa", "zone"],
  zero: ["instruments"],
  zero_in_place: ["instruments", "force_kn"],
  pour_start: ["pour"],
  placed: ["pour", "total_m3", "zone"],
  pour_end: ["pour"],
  out_of_service: ["instruments"],
  in_service: ["instruments"],
};

/** @type {[string, string][]} */
export const CURED = [
  ["", "Not known"],
  ["in_place", "In the slab, or matched to it"],
  ["site", "Beside the slab"],
  ["tank", "In the tank, at the lab"],
];

/** @param {Partial<SiteEvent> & {type: string}} event */
export function describe(event) {
  const parts = [
    event.floor,
    event.pour,
    event.zone,
    event.total_m3 != null && `${amount("volume", event.total_m3)} so far`,
    event.kpa != null && `${amount("load", event.kpa)}`,
    event.cube_mpa != null && `${amount("strength", event.cube_mpa)}`,
    event.cylinder_mpa != null && "from cylinders",
    event.cured && CURED.find(([how]) => how === event.cured)?.[1].toLowerCase(),
    event.force_kn != null && `${amount("force", event.force_kn)}`,
    (event.instruments ?? event.props)?.join(", "),
  ].filter(Boolean);
  return said(title(event.type)) + (parts.length ? ": " + parts.join(", ") : "");
}

/**
 * @param {Site} site
 * @param {Partial<SiteEvent> & {type: string}} event
 */
export function log(site, event) {
  return goAhead(site, event, () =>
    withReason(async (reason) => {
      const logged = await site.change("events", { reason, ...event });
      say(`Logged. ${describe(logged)}.${logged.no_permit ? " It has no permit, and is flagged." : ""}`);
    }),
  );
}

/**
 * The pour that the buttons are for: the one going on, else the next part of the floor in hand, else that floor's last.
 * @param {State} state
 */
export function currentPour(state) {
  const poured = state.pours.findLast((pour) => pour.phase === "poured");
  return (
    state.pours.find((pour) => pour.phase === "pouring") ??
    state.pours.find((pour) => pour.phase === "planned" && (!poured || pour.floor === poured.floor)) ??
    poured
  );
}

/**
 * Only the gauges that are not at work on another level are zeroed, unless there are no such.
 * @param {Site} site
 * @param {State} state
 */
export function zero(site, state) {
  const all = site.layout.instruments.map((instrument) => instrument.id);
  const fitted = state.props.flatMap((prop) => (prop.gauge ? [prop.gauge] : []));
  const loose = all.filter((id) => !fitted.some((gauge) => gauge.instrument === id));
  const looseOnProps = loose.some((id) =>
    site.layout.floors.some((floor) => floor.props.some((prop) => prop.instrument === id)),
  );
  const waiting = fitted.filter((gauge) => gauge.status === "needs_zeroing").map((gauge) => gauge.instrument);
  /** @type {Record<string, string[]>} */
  const subjects = {
    zero: fitted.length && looseOnProps ? loose : all,
    zero_in_place: waiting.length && waiting.length < fitted.length ? waiting : all,
  };
  const which = (/** @type {string} */ type) => (subjects[type] === all ? "all gauges" : subjects[type].join(", "));
  return dialog(
    "Zero the gauges",
    () =>
      html`<div class="gloves">
        <button class="wide" name="type" value="zero">
          The props are unloaded<small>Forces from here on are absolute: ${which("zero")}</small>
        </button>
        <button class="wide" name="type" value="zero_in_place">
          The props are already tight<small>Their declared preload is added: ${which("zero_in_place")}</small>
        </button>
      </div>`,
    null,
    ({ type }) => log(site, { type, ...(subjects[type] !== all && { instruments: subjects[type] }) }),
  );
}

/**
 * @param {Site} site
 * @param {Gauge} gauge
 */
export function serviceButton(site, gauge) {
  const instruments = [gauge.instrument];
  const takeOut = () =>
    dialog(
      `Take ${gauge.instrument} out of service`,
      () =>
        html`<p>Its readings will be stored but not used, and its prop will be inferred.</p>
          ${field("Reason", "reason")}`,
      "Take it out",
      ({ reason }) => log(site, { type: "out_of_service", instruments, reason }),
    );
  if (!site.mayAct) return nothing;
  return gauge.status === "out_of_service"
    ? html`<button @click=${act(() => log(site, { type: "in_service", instruments }))}>Put back in service</button>`
    : html`<button @click=${takeOut}>Take out of service</button>`;
}

/**
 * A form for any event, now or back-dated.
 * @param {Site} site
 * @param {string} [first] the type that it opens on
 * @param {string} [floor]
 * @param {{zone?: string, at?: string}} [given] the zone and the time that it opens on
 */
export function logAnything(site, first = "backprops_installed", floor = undefined, given = {}) {
  let type = first;
  const floors = site.layout.floors.filter((each) => !each.ground).reverse();
  const { pours } = site.layout;
  let chosen = floor ?? floors[0].id;
  const list = { optional: true, hint: "Separate with commas. Empty means all." };
  /** @type {Record<string, (again: () => void) => unknown>} */
  const inputs = {
    floor: (again) =>
      choice(
        type.startsWith("backprops") ? "Under floor" : "Floor",
        "floor",
        floors.filter((each) => each.props.length || !type.startsWith("backprops")).map((each) => each.id),
        chosen,
        (value) => {
          chosen = value;
          again();
        },
      ),
    pour: () => choice("Pour", "pour", site.layout.pours.map((pour) => pour.id).reverse()),
    part: () => {
      const parts = pours.filter((pour) => pour.floor === chosen).map((pour) => pour.id);
      return parts.length > 1 ? choice("Part", "pour", [["", "The whole floor"], ...parts]) : nothing;
    },
    zone: () =>
      choice(
        "Zone",
        "zone",
        [
          ["", "The whole floor"],
          ...new Set(floors.flatMap((each) => each.zones.slice(0, -1))),
          ...new Set(
            type === "stored_load" ? pours.flatMap((pour) => pour.heavy_load_zones.map((zone) => zone.id)) : [],
          ),
        ],
        given.zone,
      ),
    props: () => field("Props", "props", list),
    instruments: () => field("Instruments", "instruments", list),
    cube_mpa: () => (isUs() ? nothing : field("Cube strength", "cube_mpa", { measure: "strength", optional: true })),
    cylinder_mpa: () =>
      field(isUs() ? "Cylinder strength" : "Or cylinders", "cylinder_mpa", {
        measure: isUs() ? "stress" : "strength",
        optional: !isUs(),
      }),
    cured: () => choice("Cured", "cured", CURED),
    kpa: () => field("Load", "kpa", { measure: "load", hint: "0 when it is taken away." }),
    total_m3: () => field("Total so far", "total_m3", { measure: "volume" }),
    force_kn: () =>
      field("Known force", "force_kn", { measure: "force", optional: true, hint: "Empty for the declared preload." }),
  };
  return dialog(
    "Log an event",
    (again) =>
      html`${choice(
        "What happened",
        "type",
        Object.keys(FIELDS).map((name) => [name, said(title(name))]),
        type,
        (value) => {
          type = value;
          again();
        },
      )}
      ${keyed(
        type,
        FIELDS[type].map((name) => inputs[name](again)),
      )}
      ${field("When", "at", { type: "datetime-local", value: given.at ? time(given.at, site.zone, "box").replace(" ", "T") : "", optional: true, hint: `In ${site.zone}. Empty for now.` })}`,
    "Log it",
    (values) => {
      const filled = Object.entries(values).filter(([, value]) => value.trim() !== "");
      const fields = filled.map(([name, value]) => [
        name,
        ["props", "instruments"].includes(name)
          ? value
              .split(",")
              .map((id) => id.trim())
              .filter(Boolean)
          : value,
      ]);
      return log(site, { type, ...Object.fromEntries(fields) });
    },
  );
}
