/** A chart over time, as an element round uPlot. Gaps in the data stay gaps. */
import uPlot from "/vendor/uplot/uPlot.esm.js";
import { fixed, time } from "../format.js";
import { unit } from "../units.js";
import { html } from "../view.js";

/** @import {Trend, TrendPoint} from "../types.js" */

/**
 * @typedef {{label: string, of: (point: TrendPoint) => number | null, colour: string, dash?: number[], edge?: boolean, celsius?: boolean,
 *   modelled?: boolean}} Line
 * @typedef {object} Chart
 * @property {string} name
 * @property {string} unit
 * @property {number} places
 * @property {string} zone
 * @property {Trend} trend
 * @property {Line[]} lines two that are edges bound the band
 * @property {{timeMs: number, label: string}[]} marks
 */

const HEIGHT = 250;
/** Readings taken by hand may be days apart and yet not stale. A line between them would show loads that nobody measured. */
const LONGEST_JOIN_MS = 3 * 3600000;
const dark = matchMedia("(prefers-color-scheme: dark)");

class TrendChart extends HTMLElement {
  /** @type {Chart | null} */
  #chart = null;
  /** @type {uPlot | null} */
  #plot = null;
  #zoomed = false;
  #resized = new ResizeObserver(() =>
    requestAnimationFrame(() => this.#plot?.setSize({ width: this.clientWidth, height: HEIGHT })),
  );
  #rebuild = () => this.#build();

