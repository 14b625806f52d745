/** Levels of concern. Each has a shape and a word as well as a colour. */
import { time } from "../format.js";
import { html, svg } from "../view.js";

/** @import {Answer, Level, Prop, Slab} from "../types.js" */

const CIRCLE = "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20";
const SHAPES = {
  ok: [CIRCLE, "m7.5 12.5 3 3 6-7"],
  unknown: [CIRCLE, "M9.5 9.500a2.5 2.5 0 1 1 2.5 2.500v1.500m0 3.500v.01"],
  amber: ["M12 2 23 21.500H1z", "M12 9.500v4.500m0 4v.01"],
  red: ["M7.5 1h9L23 7.500v9L16.5 23h-9L1 16.500v-9z", "M12 6.500V13m0 4.500v.01"],
};

/** @param {Level} level */
export function mark(level) {
  const [shape, sign] = SHAPES[level];
  return html`<svg class="mark ${level}" viewBox="0 0 24 24" aria-hidden="true">
    ${svg`<path class="shape" d=${shape} /><path class="sign" d=${sign} />`}
  </svg>`;
}

/**
 * @param {Level} level
 * @param {string} word
 */
export const tag = (level, word) => html`<span class="tag ${level}">${mark(level)} ${word}</span>`;

/** @param {Answer} answer */
export function banner(answer) {
  return html`<section class="answer ${answer.level}" aria-label="The answer">
    ${mark(answer.level)}
    <div>
      <h2 aria-live="assertive">${answer.headline}</h2>
      <p>${answer.detail}</p>
    </div>
  </section>`;
}

/** @param {import("../site.js").Site} site */
export function siteBanner(site) {
  const answer = /** @type {import("../types.js").State} */ (site.shown).answer;
  if (site.replaying) {
    return banner({
      ...answer,
      headline: `At ${time(site.shown?.at ?? null, site.zone, "clock")}: ${answer.headline}`,
    });
  }
  return banner(
    site.connected
      ? answer
      : {
          level: answer.level === "red" ? "red" : "unknown",
          headline: "No connection",
          detail: `The figures below are old. The last answer was "${answer.headline}".`,
        },
  );
}

/** @param {Slab | Prop} judged by the server */
export const verdictTag = ({ verdict }) => tag(verdict.level, verdict.word);

const BEST_FIRST = ["ok", "unknown", "amber", "red"];

/**
 * Above 0 if the first is in more trouble than the second.
 * @param {Slab} one
 * @param {Slab} other
 */
export const worseBy = (one, other) => BEST_FIRST.indexOf(one.verdict.level) - BEST_FIRST.indexOf(other.verdict.level);

/** @param {Slab} slab */
export const utilisation = (slab) => (slab.load_kpa ?? 0) / (slab.limit_kpa ?? slab.service_kpa);

/** @param {Slab[]} slabs */
export const worstOf = (slabs) =>
  slabs.filter((slab) => slab.checked).sort((a, b) => worseBy(b, a) || utilisation(b) - utilisation(a))[0];

/**
 * What to show until someone chooses: a zone in trouble, or else the one that the answer names as nearest to its limit. Before the work has
 * begun it is the worst of the top slab.
 * @param {import("../types.js").State} state
 */
export function slabInFocus(state) {
  const worst = worstOf(
    state.slabs.filter(
      (slab) => slab.verdict.level !== "ok" && (slab.verdict.level !== "unknown" || slab.basis !== "declared"),
    ),
  );
  const nearest = worst ?? worstOf(state.slabs.filter((slab) => slab.basis !== "declared"));
  if (nearest) return nearest;
  const top = state.floors.findLast((floor) => state.slabs.some((slab) => slab.floor === floor.id));
  return worstOf(state.slabs.filter((slab) => slab.floor === top?.id)) ?? worstOf(state.slabs);
}
