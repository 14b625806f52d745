/** Running a pour with gloves on: few buttons, all large, and an undo. */
import { may } from "../api.js";
import { figure, fixed, time } from "../format.js";
import { nextAlarm } from "../parts/alarm-list.js";
import { fetchPermits, followPermits, readiness, standingPermit } from "../parts/checks.js";
import { progress } from "../parts/elevation.js";
import { CURED, currentPour, describe, log, logAnything, zero } from "../parts/events.js";
import { act, choice, dialog, field, say, singleTaps, submit } from "../parts/forms.js";
import { toConfirm } from "../parts/happenings.js";
import { livePlan } from "../parts/live-plan.js";
import { siteBanner, slabInFocus } from "../parts/marks.js";
import { panel } from "../parts/tables.js";
import { isUs, said, shown, toSi, unit } from "../units.js";
import { Fetched, html, nothing, redraw } from "../view.js";
import { notices } from "./live.js";

/** @import {Pour, State} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {import("../types.js").SiteScreen} */
export function pour(opened) {
  /** @type {Fetched<import("../types.js").Check[]>} */
  const checks = new Fetched();
  /** @type {Fetched<import("../types.js").Permit[]>} */
  const permits = new Fetched();
  opened.replay(null);
  return (site, state) => {
    const current = currentPour(state);
    const parts = state.pours.filter((each) => each.floor === current?.floor);
    const oldest = parts.find((each) => each.phase === "poured");
    const [kind, subject] =
      current?.phase === "poured"
        ? ["strike", parts.length > 1 && oldest ? oldest.id : current.floor]
        : ["load", current?.id ?? ""];
    const standing = standingPermit(followPermits(site, permits).value ?? [], kind, subject);
    const overloaded = !!checks.value?.some((check) => check.findings?.some((found) => found.verdict === "fails"));
    const red = state.answer.level === "red";
    const striking =
      current?.phase === "poured" &&
      state.floors.some(({ id, strike_started_at }) => id === current.floor && strike_started_at);
    const trouble = red ? slabInFocus(state)?.floor : undefined;
    return html`${siteBanner(site)} ${nextAlarm(site)}
      ${trouble ? panel(`Plan of ${trouble}`, livePlan(site, state, trouble)) : nothing} ${notices(site, state)}
      ${toConfirm(site, state)}
      <div class="columns">
        ${panel(
          current ? `Pour ${current.id}: ${striking ? "being struck" : progress(current)}` : "No pour is planned",
          site.mayAct
            ? html`${red ? html`<p><b>While the answer is red, log only what has already been done.</b></p>` : nothing}
                <div class="gloves ${red ? "held" : ""}">
                  ${buttons(site, state, current, overloaded, !!standing)}${undo(site)}
                </div>`
            : html`<p class="soft">Only an engineer or an admin can log events.</p>`,
        )}
        ${
          current
            ? panel(
                kind === "strike"
                  ? `Ready to strike${parts.length > 1 ? " " + subject : ""}?`
                  : current.phase === "pouring"
                    ? "Permit and checks"
                    : "Ready to load?",
                readiness(site, checks, kind, subject, () => permits.load(() => fetchPermits(site)), standing),
              )
            : nothing
        }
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
    ${said(label)}<small>${hint}</small>
  </button>`;

/**
 * @param {Site} site
 * @param {State} state
 * @param {Pour | undefined} current
 * @param {boolean} overloaded whether the check of the predicted loads has failed
 * @param {boolean} permitted whether the next step has its permit
 */
function buttons(site, state, current, overloaded, permitted) {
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
    ${strikes(site, state)} ${other}`;
  }
  if (current?.phase === "poured") {
    const whole = state.pours.filter((each) => each.floor === current.floor).length === 1;
    return html`${whole ? cubes(site, current.floor) : big("Cube result", `for a part of ${current.floor}`, () => logAnything(site, "strength", current.floor), "wide")}
    ${strikes(site, state, permitted ? current.floor : "")} ${other}`;
  }
  if (!current) return html`${nextFloor(site)} ${spare.slice(0, 1).map((floor) => removal(site, floor.id))} ${other}`;
  const missing = needed.filter((floor) => floor.backprops_installed < floor.backprops);
  const heldBack = (/** @type {import("../types.js").Floor} */ floor) =>
    overloaded &&
    state.slabs.some((slab) => slab.floor === floor.id && (slab.limit_kpa ?? Infinity) < slab.service_kpa);
  const untested = state.floors
    .slice(Math.max(0, top - levels), top + 1)
    .filter(
      (floor) => (floor.cube_mpa == null || heldBack(floor)) && state.slabs.some((slab) => slab.floor === floor.id),
    );
  return html`${untested.map((floor) => big("Cube result", `for ${floor.id}`, () => logAnything(site, "strength", floor.id)))}
  ${strikes(site, state)} ${spare.map((floor) => removal(site, floor.id))}
  ${big("Zero", "the gauges", () => zero(site, state))}
  ${missing.map((floor) => big("Backprops are in", `under ${floor.id}`, () => log(site, { type: "backprops_installed", floor: floor.id })))}
  ${other}
  ${big("Start the pour", current.id, () => log(site, { type: "pour_start", pour: current.id }), missing.length ? "wide" : "wide main")}`;
}

/**
 * A floor in several pours is struck part by part, or as a whole once all of it has been poured.
 * @param {Site} site
 * @param {State} state
 * @param {string} [permitted] a floor that has its permit to strike
 */
function strikes(site, state, permitted) {
  const poured = state.pours.filter((each) => each.phase === "poured");
  return [...new Set(poured.map((each) => each.floor))].map((floor) => {
    const parts = poured.filter((each) => each.floor === floor);
    const complete = state.pours.every((each) => each.floor !== floor || ["poured", "struck"].includes(each.phase));
    const begun = state.floors.some((each) => each.id === floor && each.strike_started_at);
    const start = () =>
      complete && parts.length === 1
        ? log(site, { type: "strike_start", floor })
        : logAnything(site, "strike_start", floor);
    return html`${begun ? nothing : big("Start the strike", `the falsework of ${floor} begins to come out`, start, floor === permitted ? "wide main" : "")}
    ${complete && parts.length === 1 ? nothing : parts.map((part) => big(`${part.id} is struck`, "that part alone", () => log(site, { type: "struck", floor, pour: part.id })))}
    ${complete ? big(`${floor} is struck`, "all its falsework is out", () => log(site, { type: "struck", floor }), begun ? "wide main" : "") : nothing}`;
  });
}

/**
 * With the box left empty, the button opens the full form, which can back-date a result.
 * @param {Site} site
 * @param {string} floor
 */
function cubes(site, floor) {
  const send = submit(async ({ result, cured }, form) => {
    await (result
      ? log(site, {
          type: "strength",
          floor,
          [isUs() ? "cylinder_mpa" : "cube_mpa"]: Number(result),
          cured: cured || undefined,
        })
      : logAnything(site, "strength", floor));
    form.reset();
  });
  return html`<form class="wide gloves" @submit=${send} @click=${singleTaps}>
    <div class="wide">${choice("Cured", "cured", CURED)}</div>
    ${field(`${isUs() ? "Cylinders" : "Cubes"} of ${floor}`, "result", { measure: isUs() ? "stress" : "strength", optional: true })}
    <button>${said("Cube result")}<small>for ${floor}</small></button>
  </form>`;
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
  const size = Number(localStorage.getItem(key)) || toSi("volume", isUs() ? 10 : 7);
  const resize = (/** @type {number} */ step) => () => {
    localStorage.setItem(key, String(toSi("volume", Math.max(0.5, Math.round(2 * shown("volume", size)) / 2 + step))));
    redraw();
  };
  const placed = site.events.filter(
    (event) =>
      event.type === "placed" && event.pour === current.id && !event.withdrawn && !event.zone && event.logged_by,
  );
  const total = Math.max(current.placed_m3 ?? 0, placed.at(-1)?.total_m3 ?? 0) + size;
  return html`${big("Another truck", `${fixed(shown("volume", size), 1)} ${unit("volume")}, making ${figure("volume", total)}`, () => log(site, { type: "placed", pour: current.id, total_m3: total }), "wide main")}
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
            It will be like ${top}, and poured the same way. The lowest ${said("backprops")} move up under ${top}, with
            their gauges.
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
