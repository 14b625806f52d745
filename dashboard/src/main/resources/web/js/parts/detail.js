/** One zone or prop opened up: its chart, and its sum down to the raw readings. */
import { get } from "../api.js";
import { amount, fixed, force, load, place, time } from "../format.js";
import { measureOf, said, shown, unit } from "../units.js";
import { Fetched, html, nothing } from "../view.js";
import { serviceButton } from "./events.js";
import { slabInFocus, verdictTag } from "./marks.js";
import { facts, loaded, panel, table } from "./tables.js";
import { TrendView } from "./trends.js";

/** @import {Prop, Slab, State} from "../types.js" */
/** @import {Site} from "../site.js" */
/** @typedef {{steps: {label: string, value: number | null, unit: string, at: string | null}[], force_kn: number | null}} Working */

const BASES = {
  measured: "",
  inferred: "No gauge works in this zone, so its load is inferred from the others and its band is wide.",
  declared: "No backprops touch this slab, so it carries what is declared.",
  unmeasured: "Unmeasured: no reading has been taken under the present load, so this is the predicted load.",
  stale: "The readings are too old. This is the load when it was last measured.",
  unknown: "It carries a floor that was cast with no monitoring.",
};
const APPLIED = {
  declared: "as logged",
  inferred: "inferred from the props and the totals",
  legs: "from the gauged falsework legs",
};

export class Detail {
  #trend = new TrendView();
  /** @type {Fetched<Working>} */
  #working = new Fetched();
  #opened = "";

  /**
   * Takes what is chosen as already seen, so that the page does not scroll to it.
   * @param {Site} site
   */
  stayPut(site) {
    this.#opened = JSON.stringify(site.chosen);
  }

  /**
   * @param {Site} site
   * @param {State} state
   */
  draw(site, state) {
    const chosen = site.chosen;
    const prop =
      chosen?.kind === "prop" && state.props.find((each) => each.floor === chosen.floor && each.id === chosen.id);
    const slab =
      state.slabs.find((each) => chosen?.kind === "slab" && each.floor === chosen.floor && each.zone === chosen.id) ??
      slabInFocus(state);
    if (chosen && this.#opened !== JSON.stringify(chosen)) {
      this.#opened = JSON.stringify(chosen);
      requestAnimationFrame(() =>
        document.getElementById("detail")?.scrollIntoView({ block: "nearest", behavior: "smooth" }),
      );
    }
    // A pour on the ground has no slab to show, so its heaviest leg takes that place.
    const heaviest = prop || (!slab && state.props.toSorted((a, b) => (b.force_kn ?? 0) - (a.force_kn ?? 0))[0]);
    const panels = heaviest ? this.#prop(site, state, heaviest) : slab && this.#slab(site, state, slab);
    return panels ? html`<div id="detail" class="columns">${panels}</div>` : nothing;
  }

