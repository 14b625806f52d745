/** Every method side by side, with what-if on levels, preload, layout and date. */
import { get } from "../api.js";
import { amount, figure, fixed, force, load, time, words } from "../format.js";
import { Designs } from "../parts/designs.js";
import { currentPour } from "../parts/events.js";
import { findingList, useOf } from "../parts/findings.js";
import { choice, field, submit } from "../parts/forms.js";
import { Job } from "../parts/job.js";
import { mark, tag } from "../parts/marks.js";
import { methodChoices, methodName, whyNot } from "../parts/methods.js";
import { loaded, panel, table } from "../parts/tables.js";
import { said, unit } from "../units.js";
import { Fetched, html, nothing } from "../view.js";

/**
 * @typedef {{floor: string, load_kpa: number, limit_kpa: number | null, within_limit: boolean | null, over_service_load: boolean}} Zone
 * @typedef {{floor: string, force_kn: number, design_kn: number, allowed_kn: number | null, overloaded: boolean}} Force
 * @typedef {{method: string, at: string | null, slabs: Zone[], notes: string[], cures: {remedy: string, works: boolean, message: string}[],
 *   props: Force[], legs: Force[], checks: import("../types.js").Finding[],
 *   floors: {floor: string, age_days: number | null, cube_mpa: number | null, strength_source: string | null, modulus_gpa: number,
 *     required_cube_mpa: number | null, required_reached_at: string | null, strong_enough: boolean | null}[]}} Prediction
 * @typedef {{method: string, prediction: Prediction | null, refusal: string | null}} Outcome
 * @typedef {{id: string, tests: number, scatter_percent: number | null, cube_mpa: Record<string, number>}} Mix
 */

/** @type {import("../types.js").SiteScreen} */
export function planning() {
  /** @type {Fetched<Outcome[]>} */
  const outcomes = new Fetched();
  const job = new Job();
  const designs = new Designs();
  /** @type {Fetched<{warnings: string[], mixes: Mix[]}>} */
  const check = new Fetched();
  /** @type {Record<string, string>} */
  let whatIf = {};
  let method = "";
  return (site, state) => {
    const pour = whatIf.pour ?? (currentPour(state) ?? state.pours.at(-1))?.id;
    if (!pour) return panel("Planning", html`<p class="soft">The site file has no pours.</p>`);
    const revision = [site.layout.version, site.events.length, site.connected];
    outcomes.follow([pour, whatIf], revision, () => get(`${site.path}/prediction`, { ...whatIf, pour, method: "all" }));

    check.follow("", revision, () => get(`${site.path}/check`));
    const optional = { optional: true, type: "number" };
    const planned = site.layout.pours.find((each) => each.id === pour);
    const support = site.layout.floors[site.layout.floors.findIndex((each) => each.id === planned?.floor) - 1];
    const usual = state.pours.find((each) => each.id === pour)?.method ?? "plate";
    return html`${panel(
      "What if",
      html`<form class="stack" @submit=${submit((values) => (whatIf = values))}>
        <div class="fields">
          ${choice(
            "Pour",
            "pour",
            state.pours.map((each) => each.id),
            pour,
          )}
          ${field("Levels of backprops", "levels", { ...optional, placeholder: String(planned?.backprop_levels) })}
          ${field("Preload", "preload_kn", { optional: true, measure: "force", placeholder: force(support?.preload_kn) })}
          ${choice("Layout", "layout", [["", `As planned${support?.layout ? ": " + support.layout : ""}`], ...site.layout.layouts])}
          ${field("Date", "at", { optional: true, type: "datetime-local", hint: planned?.planned_at ? `Planned for ${time(planned.planned_at, site.zone)}` : "" })}
        </div>
        <div class="row">
          <button class="main">Predict</button
          ><small>An empty box keeps the site file's figure, shown in grey. Nothing here changes the site.</small>
        </div>
      </form>`,
    )}
    ${designs.draw(site, pour)}
    ${loaded(outcomes, (all) => {
      const made = all
        .flatMap((outcome) => outcome.prediction ?? [])
        .sort((a, b) => Number(b.method === usual) - Number(a.method === usual));
      const chosen = [method, usual].map((name) => made.find((each) => each.method === name)).find(Boolean) ?? made[0];
      return html`${chosen ? panel(`Checks of pour ${pour}, by ${methodName(chosen.method).toLowerCase()}`, findingList(chosen.checks)) : nothing}
      ${panel(`Pour ${pour}${Object.entries(whatIf).some(([name, value]) => name !== "pour" && value) ? ", with those changes" : " as planned"}: the methods side by side`, sideBySide(made, all, site.layout.floors, usual))}
      ${
        chosen
          ? panel(
              "Concrete, and what would help",
              advice(chosen, site.zone),
              choice("Method", "method", methodChoices(made), chosen.method, (value) => (method = value)),
            )
          : nothing
      }`;
    })}
    ${job.draw(site, revision)}
    ${panel(
      "Design checks",
      loaded(
        check,
        ({ warnings, mixes }) =>
          html`<ul class="list">
              ${(warnings.length ? warnings : ["No warnings."]).map((warning) => html`<li>${warning}</li>`)}
            </ul>
            ${mixes.map(curve)}`,
      ),
    )}`;
  };
}

