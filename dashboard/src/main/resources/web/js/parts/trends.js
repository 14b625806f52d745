/** The charts that the screens share, and the fetching of their points. */
import { get } from "../api.js";
import { words } from "../format.js";
import { places, said, rounded, shown, unit } from "../units.js";
import { Fetched, html, nothing } from "../view.js";
import { loaded } from "./tables.js";
import { trendChart } from "./trend-chart.js";

/** @import {Line} from "./trend-chart.js" */
/** @import {Subject, Trend} from "../types.js" */
/** @import {Site} from "../site.js" */

/** A thinned point stands for an interval. The line takes its highest value and the band reaches its lowest. @type {Line[]} */
const WITH_BAND = [
  {
    label: "High",
    edge: true,
    colour: "band",
    of: (point) => Math.max(point.most, (point.high ?? point.value) + point.most - point.value),
  },
  { label: "Low", edge: true, colour: "band", of: (point) => Math.min(point.least, point.low ?? point.least) },
  { label: "Limit", colour: "red-ink", dash: [12, 4], modelled: true, of: (point) => point.limit },
  { label: "Predicted", colour: "soft", dash: [3, 3], of: (point) => point.predicted },
  { label: "Measured", colour: "ink", of: (point) => point.most },
];

/** @type {Record<string, {measure?: import("../units.js").Measure, unit?: string, places?: number, lines: Line[]}>} */
const KINDS = {
  // A slab that no prop touches has a load that is declared, not measured.
  slab: {
    measure: "load",
    lines: WITH_BAND.map((line) => (line.label === "Measured" ? { ...line, label: "Load" } : line)),
  },
  prop: { measure: "force", lines: WITH_BAND },
  strength: {
    measure: "strength",
    lines: [{ label: "Strength", colour: "ink", modelled: true, of: (point) => point.value }],
  },
  deflection: { measure: "size", places: 2, lines: WITH_BAND.slice(3) },
  tilt: { unit: "degrees", places: 3, lines: WITH_BAND.slice(4) },
  strain: {
    unit: "µε",
    places: 1,
    lines: [
      {
        label: "Temperature",
        colour: "edge",
        dash: [2, 4],
        celsius: true,
        of: (point) => (point.temperature_c == null ? null : shown("temperature", point.temperature_c)),
      },
      { label: "Raw", colour: "soft", dash: [8, 3], of: (point) => point.raw_ue },
      { label: "Corrected", colour: "ink", of: (point) => point.corrected_ue },
    ],
  },
};

/**
 * @param {Line} line
 * @param {import("../units.js").Measure} measure
 * @returns {Line}
 */
const inUnits = (line, measure) => ({
  ...line,
  of(point) {
    const si = line.of(point);
    return si == null ? null : rounded(measure, si);
  },
});

/** One subject's points, fetched again as the site moves on. */
export class TrendView {
  /** @type {Fetched<Trend>} */
  fetched = new Fetched();

  /**
   * @param {Site} site
   * @param {Subject} subject
   * @param {{kind?: string, hours?: number}} [options] hours back from the time shown; all of it if 0
   */
  draw(site, subject, { kind = subject.kind, hours = 0 } = {}) {
    const fromMs = hours ? Date.parse(site.shown?.at ?? "") - 3600000 * hours : null;
    this.fetched.follow([subject, hours], [site.revision, site.replaying && hours && site.replayMs], () =>
      get(`${site.path}/trend`, {
        ...subject,
        from: fromMs && new Date(fromMs).toISOString(),
        to: site.replaying && hours ? site.shown?.at : null,
      }),
    );
    const marks = site.events
      .filter((event) => !event.withdrawn && event.type !== "placed")
      .map((event) => ({ timeMs: Date.parse(event.at), label: said(words(event.type).replace("backprops", "props")) }));
    if (site.replayMs != null) marks.push({ timeMs: site.replayMs, label: "▼" });
    const name = `${kind} ${subject.floor} ${subject.id}`;
    const { measure, lines, ...own } = KINDS[kind];
    const converted = measure
      ? { unit: unit(measure), places: places(measure), ...own, lines: lines.map((line) => inUnits(line, measure)) }
      : { unit: "", places: 1, ...own, lines };
    marks.sort((a, b) => a.timeMs - b.timeMs);
    return loaded(
      this.fetched,
      (trend) =>
        html`${trendChart({ name, zone: site.zone, trend, marks, ...converted })}
        ${trend.points.some((point) => point.most > point.least) && lines.some(({ edge }) => edge) ? html`<small>Each point is the highest of its ${trend.interval_ms > 60000 ? `${Math.round(trend.interval_ms / 60000)} minutes` : "minute"}, so a brief peak looks longer than it was.</small>` : nothing}
        ${kind === "slab" ? html`<small>What is logged shows here with the next reading.</small>` : nothing}`,
    );
  }
}