  /**
   * @param {Site} site
   * @param {State} state
   * @param {Slab} slab
   */
  #slab(site, state, slab) {
    const sum = slab.sum;
    const forecast = slab.forecast;
    const props = state.props.filter(
      (prop) => prop.floor === slab.floor && (slab.zone === "all" || prop.zone === slab.zone),
    );
    const rows =
      sum &&
      [
        ["Self weight", sum.self_weight_kpa],
        ["Stored materials", sum.stored_kpa],
        ["Falsework", sum.falsework_kpa],
        [`Concrete, ${APPLIED[/** @type {keyof APPLIED} */ (slab.applied_from)]}`, sum.applied_kpa],
        ["Not logged, but shown by the props", sum.unexplained_kpa],
        ["Props above", sum.props_above_kpa],
        ["Props below", -sum.props_below_kpa],
      ]
        .filter(([name, value]) => value !== 0 || (name === "Props below" && props.length))
        .map(([name, value]) => [name, load(Number(value))]);
    return html`${panel(`Load on ${place(slab)}`, this.#trend.draw(site, { kind: "slab", floor: slab.floor, id: slab.zone }, { hours: hoursToShow(state) }), verdictTag(slab))}
    ${panel(
      "How it adds up",
      html`${facts([
        ["95% band, kN/m²", `${load(slab.low_kpa)} to ${load(slab.high_kpa)}`],
        ["Load over service load", fixed(slab.loading_factor, 2)],
        ["Load over cracking limit", fixed(slab.cracking_factor, 2)],
        forecast
          ? ["Heading for", load(forecast.peak_kpa)]
          : slab.predicted_peak_kpa != null && ["Predicted peak", load(slab.predicted_peak_kpa)],
        forecast?.left_m3 != null && ["Concrete to the limit", `${amount("volume", forecast.left_m3)}`],
        slab.gauges > 0 && ["Read", site.ageOf(slab.read_at)],
      ])}
      ${BASES[slab.basis] ? html`<p>${said(BASES[slab.basis])}</p>` : nothing}
      ${slab.predicted_peak_kpa != null && !forecast ? html`<small>The prediction here allows for the temperatures that are read, and for the slabs' strength now. Planning's does not, so the two can differ a little.</small>` : nothing}
      ${rows ? table("The sum", ["Term", `#${unit("load")}`], [...rows, [html`<b>Load</b>`, html`<b>${load(slab.load_kpa)}</b>`]]) : nothing}
      ${
        props.length
          ? html`<details>
              <summary>The props below</summary>
              ${propTable(site, props)}
            </details>`
          : nothing
      }`,
    )}`;
  }

  /**
   * @param {Site} site
   * @param {State} state
   * @param {Prop} prop
   */
  #prop(site, state, prop) {
    const { gauge, parts } = prop;
    const chart = gauge
      ? this.#trend.draw(site, { kind: "prop", floor: prop.floor, id: prop.id }, { hours: hoursToShow(state) })
      : html`<p>This prop has no gauge. Its force is inferred from the gauged ones through the model.</p>`;
    const working =
      gauge &&
      this.#working.follow([prop.floor, prop.id], [site.revision, site.replaying && state.at], () =>
        get(`${site.path}/working`, { floor: prop.floor, prop: prop.id, at: state.at }),
      );
    return html`${panel(
      `${prop.falsework ? "Falsework leg" : "Prop"} ${prop.id} under ${prop.floor}`,
      html`${facts([
        [`Force, ${prop.source}`, `${amount("force", prop.force_kn)}`],
        ["95% band, kN", `${force(prop.low_kn)} to ${force(prop.high_kn)}`],
        parts && ["Preload", force(parts.preload_kn)],
        parts && ["From load", force(parts.load_kn)],
        parts && [
          "From temperature",
          force(parts.temperature_kn) +
            (parts.temperature_range_kn > 0.05 ? ` ± ${force(parts.temperature_range_kn)}` : ""),
        ],
      ])}${chart}`,
      verdictTag(prop),
    )}
    ${
      gauge && working
        ? panel(
            `From the readings of ${gauge.instrument}`,
            html`${gauge.fault ? html`<p class="problem">${gauge.fault}.</p>` : nothing}
            ${loaded(working, ({ steps, force_kn }) =>
              table(
                "The working",
                ["Step", "#Value", "Read"],
                steps.length
                  ? [
                      ...steps.map((step) => [
                        step.label,
                        stepValue(step),
                        step.at ? html`<time>${time(step.at, site.zone)}</time>` : "",
                      ]),
                      [html`<b>Force</b>`, html`<b>${amount("force", force_kn)}</b>`, ""],
                    ]
                  : [],
                "It gives no force yet.",
              ),
            )}`,
            serviceButton(site, gauge),
          )
        : nothing
    }`;
  }
}

/** @param {Working["steps"][number]} step */
function stepValue({ value, unit: si }) {
  const [first, per] = si === "kN/µε" ? ["kN", "/µε"] : [si, ""];
  const measure = measureOf(first);
  if (value == null) return "–";
  return `${Number((measure ? shown(measure, value) : value).toFixed(4))} ${measure ? unit(measure) + per : si}`;
}

/**
 * From a little before the pour under way, or else the last two days.
 * @param {State} state
 */
function hoursToShow(state) {
  const started = state.pours.find((pour) => pour.phase === "pouring" || pour.phase === "poured")?.started_at;
  const hours = started ? (Date.parse(state.at) - Date.parse(started)) / 3600000 : 40;
  return hours < 20 ? 24 : hours < 24 * 30 ? 24 * Math.ceil(hours / 24 + 1) : 0;
}

/**
 * @param {Site} site
 * @param {Prop[]} props
 */
export function propTable(site, props) {
  return table(
    "Props",
    ["Prop", "#Force, kN", "State", "#Predicted force", "#Allowed force", "#Change in the pour", "Source", "Read"],
    props.map((prop) => [
      html`<button class="plain" @click=${() => site.choose({ kind: "prop", floor: prop.floor, id: prop.id })}>
        ${prop.floor}&nbsp;${prop.id}
      </button>`,
      html`<b>${force(prop.force_kn)}</b>`,
      verdictTag(prop),
      force(prop.predicted_kn),
      force(prop.allowed_kn),
      force(prop.change_kn),
      prop.source,
      prop.gauge ? html`<time>${site.ageOf(prop.read_at)}</time>` : "",
    ]),
    "No gauged prop is logged as installed.",
  );
}
