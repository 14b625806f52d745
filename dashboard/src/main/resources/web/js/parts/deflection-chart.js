/** A slab's estimated deflection against the logarithm of its age, with what its gauges measured. */
import { amount, figure, fixed } from "../format.js";
import { isUs, toSi, unit } from "../units.js";
import { html, svg } from "../view.js";

/**
 * @typedef {{age_days: number, mm: number}} Point
 * @typedef {{zone: string, span_m: number, final_mm: number, after_finishes_mm: number, unhurried_mm: number, cost_mm: number,
 *   curve: Point[], unhurried: Point[], wanted: Point[], gauges: {id: string, measured: Point[], curve: Point[]}[]}} Deflection
 */

/**
 * No finer than the estimate deserves.
 * @param {number | null | undefined} mm
 */
export const sag = (mm) => (isUs() ? figure("size", mm) : fixed(mm, 0));

const [WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM] = [420, 250, 48, 24, 22, 8];

/** @type {[number, string][]} */
const AGES = [
  [1, "1 day"],
  [7, "1 week"],
  [30, "1 month"],
  [365, "1 year"],
  [3650, "10 years"],
];

/**
 * @param {string} floor
 * @param {Deflection} deflection
 */
export function deflectionChart(floor, { zone, span_m, final_mm, curve, unhurried, gauges }) {
  const limitMm = 4 * span_m;
  const measured = gauges.filter((gauge) => gauge.measured.length);
  const all = [curve, unhurried, ...measured.flatMap((gauge) => [gauge.measured, gauge.curve])].flat();
  const [first, last] = [Math.min, Math.max].map((pick) => Math.log(pick(...all.map((point) => point.age_days))));
  const [leastMm, mostMm] = [
    Math.min(0, ...all.map((point) => point.mm)),
    1.06 * Math.max(limitMm, ...all.map((point) => point.mm)),
  ];
  const x = (/** @type {number} */ days) => LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log(days) - first)) / (last - first);
  const y = (/** @type {number} */ mm) => TOP + ((HEIGHT - TOP - BOTTOM) * (mm - leastMm)) / (mostMm - leastMm);
  const line = (/** @type {Point[]} */ points, /** @type {string} */ kind) =>
    svg`<polyline class=${kind} points=${points.map((point) => `${x(point.age_days)},${y(point.mm)}`).join(" ")} />`;
  const stepMm = (isUs() ? toSi("size", 0.25) : 5) * Math.ceil(mostMm / 30);
  return html`<svg
      class="scatter sag"
      viewBox="0 0 ${WIDTH} ${HEIGHT}"
      role="img"
      aria-label="Deflection of ${floor} against its age, ending at ${sag(final_mm)} ${unit("size")}"
    >
      ${AGES.filter(([days]) => Math.log(days) >= first).map(([days, name]) => svg`<line class="grid" x1=${x(days)} x2=${x(days)} y1=${TOP} y2=${HEIGHT - BOTTOM} /><text x=${x(days)} y=${TOP - 8} text-anchor="middle">${name}</text>`)}
      ${Array.from({ length: 1 + mostMm / stepMm }, (_, i) => i * stepMm).map((mm) => svg`<line class="grid" x1=${LEFT} x2=${WIDTH - RIGHT} y1=${y(mm)} y2=${y(mm)} /><text x=${LEFT - 4} y=${y(mm) + 4} text-anchor="end">${sag(mm)} ${unit("size")}</text>`)}
      <line class="limit" x1=${LEFT} x2=${WIDTH - RIGHT} y1=${y(limitMm)} y2=${y(limitMm)} />
      <text x=${LEFT + 4} y=${y(limitMm) - 4}>span/250</text>
      ${line(unhurried, "unhurried")} ${measured.map((gauge) => line(gauge.curve, "at-gauge"))}
      ${line(curve, "planned")}
      ${measured.flatMap((gauge) => gauge.measured.map((point) => svg`<circle cx=${x(point.age_days)} cy=${y(point.mm)} r="2.5"><title>${gauge.id}: ${amount("size", point.mm)}</title></circle>`))}
    </svg>
    <p class="key">
      <span>━ ${floor} ${zone === "all" ? "" : zone}, as planned</span><span>┅ with no construction loads</span>
      ${measured.map((gauge) => html`<span>● ${gauge.id}, since its zero, and ─ the estimate there</span>`)}
    </p>`;
}
