/** The slider that takes every screen back to any moment of a pour. */
import { time } from "../format.js";
import { said } from "../units.js";
import { html, nothing } from "../view.js";
import { choice } from "./forms.js";
import { panel } from "./tables.js";

const HOUR_MS = 3600000;

/**
 * A strike that is days after its pour has a slider of its own, since on one with it the pour would be too short to pick from.
 * @param {import("../types.js").State["pours"][number]} pour
 * @param {number} nowMs
 */
function periodsOf({ id, started_at, ended_at, struck_at }, nowMs) {
  if (!started_at) return [];
  const lastMs = Math.min(nowMs, struck_at ? Date.parse(struck_at) : nowMs);
  const toMs = Math.min(lastMs, ended_at ? Date.parse(ended_at) + 48 * HOUR_MS : nowMs);
  const pour = { name: id, strike: false, fromMs: Date.parse(started_at) - HOUR_MS, toMs };
  return struck_at && lastMs > toMs
    ? [pour, { name: said(`${id}, the strike`), strike: true, fromMs: lastMs - 24 * HOUR_MS, toMs: lastMs }]
    : [pour];
}

export class Replay {
  #period = "";

  /** @param {import("../site.js").Site} site */
  draw(site) {
    const state = site.live;
    const periods = state ? state.pours.flatMap((pour) => periodsOf(pour, Date.parse(state.at))) : [];
    const period = periods.find((each) => each.name === this.#period) ?? periods.findLast((each) => !each.strike);
    if (!period) return nothing;
    const { fromMs, toMs } = period;
    const atMs = site.replayMs ?? toMs;
    const slide = (/** @type {Event} */ event) =>
      site.replay(fromMs + 60000 * Number(/** @type {HTMLInputElement} */ (event.target).value));
    const pick = (/** @type {string} */ name) => {
      this.#period = name;
      site.replay((periods.find((each) => each.name === name)?.fromMs ?? fromMs) + HOUR_MS);
    };
    return panel(
      "Replay a pour",
      html`<div class="row ends">
          ${choice(
            "Pour",
            "pour",
            periods.map((each) => each.name),
            period.name,
            pick,
          )}
          <label class="grow"
            >Time: ${time(atMs, site.zone)}
            <input
              type="range"
              max=${Math.floor((toMs - fromMs) / 60000)}
              .value=${String((atMs - fromMs) / 60000)}
              aria-valuetext=${time(atMs, site.zone)}
              @input=${slide}
            />
          </label>
        </div>
        ${site.past.error ? html`<p class="problem">${site.past.error}</p>` : nothing}`,
    );
  }
}