  connectedCallback() {
    this.#resized.observe(this);
    dark.addEventListener("change", this.#rebuild);
    this.#build();
  }

  disconnectedCallback() {
    this.#resized.disconnect();
    dark.removeEventListener("change", this.#rebuild);
    this.#plot?.destroy();
    this.#plot = null;
  }

  /** @param {Chart} chart */
  set chart(chart) {
    const before = this.#chart;
    this.#chart = chart;
    if (before?.name !== chart.name || before.unit !== chart.unit) {
      this.#build();
    } else if (before.trend !== chart.trend) {
      this.#plot?.setData(columns(chart), !this.#zoomed);
      if (this.#zoomed) this.#plot?.redraw();
    } else if (JSON.stringify(before.marks) !== JSON.stringify(chart.marks)) {
      this.#plot?.redraw(false);
    }
  }

  #build() {
    const chart = this.#chart;
    if (!chart || !this.isConnected) return;
    const colour = (/** @type {string} */ name) => getComputedStyle(this).getPropertyValue(`--${name}`);
    const axis = {
      stroke: colour("soft"),
      grid: { stroke: colour("sunk") },
      ticks: { show: false },
      font: `12px ${getComputedStyle(this).fontFamily}`,
    };
    const edges = chart.lines.flatMap((line, i) => (line.edge ? [i + 1] : []));
    this.#plot?.destroy();
    this.#zoomed = false;
    this.#plot = new uPlot(
      {
        width: this.clientWidth,
        height: HEIGHT,
        padding: [18, 20, 0, 0],
        scales: {
          x: {
            time: false,
            range: (_, least, most) => (most - least < 600 ? [least - 300, most + 300] : [least, most]),
          },
        },
        series: [
          {
            label: "Read at",
            value: (plot, _, series, index) => time(1000 * (pointed(plot, series, index) ?? 0), chart.zone),
          },
          ...chart.lines.map((line) => ({
            label: line.label,
            class: line.edge ? "edge" : "line",
            scale: line.celsius ? "celsius" : "y",
            stroke: line.edge ? "transparent" : colour(line.colour),
            width: line.colour === "ink" ? 2.25 : 1.5,
            dash: line.dash?.map((length) => length * devicePixelRatio),
            points: { show: false, size: 7, fill: colour(line.colour), filter: line.edge ? null : alone },
            value: /** @type {uPlot.Series.Value} */ (
              (plot, _, series, index) => fixed(pointed(plot, series, index), line.celsius ? 1 : chart.places)
            ),
          })),
        ],
        legend: {
          markers: {
            dash: (_, series) =>
              chart.lines[series - 1]?.dash
                ? (chart.lines[series - 1].dash?.[0] ?? 0) > 4
                  ? "dashed"
                  : "dotted"
                : "solid",
          },
        },
        bands: edges.length ? [{ series: [edges[0], edges[1]], fill: colour("band") }] : [],
        axes: [
          {
            ...axis,
            size: 42,
            space: 70,
            incrs: [60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 604800, 2419200, 31449600],
            values: (_, ticks) => timeLabels(ticks, chart.zone),
          },
          { ...axis, label: chart.unit, labelFont: axis.font, labelSize: 16, size: 46 },
          ...(chart.lines.some((line) => line.celsius)
            ? [
                {
                  ...axis,
                  scale: "celsius",
                  side: 1,
                  label: unit("temperature"),
                  labelFont: axis.font,
                  labelSize: 16,
                  size: 34,
                  grid: { show: false },
                },
              ]
            : []),
        ],
        hooks: {
          draw: [
            (plot) => drawMarks(plot, this.#chart?.marks ?? [], colour("soft"), getComputedStyle(this).fontFamily),
          ],
          setSelect: [(plot) => (this.#zoomed ||= plot.select.width > 0)],
        },
      },
      columns(chart),
      this,
    );
    this.#plot.over.addEventListener("dblclick", () => (this.#zoomed = false));
  }
}

/**
 * The value under the cursor, or with no cursor the latest.
 * @param {uPlot} plot
 * @param {number} series
 * @param {number | null} index
 */
const pointed = (plot, series, index) => plot.data[series]?.[index ?? plot.data[0].length - 1];

/**
 * The points that have no neighbour, which a line would not show.
 * @param {uPlot} plot
 * @param {number} series
 */
function alone(plot, series) {
  const values = plot.data[series];
  return [...values.keys()].filter(
    (i) => values[i] != null && (!i || values[i - 1] === null) && (i === values.length - 1 || values[i + 1] === null),
  );
}

/**
 * @param {number[]} ticks
 * @param {string} zone
 */
function timeLabels(ticks, zone) {
  const days = ticks.map((seconds) => time(1000 * seconds, zone, "day"));
  const daily = ticks[1] - ticks[0] >= 86400;
  return ticks.map((seconds, i) =>
    daily ? days[i] : time(1000 * seconds, zone, "clock") + (days[i] === days[i - 1] ? "" : "\n" + days[i]),
  );
}

/**
 * @param {Chart} chart
 * @returns {uPlot.AlignedData}
 */
function columns({ trend, lines }) {
  const rows = trend.points.flatMap((point, i) => {
    const row = { seconds: point.time_ms / 1000, point: /** @type {TrendPoint | null} */ (point), stale: false };
    const apartMs = i && point.time_ms - trend.points[i - 1].time_ms;
    return apartMs > Math.min(trend.gap_after_ms, LONGEST_JOIN_MS + 2 * trend.interval_ms)
      ? [{ seconds: row.seconds - 1, point: null, stale: apartMs > trend.gap_after_ms }, row]
      : [row];
  });
  // uPlot breaks a line at null, and carries it on through undefined.
  return [
    rows.map((row) => row.seconds),
    ...lines.map((line) =>
      rows.map((row) => (row.point ? line.of(row.point) : line.modelled && !row.stale ? undefined : null)),
    ),
  ];
}

/**
 * @param {uPlot} plot
 * @param {Chart["marks"]} marks
 * @param {string} colour
 * @param {string} typeface
 */
function drawMarks({ ctx, bbox, valToPos }, marks, colour, typeface) {
  let freeFrom = 0;
  ctx.save();
  Object.assign(ctx, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: devicePixelRatio,
    textAlign: "center",
    textBaseline: "bottom",
  });
  ctx.font = `${12 * devicePixelRatio}px ${typeface}`;
  ctx.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
  for (const mark of marks) {
    const x = valToPos(mark.timeMs / 1000, "x", true);
    const half = ctx.measureText(mark.label).width / 2;
    if (x >= bbox.left && x <= bbox.left + bbox.width) {
      ctx.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
      const middle = Math.min(x, ctx.canvas.width - half);
      if (middle - half > freeFrom) {
        ctx.fillText(mark.label, middle, bbox.top - 2);
        freeFrom = middle + half + 10 * devicePixelRatio;
      }
    }
  }
  ctx.restore();
}

customElements.define("trend-chart", TrendChart);

/** @param {Chart} chart */
export function trendChart(chart) {
  if (!chart.trend.points.length) return html`<p class="soft">Nothing has been measured in this period.</p>`;
  const values = chart.trend.points
    .map((point) => chart.lines.find((line) => line.colour === "ink")?.of(point))
    .filter((value) => value != null);
  const range = `from ${fixed(Math.min(...values), chart.places)} to ${fixed(Math.max(...values), chart.places)} ${chart.unit}`;
  return html`<trend-chart role="img" aria-label="Chart of ${chart.name}, ${range}" .chart=${chart}></trend-chart>`;
}