/**
 * @param {Prediction[]} made
 * @param {Outcome[]} all
 * @param {import("../types.js").DrawnFloor[]} floors
 * @param {string} usual the method that permits and alarms go by
 */
function sideBySide(made, all, floors, usual) {
  const slabs = (made[0]?.floors ?? []).map(({ floor }) => {
    const worst = made.map(
      (each) => each.slabs.filter((zone) => zone.floor === floor).sort((a, b) => b.load_kpa - a.load_kpa)[0],
    );
    return [
      `${floor}, ${unit("load")}`,
      worst[0].limit_kpa == null
        ? `at most ${load(floors.find((each) => each.id === floor)?.service_kpa)}`
        : load(worst[0].limit_kpa),
      ...worst.map(slabCell),
    ];
  });
  const props = [...new Map(made[0]?.props.map((prop) => [prop.floor, prop.allowed_kn]))].map(([floor, allowed]) => [
    `Props under ${floor}, ${unit("force")}`,
    allowed == null ? "not checked" : force(allowed),
    ...made.map((each) =>
      propCell(
        each.props.filter((prop) => prop.floor === floor),
        allowed,
      ),
    ),
  ]);
  const legs = (made[0]?.legs ?? [])
    .slice(0, 1)
    .map(({ allowed_kn }) => [
      said("Falsework legs, kN"),
      allowed_kn == null ? "not checked" : force(allowed_kn),
      ...made.map((each) => propCell(each.legs, allowed_kn)),
    ]);
  const governing = [
    "Governing check",
    "100%",
    ...made.map(({ checks: [first], slabs: zones }) =>
      first.verdict === "fails"
        ? html`${tag("red", useOf(first))}<br /><small>${first.title}, ${first.floor}</small>`
        : zones.some((zone) => zone.within_limit == null)
          ? html`${tag("unknown", "not checked")}<br /><small>A slab's limit is not known</small>`
          : useOf(first),
    ),
  ];
  if (made.length && !slabs.length) return legTable(made[0].legs);
  return html`${table("Predictions", ["Worst zone or prop", "#Limit", ...made.map((each) => `#${methodName(each.method)}${each.method === usual ? " (in use)" : ""}`)], [...slabs, ...props, ...legs, governing])}
    <ul>
      <li>
        <small
          >Permits and alarms go by the method that is in use. These figures leave temperature out, and take each slab
          at its strength on the day of the pour, so Live's can differ a little. The governing check also allows for low
          preload and a cold night.</small
        >
      </li>
      ${
        made.some((each) =>
          [...each.props, ...each.legs].some((prop) => prop.overloaded && prop.design_kn > prop.force_kn),
        )
          ? html`<li>
              <small
                >A prop is checked for more than its predicted force: at least what it would take if every slab shared
                the pour equally. A leg is checked with a working load.</small
              >
            </li>`
          : nothing
      }
      ${all.map(({ method, refusal }) => (refusal && (method !== "supplied" || method === usual) ? html`<li><small>${whyNot(refusal)}</small></li>` : nothing))}
    </ul>`;
}

/**
 * On the ground every method gives the same.
 * @param {Force[]} legs
 */
function legTable(legs) {
  const heaviest = legs.toSorted((a, b) => b.design_kn - a.design_kn).slice(0, 1);
  return table(
    "Falsework legs",
    ["Legs", "#Heaviest, kN", "#Check for, kN", "#Allowed, kN"],
    heaviest.map((leg) => [
      legs.length,
      propCell(legs, leg.allowed_kn),
      force(leg.design_kn),
      leg.allowed_kn == null ? "not checked" : force(leg.allowed_kn),
    ]),
    "The site file lists no falsework legs for this pour.",
  );
}

/**
 * While its strength is unknown, a slab's limit is at most its service load.
 * @param {Zone} zone
 */
function slabCell({ load_kpa, within_limit, over_service_load }) {
  if (within_limit === false) return tag("red", `${load(load_kpa)} over`);
  return within_limit == null && over_service_load ? tag("red", `${load(load_kpa)} over service load`) : load(load_kpa);
}

/**
 * A prop is checked for its design force, which may be more than the method predicts.
 * @param {Force[]} level
 * @param {number | null} allowedKn
 */
function propCell(level, allowedKn) {
  const forceKn = Math.max(...level.map((prop) => prop.force_kn));
  const designKn = Math.max(...level.map((prop) => prop.design_kn));
  if (allowedKn == null || !level.some((prop) => prop.overloaded)) return force(forceKn);
  return tag(
    "red",
    forceKn > allowedKn ? `${force(forceKn)} over` : `${force(forceKn)}, but over when checked for ${force(designKn)}`,
  );
}

/**
 * @param {Prediction} prediction
 * @param {string} zone
 */
function advice(prediction, zone) {
  return html`${table(
      "Concrete",
      [
        "Slab",
        "#Age, days",
        "#Strength, MPa",
        "From",
        "#Modulus, GPa",
        "#Needed for its load alone, MPa",
        "Has that strength",
      ],
      prediction.floors.map((floor) => [
        floor.floor,
        fixed(floor.age_days, 1),
        figure("strength", floor.cube_mpa),
        words(floor.strength_source),
        figure("modulus", floor.modulus_gpa),
        floor.required_cube_mpa == null ? "over its full limit" : figure("strength", floor.required_cube_mpa),
        html`<time
          >${floor.strong_enough ? "by the pour" : floor.strong_enough === false && !floor.required_reached_at ? "no" : time(floor.required_reached_at, zone)}</time
        >`,
      ]),
      "No slab carries this pour.",
    )}
    <ul class="list">
      ${prediction.cures.map((cure) => html`<li class="lead">${mark(["props", "legs"].includes(cure.remedy) ? "amber" : cure.works ? "ok" : "unknown")} ${cure.message}</li>`)}
    </ul>
    <small>${prediction.notes.join(" ")}</small>`;
}

/** @param {Mix} mix */
const curve = ({ id, tests, scatter_percent, cube_mpa }) =>
  html`<p>
    <b>Mix ${id}</b> is fitted to ${tests} tests,
    ${scatter_percent == null ? "too few to show their scatter" : `which scatter by ${fixed(scatter_percent, 1)}%`}.
    Strength at days:
    ${Object.entries(cube_mpa)
      .map(([days, mpa]) => `${amount("strength", mpa)} at ${days}`)
      .join(", ")}.
  </p>`;
