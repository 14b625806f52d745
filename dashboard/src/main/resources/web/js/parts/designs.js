/** Backprop designs for a pour, side by side, to adopt with a click. */
import { get, may, url } from "../api.js";
import { said } from "../units.js";
import { Fetched, html, nothing } from "../view.js";
import { useOf } from "./findings.js";
import { act, field, say, submit, withReason } from "./forms.js";
import { layoutPlan } from "./site-editor.js";
import { panel } from "./tables.js";
/** @import {Site} from "../site.js" */

/** @typedef {{levels: number, preload_kn: number, at_m: number[][], summary: string, reason: string, governing: import("../types.js").Finding}} Choice */

export class Designs {
  /** @type {Fetched<{choices: Choice[], not_checked: string[], remarks: string[], failure: string | null}>} */
  #found = new Fetched();
  /** What was searched for: a result holds for one pour, one version and one log. */
  #about = "";

  /**
   * @param {Site} site
   * @param {string} pour
   */
  draw(site, pour) {
    const about = JSON.stringify([pour, site.layout.version, site.events.length]);
    const found = about === this.#about ? this.#found : new Fetched();
    const search = submit(({ slab }) => {
      this.#about = about;
      this.#found = new Fetched();
      this.#found.load(() => get(`${site.path}/designs`, { pour, slab_use: slab && Number(slab) / 100 }));
    });
    const result =
      /** @type {{choices: Choice[], not_checked: string[], remarks: string[], failure: string | null} | null} */ (
        found.value
      );
    return panel(
      `${said("Backprop")} design for pour ${pour}`,
      html`${
          may("engineer", site.id)
            ? html`<form class="row ends" @submit=${search}>
                ${field("Most use of a slab, % (90 if empty)", "slab", { type: "number", optional: true, min: 30, max: 100 })}
                <button class="main" ?disabled=${found.busy}>Find the fewest props</button>
              </form>`
            : nothing
        }
        <div role="status">
          ${
            found.busy
              ? html`<p class="soft">Trying layouts and levels, each against every check. It can take a minute.</p>
                  <progress aria-label="Searching"></progress>`
              : nothing
          }
          ${found.error ? html`<p class="problem">${found.error}</p>` : nothing}
        </div>
        ${
          result?.not_checked.length
            ? html`<div>
                <h3>Not checked</h3>
                <ul>
                  ${result.not_checked.map((line) => html`<li class="soft">${line}</li>`)}
                </ul>
              </div>`
            : nothing
        }
        ${result?.failure ? html`<p class="problem">${result.failure}</p>` : nothing}
        ${result?.remarks.map((remark) => html`<p>${remark}</p>`)}
        <div class="choices">${result?.choices.map((choice) => card(site, pour, choice))}</div>`,
      html`<div class="row">
        <a class="button" download href=${url(`${site.path}/design.pdf`, { pour })}>Design sheet</a>
        ${supportOf(site, pour)?.plan ? html`<a class="button" download href=${url(`${site.path}/props.dxf`, { pour })}>Props as DXF</a>` : nothing}
      </div>`,
    );
  }
}

/**
 * @param {Site} site
 * @param {string} pour
 */
function supportOf({ layout }, pour) {
  const floor = layout.pours.find((each) => each.id === pour)?.floor;
  return layout.floors[layout.floors.findIndex((each) => each.id === floor) - 1];
}

/**
 * @param {Site} site
 * @param {string} pour
 * @param {Choice} choice
 */
function card(site, pour, { levels, preload_kn, at_m, summary, reason: why, governing }) {
  const props = at_m.map(([x_m, y_m]) => ({ id: "", x_m, y_m, instrument: null }));
  const adopt = () =>
    withReason(async (reason) => {
      await site.change(`design?version=${site.layout.version}`, { pour, levels, preload_kn, at_m, reason });
      say("The design is adopted. Set-up shows where its gauges should go.");
    });
  return html`<div class="stack">
    <h3>${summary.replace(/^no/, "No")}</h3>
    <p>${why}</p>
    ${layoutPlan(site.layout, { ...supportOf(site, pour), props })}
    <p>${governing.title} governs, at ${useOf(governing)}. <small>${governing.message}</small></p>
    ${may("admin", site.id) ? html`<p><button @click=${act(adopt)}>Adopt ${levels * at_m.length} props</button></p>` : nothing}
  </div>`;
}
