/** A floor with its loads and the props under it: on its plan, or as a row of props if it has none. */
import { amount, force, load, place } from "../format.js";
import { said, unit } from "../units.js";
import { html, keyed, nothing } from "../view.js";
import { floorPlan } from "./floor-plan.js";
import { tag, utilisation } from "./marks.js";

/**
 * A verdict in the room that a plan has.
 * @param {import("../types.js").Verdict} verdict
 */
export const zoneFlag = ({ level, word }) =>
  ({ "Over limit": "OVER", "Near limit": "NEAR" })[word] ??
  { red: "ALARM", amber: "CHECK", unknown: "?", ok: "" }[level];

/**
 * @param {import("../site.js").Site} site
 * @param {import("../types.js").State} state
 * @param {string} floorId
 */
export function livePlan(site, state, floorId) {
  const floor = site.layout.floors.find((each) => each.id === floorId);

  const props = new Map(
    state.props.filter((prop) => prop.floor === floorId && !prop.falsework).map((prop) => [prop.id, prop]),
  );
  const open = (/** @type {"slab" | "prop"} */ kind, /** @type {string} */ id) =>
    site.choose({ kind, floor: floorId, id });
  const chosen = (/** @type {string} */ kind, /** @type {string} */ id) =>
    site.chosen?.kind === kind && site.chosen.floor === floorId && site.chosen.id === id ? "chosen" : "";
  if (!floor?.plan) {
    return html`<p class="soft">
        ${floorId} has no plan in the site file.
        ${props.size ? "These props stand under it." : said("No backprops stand under it.")}
      </p>
      <ul class="chips">
        ${[...props.values()].map((prop) => {
          const { level, word } = prop.verdict;
          return html`<li>
            <button aria-pressed=${!!chosen("prop", prop.id)} @click=${() => open("prop", prop.id)}>
              ${prop.id}<span>${amount("force", prop.force_kn)}</span>${["red", "amber"].includes(level) ? tag(level, word) : nothing}
            </button>
          </li>`;
        })}
      </ul>`;
  }
  const pours = state.pours.filter((pour) => pour.supported_by === floorId && pour.phase !== "struck");
  const pouring = pours.find((pour) => pour.filled.length);
  const heavy = site.layout.pours
    .filter(({ id }) => pours.some((pour) => pour.id === id))
    .flatMap((pour) => pour.heavy_load_zones);
  const picture = floorPlan({
    site: site.id,
    heavy,
    plan: site.layout.plans[floor.plan],
    floor,
    open,
    filled: pouring?.filled ?? [],
    zone(id) {
      const slab = state.slabs.find((each) => each.floor === floorId && each.zone === id);
      if (!slab) return { classes: "unknown", label: "", name: "" };
      const { level, word } = slab.verdict;
      const label = (slab.basis === "measured" || slab.basis === "declared" ? "" : "≈") + load(slab.load_kpa);
      return {
        classes: `${level} ${chosen("slab", id)}`,
        label: `${label} ${zoneFlag(slab.verdict)}`.trim(),
        name: `${place(slab)}, ${amount("load", slab.load_kpa)}, ${word}`,
        shade: Math.max(0, Math.min(0.5, utilisation(slab) - 0.45)),
      };
    },
    prop({ id }) {
      const prop = props.get(id);
      if (!prop) return { classes: "absent", label: "", name: "", notable: false };
      const { level, word } = prop.verdict;
      return {
        classes: `${prop.source} ${prop.gauge && prop.source === "inferred" ? "silent" : ""} ${level} ${chosen("prop", id)}`,
        label: prop.gauge ? `${id} ${force(prop.source === "measured" ? prop.force_kn : null)}` : "",
        name: `Prop ${id}, ${amount("force", prop.force_kn)}, ${prop.source}, ${word}`,
        notable: prop.gauge != null,
      };
    },
  });
  return html`${keyed(floor.plan, picture)}
    <p class="key">
      <span>Zones in ${unit("load")}, shaded by share of the limit</span><span>● measured, ${unit("force")}</span
      ><span>○ inferred</span><span>◆ needs attention</span>
      ${heavy.length ? html`<span>⬚ heavy loads on the deck above, ${unit("load")}</span>` : nothing}
      ${pouring ? html`<span>▨ concrete, as inferred</span>` : nothing}
    </p>`;
}
