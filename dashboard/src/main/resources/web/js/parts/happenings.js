/** What the gauges show to have happened, and the taps that confirm it or say what it really was. */

import { time } from "../format.js";
import { said } from "../units.js";
import { html, nothing, repeat } from "../view.js";
import { describe, log, logAnything } from "./events.js";
import { act, dialog, field, singleTaps } from "./forms.js";
import { mark } from "./marks.js";
import { panel } from "./tables.js";

/** @import {Happening, State} from "../types.js" */
/** @import {Site} from "../site.js" */

const MOST_ASKED = 3;

/** Logging a found load ends its deviation, which needs a reason. The load is still counted, so one tap will do. */
const CONFIRMED = "The gauges showed this load, and it was confirmed";

/** The button that logs each kind as it was found. @type {Record<string, string>} */
const CONFIRM = {
  load_on: "Log this load",
  load_off: "Log that it is gone",
  props_eased: "They were eased on purpose",
  props_tightened: "They were tightened",
  pour: "Log the pour's start",
  strike: "Log the strike's start",
};

/**
 * A lost prop has its alarm, and is not asked about.
 * @param {Happening} found
 */
const isOpen = (found) =>
  found.kind !== "props_lost" &&
  (found.status === "unlogged" || (found.status === "waiting" && found.kind !== "gauge_disagrees"));

/**
 * The newest few that nobody has accounted for.
 * @param {Site} site
 * @param {State} state
 */
export function toConfirm(site, state) {
  const open = state.happenings.filter(isOpen).slice(-MOST_ASKED);
  return open.length
    ? html`<section class="panel" aria-label="Found by the gauges, and not logged">${list(site, state, open)}</section>`
    : nothing;
}

/**
 * The rest of what was found, beside what was logged.
 * @param {Site} site
 * @param {State} state
 */
export function foundLog(site, state) {
  const asked = state.happenings.filter(isOpen).slice(-MOST_ASKED);
  const rest = state.happenings.filter((found) => !asked.includes(found));
  return rest.length ? panel("Found by the gauges", list(site, state, rest)) : nothing;
}

/**
 * @param {Site} site
 * @param {State} state
 * @param {Happening[]} happenings
 */
function list(site, state, happenings) {
  const outcome = (/** @type {Happening} */ found) =>
    found.status === "over"
      ? "Since undone."
      : found.status === "logged"
        ? `Logged as at ${time(found.logged_at, site.zone)}.`
        : "Not logged.";
  return html`<ul class="list" @click=${singleTaps}>
    ${repeat(
      [...happenings].reverse(),
      (found) => [found.kind, found.floor, found.zone, found.prop, found.at].join(),
      (found) =>
        html`<li class="alarm">
          <div class="lead">
            ${isOpen(found) ? mark("unknown") : nothing}
            <p>${found.message} <span class="soft">${outcome(found)}</span></p>
          </div>
          ${isOpen(found) && site.mayAct ? answers(site, state, found) : nothing}
        </li>`,
    )}
  </ul>`;
}

/**
 * @param {Site} site
 * @param {State} state
 * @param {Happening} found
 */
function answers(site, state, found) {
  const { event } = found;
  return html`<div class="row">
    ${event ? html`<button title=${describe(event)} @click=${act(() => log(site, found.kind === "load_on" ? { ...event, reason: CONFIRMED } : event))}>${said(CONFIRM[found.kind])}</button>` : nothing}
    <button @click=${() => whatItWas(site, state, found)}>
      ${event ? "It was something else" : "Say what it was"}
    </button>
  </div>`;
}

/**
 * Each answer is an event at the time that the gauges showed.
 * @param {Site} site
 * @param {State} state
 * @param {Happening} found
 */
function whatItWas(site, state, found) {
  const { at, instrument } = found;
  const newFloor = found.kind === "pour" || found.kind === "strike";
  const floor = (newFloor && state.pours.find((pour) => pour.floor === found.floor)?.supported_by) || found.floor;
  const zone = found.zone === "all" ? undefined : found.zone;
  const over = state.pours.filter((pour) => pour.supported_by === floor);
  const next = over.find((pour) => pour.phase === "planned");
  const poured = over.find((pour) => pour.phase === "poured");
  const faulty = () =>
    dialog(
      `Take ${instrument} out of service`,
      () =>
        html`<p>Do this only if someone has looked, and the prop and the slab are as they should be.</p>
          ${field("What was found", "reason")}`,
      "Take it out",
      ({ reason }) => log(site, { type: "out_of_service", instruments: [instrument ?? ""], reason }),
    );
  /** @type {[unknown, string, () => unknown][]} */
  const options = [
    [true, "Materials, of a weight that I know", () => void logAnything(site, "stored_load", floor, { zone, at })],
    [
      next && found.kind !== "pour",
      `The start of pour ${next?.id}`,
      () => log(site, { type: "pour_start", pour: next?.id, at }),
    ],
    [
      poured && found.kind !== "strike",
      `The strike of ${poured?.floor}`,
      () => log(site, { type: "strike_start", floor: poured?.floor, at }),
    ],
    [
      !newFloor && !found.kind.startsWith("props"),
      "Props tightened or eased",
      () => log(site, { type: "backprops_adjusted", floor, zone, at }),
    ],
    [instrument, `A fault in gauge ${instrument}`, () => void faulty()],
    [true, "None of these", () => void logAnything(site, undefined, floor, { zone, at })],
  ];
  const offered = options.filter(([fits]) => fits);
  return dialog(
    "What was it?",
    () =>
      html`<p>${found.message}</p>
        <div class="gloves">
          ${offered.map(([, label], i) => html`<button class="wide" name="answer" value=${i}>${said(label)}</button>`)}
        </div>`,
    null,
    ({ answer }) => offered[Number(answer)][2](),
  );
}
