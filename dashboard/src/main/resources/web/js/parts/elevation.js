/** The stack of slabs and props, with the load flowing down it. It follows one zone down, so that the sums follow too. */
import { count, figure, load } from "../format.js";
import { said, unit } from "../units.js";
import { html, nothing, svg } from "../view.js";
import { slabInFocus, tag, worseBy, worstOf } from "./marks.js";

/** @import {Floor, Pour, Slab, State} from "../types.js" */
/** @import {Site} from "../site.js" */

const PROPS_DRAWN = 18;

/**
 * @param {Site} site
 * @param {State} state
 */
export function elevation(site, state) {
  const standing = state.floors.filter((floor) => state.slabs.some((slab) => slab.floor === floor.id)).reverse();
  const fromGround = state.pours.filter(
    (pour) =>
      pour.phase !== "struck" && site.layout.floors.some((floor) => floor.ground && floor.id === pour.supported_by),
  );
  if (!standing.length && fromGround.length)
    return html`${fromGround.map((pour) => html`<p><b>Pour ${pour.id}</b>: ${progress(pour)}</p>`)}
      <p class="soft">
        The falsework stands on the ground, so no slab carries it. Gauged legs are watched from the start of the pour.
      </p>
      <p class="ground">Ground</p>`;
  if (!standing.length)
    return html`<p class="soft">No slab is standing yet. Log when the floors were cast and ${said("struck")}.</p>`;
  // Slabs far below the work carry only themselves, and would push the ones that matter off the screen.
  const matters = standing.map((floor, i) => {
    const worst = worstOf(state.slabs.filter((slab) => slab.floor === floor.id));
    return i < 3 || worst.basis !== "declared" || ["red", "amber"].includes(worst.verdict.level);
  });
  const drawn = standing.slice(0, matters.lastIndexOf(true) + 1);
  const followed = site.chosen?.kind === "slab" ? site.chosen.id : slabInFocus(state)?.zone;
  const zones = drawn.map((floor) => state.slabs.filter((slab) => slab.floor === floor.id));
  const slabs = zones.map((own) => own.find((slab) => slab.checked && slab.zone === followed) ?? worstOf(own));
  const alike = slabs.every((slab) => slab.zone === slabs[0].zone);
  const scale =
    1.08 *
    Math.max(
      ...slabs.flatMap((slab) => [slab.high_kpa ?? 0, slab.predicted_kpa ?? 0, slab.service_kpa, slab.limit_kpa ?? 0]),
    );
  const pours = state.pours.filter((pour) => pour.supported_by === drawn[0].id && pour.phase !== "struck");
  const onGround = drawn.length === standing.length && drawn[drawn.length - 1].backprops_installed > 0;
  return html`<div>
      ${pours.length ? newFloor(pours, slabs[0]) : nothing}
      ${drawn.map((floor, i) => html`${slabBar(site, slabs[i], worstOf(zones[i]), scale)}${i < drawn.length - 1 || onGround ? storey(state, floor, slabs[i]) : nothing}`)}
      ${onGround ? html`<p class="ground">Ground</p>` : nothing}
    </div>
    <p class="key">
      <span>▬ load, with its 95% band</span><span>○ predicted</span><span>┃ limit</span>
      ${slabs.some((slab) => slab.zone !== "all") ? html`<span>${alike ? `Down through ${slabs[0].zone}. Tap the plan for another zone` : "These floors have different zones, so the sums do not carry from one to the next"}</span>` : nothing}
      ${drawn.length < standing.length ? html`<span>${count(standing.length - drawn.length, "lower slab")} not shown</span>` : nothing}
    </p>`;
}

/**
 * @param {Pour[]} pours
 * @param {Slab} support
 */
function newFloor(pours, support) {
  const downKpa = support.sum && support.sum.applied_kpa + support.sum.falsework_kpa + support.sum.unexplained_kpa;
  return html`<div class="slab new">
      <b>${pours[0].floor}</b>
      <span>${pours.map((pour) => (pours.length > 1 ? `${pour.id}: ` : "") + progress(pour)).join("; ")}</span>
    </div>
    <div class="storey">
      <svg aria-hidden="true">${Array.from({ length: 12 }, (_, i) => post(i, 12, "legs"))}</svg>
      <p>
        ↓ <b>${load(downKpa)}</b> ${unit("load")}
        ${support.sum?.unexplained_kpa ? "from above" : "through the falsework"}
      </p>
    </div>`;
}

