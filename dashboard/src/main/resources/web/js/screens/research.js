/** Measured against predicted, with the statistics and the fits. */
import { get } from "../api.js";
import { figure, fixed, force, load, time } from "../format.js";
import { choice } from "../parts/forms.js";
import { methodChoices, methodName } from "../parts/methods.js";
import { facts, loaded, panel, table } from "../parts/tables.js";
import { shown, unit } from "../units.js";
import { Fetched, html, nothing, svg } from "../view.js";

/**
 * @typedef {{floor: string, id: string, measured: number, predicted: number, ratio: number | null}} Row
 * @typedef {{ratio: number, bias: number, scatter: number | null} | null} Statistics
 * @typedef {{method: string, refusal: string | null, props: Statistics, zones: Statistics, by_prop: Row[], by_zone: Row[]}} Method
 * @typedef {{value: number, low: number, high: number} | null} Fitted
 * @typedef {{from: string, to: string, methods: Method[], verdict: string,
 *   fit: {stiffness_factor: Fitted, together: Fitted, prop_stiffness_scale: Fitted, verdict: string},
 *   thermal: {instrument: string, ue_per_c: number | null, plus_or_minus: number | null, stated_ue_per_c: number | null, verdict: string}[]}} Comparison
 */

/** @type {import("../types.js").SiteScreen} */
export function research() {
  /** @type {Fetched<Comparison>} */
  const comparison = new Fetched();
  let [pour, method] = ["", ""];
  return (site) => {
    const ended = site.live?.pours.filter((each) => each.ended_at) ?? [];
    const chosen = ended.find((each) => each.id === pour) ?? ended.at(-1);
    if (!chosen)
      return panel(
        "Measured against predicted",
        html`<p class="soft">No pour has ended yet. The comparison starts when one has.</p>`,
      );
    comparison.follow(chosen.id, [site.layout.version, site.connected], () =>
      get(`${site.path}/research`, { pour: chosen.id }),
    );
    const made = comparison.value?.methods.filter((each) => !each.refusal) ?? [];
    const opened =
      [method, chosen.method, "plate"].map((name) => made.find((each) => each.method === name)).find(Boolean) ??
      made[0];
    const cells = (/** @type {Statistics} */ found, /** @type {"force" | "load"} */ measure) =>
      [found?.ratio, ...[found?.bias, found?.scatter].map((si) => (si == null ? null : shown(measure, si)))].map(
        (value) => fixed(value, 2),
      );
    /** @type {(rows: Row[], number: typeof force) => unknown[][]} */
    const rowsOf = (rows, number) =>
      rows.map((row) => [`${row.floor} ${row.id}`, number(row.measured), number(row.predicted), fixed(row.ratio, 2)]);
    return html`<div class="panel fields">
        ${choice(
          "Pour",
          "pour",
          ended.map((each) => each.id),
          chosen.id,
          (value) => (pour = value),
        )}
        ${
          opened ? choice("Method", "method", methodChoices(made), opened.method, (value) => (method = value)) : nothing
        }
      </div>
      ${loaded(
        comparison,
        ({ from, to, fit, thermal, verdict }) =>
          html`<div class="columns pairs">
            ${panel(
              "Every method",
              html`<p><b>${verdict.replace(/^\S+/, methodName)}</b></p>
                ${table(
                  "Statistics",
                  [
                    "Method",
                    "#Props: ratio",
                    "#bias, kN",
                    "#scatter, kN",
                    "#Top slab: ratio",
                    "#bias, kN/m²",
                    "#scatter, kN/m²",
                  ],
                  made.map((each) => [
                    html`<span class="tag">${methodName(each.method)}</span>`,
                    ...cells(each.props, "force"),
                    ...cells(each.zones, "load"),
                  ]),
                )}
                <small
                  >${from === to ? `The readings at ${time(to, site.zone)}` : `Means of the readings from ${time(from, site.zone)} to ${time(to, site.zone)}`}.
                  Ratio is measured over predicted; bias and scatter are the mean and standard deviation of their
                  difference. Zones rest on inferred props as well as gauged ones.</small
                >`,
            )}
            ${panel(`Change in force, by ${methodName(opened.method).toLowerCase()}`, scatter(opened.by_prop))}
            ${panel("Each gauged prop", table("By prop", ["Prop", "#Measured, kN", "#Predicted", "#Ratio"], rowsOf(opened.by_prop, force)))}
            ${panel("Each zone", table("By zone", ["Zone", "#Measured, kN/m²", "#Predicted", "#Ratio"], rowsOf(opened.by_zone, load)))}
            ${panel(
              "Fitted stiffness",
              html`<p>${fit.verdict}</p>
                ${facts([limits("stiffness_factor, props as stated", fit.stiffness_factor), limits("stiffness_factor, props fitted too", fit.together), limits("Prop stiffness, × stated", fit.prop_stiffness_scale)])}
                <small>With 95% limits. No fit is applied: to use one, put it in the site file.</small>`,
            )}
            ${panel(
              "Thermal coefficients, from unloaded props",
              table(
                "Thermal coefficients",
                ["Instrument", "#Fitted, µε/°C", "#Stated", "+Basis"],
                thermal.map((each) => [
                  each.instrument,
                  each.ue_per_c == null
                    ? "–"
                    : `${figure("thermal_strain", each.ue_per_c)} ± ${figure("thermal_strain", each.plus_or_minus)}`,
                  figure("thermal_strain", each.stated_ue_per_c),
                  each.verdict,
                ]),
                "No strain instrument has a thermometer.",
              ),
            )}
          </div>`,
      )}`;
  };
}

/**
 * @param {string} name
 * @param {Fitted} fitted
 * @returns {[string, string] | null}
 */
const limits = (name, fitted) =>
  fitted && [name, `${fixed(fitted.value, 2)} (${fixed(fitted.low, 2)} to ${fixed(fitted.high, 2)})`];

/** @param {Row[]} props */
function scatter(props) {
  const rows = props.map((row) => ({
    ...row,
    measured: shown("force", row.measured),
    predicted: shown("force", row.predicted),
  }));
  const step = 10 ** Math.floor(Math.log10(Math.max(1, ...rows.flatMap((row) => [row.measured, row.predicted]))));
  const top = step * Math.ceil(Math.max(1, ...rows.flatMap((row) => [row.measured, row.predicted])) / step);
  const x = (/** @type {number} */ value) => 45 + (300 * Math.max(0, value)) / top;
  const y = (/** @type {number} */ value) => 210 - (200 * Math.max(0, value)) / top;
  return html`<svg
    class="scatter"
    viewBox="0 0 360 250"
    role="img"
    aria-label="Measured against predicted change in force, as in the table of props"
  >
    ${[0, top / 2, top].map(
      (value) => svg`<path class="grid" d="M45 ${y(value)}h300M${x(value)} 10v200" />
      <text x="38" y=${y(value) + 4} text-anchor="end">${value}</text><text x=${x(value)} y="226" text-anchor="middle">${value}</text>`,
    )}
    <path class="equal" d="M45 210 345 10" />
    ${rows.map((row) => svg`<circle cx=${x(row.predicted)} cy=${y(row.measured)} r="3.5"><title>${row.floor} ${row.id}</title></circle>`)}
    <text x="195" y="244" text-anchor="middle">Predicted, ${unit("force")}</text>
    <text transform="translate(12 110) rotate(-90)" text-anchor="middle">Measured, ${unit("force")}</text>
  </svg>`;
}
