/** Where gauges should go for a pour, and the band to expect from each number of them. */
import { get } from "../api.js";
import { amount, count, load } from "../format.js";
import { Fetched, html, nothing } from "../view.js";
import { field, submit } from "./forms.js";
import { mark } from "./marks.js";
import { loaded, panel, table } from "./tables.js";

/**
 * @typedef {{floor: string, id: string, zone: string}} Position
 * @typedef {{gauges: number, floor: string, zone: string, band_kpa: number, uncertain: string[]}} Band
 */

export class GaugeAdvice {
  /** @type {Fetched<{positions: Position[], bands: Band[], fitted: Band, poor: Position[]}>} */
  #plan = new Fetched();
  #count = "";
  #pour = "";

  /**
   * For the first pour with backprops that is not struck.
   * @param {import("../site.js").Site} site
   * @param {import("../types.js").State} state
   */
  follow(site, state) {
    const open = site.layout.pours.find(
      ({ id, backprop_levels }) => backprop_levels && state.pours.find((pour) => pour.id === id)?.phase !== "struck",
    );
    const pour = (this.#pour = open?.id ?? "");
    if (pour)
      this.#plan.follow([pour, this.#count], site.layout.version, () =>
        get(`${site.path}/gauges`, { pour, count: this.#count }),
      );
  }

  /** The floor that the most useful gauge goes under. */
  get floor() {
    return this.#pour ? this.#plan.value?.positions[0]?.floor : undefined;
  }

  /**
   * @param {string} floor
   * @param {string} id
   */
  classOf(floor, id) {
    const isIn = (/** @type {Position[]} */ list = []) => list.some((each) => each.floor === floor && each.id === id);
    return !this.#pour
      ? ""
      : isIn(this.#plan.value?.positions)
        ? "advised"
        : isIn(this.#plan.value?.poor)
          ? "poor"
          : "";
  }

  draw() {
    if (!this.#pour) return nothing;
    return panel(
      `Gauge plan for pour ${this.#pour}`,
      html`<form class="row ends" @submit=${submit((values) => (this.#count = values.count))}>
          ${field("Number of gauges", "count", { type: "number", optional: true, min: 1, max: 200 })}
          <button>Advise</button>
        </form>
        ${loaded(
          this.#plan,
          ({ positions, bands, fitted }) =>
            html`<p class="lead">
                ${mark(fitted.gauges && !fitted.uncertain.length ? "ok" : "unknown")}
                <span
                  >The site has ${count(fitted.gauges, "gauge")} on these props, for ±${amount("load", fitted.band_kpa)}
                  in ${fitted.floor} ${fitted.zone}, the zone nearest to its limit.
                  ${fitted.uncertain.length ? `These would be "Not certain": ${fitted.uncertain.join(", ")}.` : ""}</span
                >
              </p>
              ${table(
                "Advised gauges",
                ["#Gauges", "The next goes on", "In zone", "#Band, kN/m²", "#Zones not certain"],
                bands.map(({ gauges, band_kpa, uncertain }) => {
                  const added = positions[gauges - 1];
                  return [
                    gauges,
                    added ? `${added.id} under ${added.floor}` : "",
                    added?.zone ?? "",
                    `±${load(band_kpa)}`,
                    uncertain.length,
                  ];
                }),
              )}`,
        )}`,
    );
  }
}