/** @param {Pour} pour */
export function progress(pour) {
  const placed =
    pour.placed_m3 == null
      ? ""
      : `, ${figure("volume", pour.placed_m3)}${pour.volume_m3 ? " of " + figure("volume", pour.volume_m3) : ""} ${unit("volume")}`;
  return {
    planned: pour.filled.length ? "the gauges show concrete; not logged" : "not poured yet",
    pouring: "being poured" + placed,
    poured: said("poured, not struck"),
    struck: said("struck"),
  }[pour.phase];
}

/**
 * @param {Site} site
 * @param {Slab} slab
 * @param {Slab} worst of the same floor
 * @param {number} scale
 */
function slabBar(site, slab, worst, scale) {
  const { level, word } = slab.verdict;
  const elsewhere = worseBy(worst, slab) > 0;
  const x = (/** @type {number | null} */ value) => `${Math.max(0, (100 * (value ?? 0)) / scale)}%`;
  return html`<button
    class="slab ${level}"
    @click=${() => site.choose({ kind: "slab", floor: slab.floor, id: (elsewhere ? worst : slab).zone })}
  >
    <span
      ><b>${slab.floor}</b>
      <small>${slab.zone === "all" ? "" : slab.zone}${slab.basis === "inferred" ? " (no gauge here)" : ""}</small></span
    >
    <span class="load">${load(slab.load_kpa)} <small>${unit("load")}</small></span>
    <svg height="26" aria-hidden="true">
      <rect class="track" y="5" width="100%" height="16" />
      <rect class="fill" y="5" width=${x(slab.load_kpa)} height="16" />
      <line class="range" x1=${x(slab.low_kpa)} x2=${x(slab.high_kpa)} y1="24" y2="24" />
      ${slab.predicted_kpa == null ? nothing : svg`<circle class="predicted" cx=${x(slab.predicted_kpa)} cy="13" r="5" />`}
      ${slab.limit_kpa == null ? nothing : svg`<line class="limit" x1=${x(slab.limit_kpa)} x2=${x(slab.limit_kpa)} y2="26" />`}
    </svg>
    <span class="under"
      >${elsewhere && level === "ok" ? word : tag(level, word)}
      ${elsewhere ? tag(worst.verdict.level, `${worst.zone}: ${worst.verdict.word}`) : nothing}
      <small
        >predicted ${load(slab.predicted_kpa)} · limit
        ${slab.limit_kpa == null ? "unknown" : load(slab.limit_kpa)}</small
      ></span
    >
  </button>`;
}

/**
 * The props of the zone that the slab above shows.
 * @param {State} state
 * @param {Floor} floor
 * @param {Slab} slab
 */
function storey(state, floor, slab) {
  const props = state.props.filter(
    (prop) => prop.floor === floor.id && !prop.falsework && (slab.zone === "all" || prop.zone === slab.zone),
  );
  const posts = props.filter((_, i) => i % Math.ceil(props.length / PROPS_DRAWN) === 0);
  const gauged = props.filter((prop) => prop.source === "measured").length;
  return html`<div class="storey">
    <svg aria-hidden="true">
      ${posts.map((prop, i) => post(posts.length === 1 ? 0 : i, Math.max(posts.length, 8), `${prop.source === "measured" ? "gauged" : ""} ${prop.lost ? "lost" : ""}`, posts.length))}
    </svg>
    <p>
      ${
        props.length
          ? html`↓ <b>${load(slab.sum?.props_below_kpa)}</b> ${unit("load")} in ${count(props.length, "prop")},
              ${gauged} measured`
          : html`<span class="soft"
              >${floor.strike_started_at ? "Its falsework is coming out" : said(floor.backprops_installed ? "No backprops in this zone" : "No backprops logged")}</span
            >`
      }
    </p>
  </div>`;
}

/**
 * @param {number} index
 * @param {number} slots
 * @param {string} kind
 * @param {number} [used] how many of the slots have a prop
 */
function post(index, slots, kind, used = slots) {
  const x = `${(100 * (index + 0.5)) / (used > 1 ? used : slots)}%`;
  return svg`<line class=${kind} x1=${x} x2=${x} y2="100%" />`;
}
