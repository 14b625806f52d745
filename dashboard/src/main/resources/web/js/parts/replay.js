/** The slider that takes every screen back to any moment of a pour. */
import { time } from "../format.js";
import { html, nothing } from "../view.js";
import { choice } from "./forms.js";
import { panel } from "./tables.js";

const HOUR_MS = 3600000;

export class Replay {
  #pour = "";

  /** @param {import("../site.js").Site} site */
  draw(site) {
    const state = site.live;
    const pours = state?.pours.filter((each) => each.started_at) ?? [];
    const pour = pours.find((each) => each.id === this.#pour) ?? pours.at(-1);
    if (!state || !pour) return nothing;
    const startMs = Date.parse(pour.started_at ?? "");

    const fromMs = startMs - HOUR_MS;
    const toMs = Math.min(
      Date.parse(state.at),
      Date.parse(pour.struck_at ?? state.at),
      Date.parse(pour.ended_at ?? state.at) + 48 * HOUR_MS,
    );
    const atMs = site.replayMs ?? toMs;
    const slide = (/** @type {Event} */ event) =>
      site.replay(fromMs + 60000 * Number(/** @type {HTMLInputElement} */ (event.target).value));
    const pick = (/** @type {string} */ id) => {
      this.#pour = id;
      site.replay(Date.parse(pours.find((each) => each.id === id)?.started_at ?? ""));
    };
    return panel(
      "Replay a pour",
      html`<div class="row ends">
          ${choice(
            "Pour",
            "pour",
            pours.map((each) => each.id),
            pour.id,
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
