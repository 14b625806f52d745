/** Every slab through the job: its loads, its checks, and what the pour cycle costs in final deflection. */
import { get } from "../api.js";
import { figure, fixed, load, time } from "../format.js";
import { said, unit } from "../units.js";
import { Fetched, html, nothing } from "../view.js";
import { deflectionChart, sag } from "./deflection-chart.js";
import { findingList } from "./findings.js";
import { choice, field, submit } from "./forms.js";
import { tag } from "./marks.js";
import { facts, loaded, panel, table } from "./tables.js";

/**
 * @typedef {{floor: string, peak_kpa: number, peak_over_self_weight: number, damage_parameter: number | null, modified_tensile_mpa: number | null,
 *   steps: {at: string | null, stage: string, load_kpa: number, limit_kpa: number | null, cube_mpa: number | null, verdict: string}[],
 *   checks: import("../types.js").Finding[], deflection: import("./deflection-chart.js").Deflection | null}} History
 */

export class Job {
  /** @type {Fetched<History[]>} */
  #slabs = new Fetched();
  #cycle = "";
  #floor = "";

  /**
   * @param {import("../site.js").Site} site
   * @param {unknown} revision
   */
  draw(site, revision) {
    this.#slabs.follow(this.#cycle, revision, () =>
      get(`${site.path}/sequence`, this.#cycle ? { cycle_days: this.#cycle } : {}),
    );
    const form = html`<form class="row ends" @submit=${submit(({ cycle }) => (this.#cycle = cycle.trim()))}>
      ${field("What if a floor every, days", "cycle", { optional: true, type: "number" })}
      <button>Follow the job</button>
    </form>`;
    return panel(
      "Each slab through the job",
      html`${form} ${loaded(this.#slabs, (slabs) => this.#all(slabs.toReversed(), site.zone))}`,
    );
  }

  /**
   * @param {History[]} slabs
   * @param {string} zone
   */
  #all(slabs, zone) {
    const use = (/** @type {History} */ slab) => slab.checks[0]?.use ?? 0;
    const chosen = slabs.find((slab) => slab.floor === this.#floor) ?? slabs.toSorted((a, b) => use(b) - use(a))[0];
    return html`${summary(slabs)}
    ${
      chosen
        ? html`${choice(
              "Slab",
              "slab",
              slabs.map((slab) => slab.floor),
              chosen.floor,
              (floor) => (this.#floor = floor),
            )}
            <div class="columns">
              <div>${steps(chosen, zone)} ${findingList(chosen.checks)}</div>
              ${deflection(chosen)}
            </div>`
        : nothing
    }`;
  }
}

/** @param {History[]} slabs */
const summary = (slabs) =>
  table(
    "Load histories",
    [
      "Slab",
      "#Peak, kN/m²",
      "#× own weight",
      "#Tensile strength left, N/mm²",
      "#Final sag, mm",
      "#Of that, from building fast, mm",
      "Fails",
    ],
    slabs.map((slab) => [
      slab.floor,
      load(slab.peak_kpa),
      fixed(slab.peak_over_self_weight, 2),
      figure("stress", slab.modified_tensile_mpa),
      sag(slab.deflection?.final_mm),
      sag(slab.deflection?.cost_mm),
      slab.checks[0]?.verdict === "fails" ? tag("red", slab.checks[0].title) : "–",
    ]),
  );

/**
 * @param {History} slab
 * @param {string} zone
 */
const steps = (slab, zone) =>
  table(
    `Steps of ${slab.floor}`,
    ["Step", "When", "#Load, kN/m²", "#Limit", "#Strength, MPa", "Verdict"],
    slab.steps.map((step) => [
      said(step.stage),
      html`<time>${time(step.at, zone, "day")}</time>`,
      load(step.load_kpa),
      step.limit_kpa == null ? "not known" : load(step.limit_kpa),
      figure("strength", step.cube_mpa),
      step.verdict === "fails" ? tag("red", "fails") : step.verdict,
    ]),
  );

/** @param {History} slab */
function deflection({ floor, deflection: found }) {
  return found
    ? html`<div>
        ${deflectionChart(floor, found)}
        ${facts([
          ...found.wanted
            .slice(0, -1)
            .map(
              (point) =>
                /** @type {[string, string]} */ ([
                  `At ${fixed(point.age_days, 0)} days`,
                  `${sag(point.mm)} ${unit("size")}`,
                ]),
            ),
          ["After 50 years", `${sag(found.final_mm)} ${unit("size")}`],
          ["Of that, from building fast", `${sag(found.cost_mm)} ${unit("size")}`],
        ])}
        <small>An estimate, good to about 30%. The last step is the cracking from the full service load.</small>
      </div>`
    : nothing;
}
