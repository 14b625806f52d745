/** Running a pour with gloves on: few buttons, all large, and an undo. */
import { may } from "../api.js";
import { kn, time } from "../format.js";
import { readiness } from "../parts/checks.js";
import { progress } from "../parts/elevation.js";
import { currentPour, describe, log, logAnything, zero } from "../parts/events.js";
import { act, dialog, field, say } from "../parts/forms.js";
import { siteBanner } from "../parts/marks.js";
import { panel } from "../parts/tables.js";
import { Fetched, html, nothing, redraw } from "../view.js";
import { notices } from "./live.js";

/** @import {Pour, State} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {import("../types.js").SiteScreen} */
export function pour(opened) {
  /** @type {Fetched<import("../types.js").Check[]>} */
  const checks = new Fetched();
  opened.replay(null);
  return (site, state) => {
    const current = currentPour(state);
    const [kind, subject] = current?.phase === "poured" ? ["strike", current.floor] : ["load", current?.id ?? ""];
    return html`${siteBanner(site)} ${notices(site, state)}
      <div class="columns">
        ${panel(
          current ? `Pour ${current.id}: ${progress(current)}` : "No pour is planned",
          site.mayAct
            ? html`<div class="gloves">${buttons(site, state, current)}${undo(site)}</div>`
            : html`<p class="soft">Only an engineer or an admin can log events.</p>`,
        )}
        ${current ? panel(kind === "load" ? "Ready to load?" : "Ready to strike?", readiness(site, checks, kind, subject)) : nothing}
      </div>`;
  };
}

/**
 * A glove often taps twice, and by then the next step's button is under it. So the second tap of a pair does nothing.
 * @param {string} label
 * @param {string} hint
 * @param {() => unknown} action
 * @param {string} [classes]
 */
const big = (label, hint, action, classes = "") =>
  html`<button class=${classes} @click=${(/** @type {MouseEvent} */ event) => event.detail > 1 || act(action)(event)}>
    ${label}<small>${hint}</small>
  </button>`;

/**
 * @param {Site} site
 * @param {State} state
 * @param {Pour | undefined} current
 */
function buttons(site, state, current) {
  const levels = site.layout.pours.find((each) => each.id === current?.id)?.backprop_levels ?? 0;
  const top = state.floors.findIndex((floor) => floor.id === current?.supported_by);
  const needed = current ? state.floors.slice(Math.max(0, top - levels + 1), top + 1) : [];
  const spare = state.floors
    .filter((floor) => floor.backprops_installed && !floor.under_pour && !needed.includes(floor))
    .reverse();
  const youngest = current?.phase === "poured" ? current.floor : current?.supported_by;
  const other = big("Something else", "any other event", () => logAnything(site, "strength", youngest));
  if (current?.phase === "pouring") {
    return html`${trucks(site, current)}
    ${big("Finish the pour", "all the concrete is in", () => log(site, { type: "pour_end", pour: current.id }))}
    ${other}`;
  }
  if (current?.phase === "poured") {
    const parts = state.pours.filter((each) => each.floor === current.floor && each.phase === "poured");
    return html`${big("Cube result", `for ${current.floor}`, () => logAnything(site, "strength", current.floor))}
    ${parts.length > 1 ? parts.map((part) => big(`${part.id} is struck`, "that part alone", () => log(site, { type: "struck", floor: part.floor, pour: part.id }))) : nothing}
    ${big(`${current.floor} is struck`, "all its falsework is out", () => log(site, { type: "struck", floor: current.floor }))}
    ${other}`;
  }
  if (!current) return html`${nextFloor(site)} ${spare.slice(0, 1).map((floor) => removal(site, floor.id))} ${other}`;
  const missing = needed.filter((floor) => floor.backprops_installed < floor.backprops);
  const untested = state.floors
    .slice(Math.max(0, top - levels), top + 1)
    .filter((floor) => floor.cube_mpa == null && state.slabs.some((slab) => slab.floor === floor.id));
  return html`${untested.map((floor) => big("Cube result", `for ${floor.id}`, () => logAnything(site, "strength", floor.id)))}
  ${spare.map((floor) => removal(site, floor.id))} ${big("Zero", "the gauges", () => zero(site, state))}
  ${missing.map((floor) => big("Backprops are in", `under ${floor.id}`, () => log(site, { type: "backprops_installed", floor: floor.id })))}
  ${other}
  ${big("Start the pour", current.id, () => log(site, { type: "pour_start", pour: current.id }), missing.length ? "wide" : "wide main")}`;
}

/**
 * @param {Site} site
 * @param {string} floor
 */
const removal = (site, floor) =>
  big("Backprops are out", `from under ${floor}`, () => log(site, { type: "backprops_removed", floor }));

/**
 * @param {Site} site
 * @param {Pour} current
 */
function trucks(site, current) {
  const key = `truck-m3:${site.id}`;
  const size = Number(localStorage.getItem(key)) || 7;
  const resize = (/** @type {number} */ step) => () => {
    localStorage.setItem(key, String(Math.max(0.5, size + step)));
    redraw();
  };
  const placed = site.events.filter(
    (event) =>
      event.type === "placed" && event.pour === current.id && !event.withdrawn && !event.zone && event.logged_by,
  );
  const total = Math.max(current.placed_m3 ?? 0, placed.at(-1)?.total_m3 ?? 0) + size;
  return html`${big("Another truck", `${kn(size)} m³, making ${kn(total)}`, () => log(site, { type: "placed", pour: current.id, total_m3: total }), "wide main")}
    <button @click=${resize(-0.5)}>−<small>smaller truck</small></button>
    <button @click=${resize(0.5)}>+<small>larger truck</small></button>`;
}

/** @param {Site} site */
function nextFloor(site) {
  const top = site.layout.floors[site.layout.floors.length - 1].id;
  const add = () =>
    dialog(
      "Add the next floor",
      () =>
        html`<p>
            It will be like ${top}, and poured the same way. The lowest backprops move up under ${top}, with their
            gauges.
          </p>
          ${field("Its name", "id", { value: /\d+$/.test(top) ? top.replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0")) : "" })}`,
      "Add it",
      (values) => site.change("floors", values),
    );
  return may("admin", site.id)
    ? big("Add the next floor", `above ${top}`, add, "wide main")
    : html`<p class="wide">An admin can add the next floor here.</p>`;
}

/** @param {Site} site */
function undo(site) {
  const last = site.events
    .filter((event) => event.logged_at && !event.withdrawn)
    .sort((a, b) => Number(a.id) - Number(b.id))
    .at(-1);
  if (!last) return nothing;
  const what = `${describe(last)}, ${time(last.at, site.zone, "clock")}`;
  return big(
    "Undo",
    what,
    () =>
      dialog(
        "Undo this?",
        () => html`<p>${what}. It stays in the record, marked as withdrawn.</p>`,
        "Yes, undo it",
        async () => {
          await site.change(`events/${last.id}/withdraw`, { reason: "Undone on the pour screen" });
          say("Undone.");
        },
      ),
    "wide",
  );
}
