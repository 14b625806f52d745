/** Numbers and times as the pages write them. What is unknown is a dash, never a zero. */

import { places, rounded, unit } from "./units.js";

/**
 * @param {number | null | undefined} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return value == null
    ? "–"
    : value
        .toFixed(decimals)
        .replace(/^-(0\.?0*)$/, "$1")
        .replace("-", "−");
}

/**
 * In the reader's units, with no unit.
 * @param {import("./units.js").Measure} measure
 * @param {number | null | undefined} si
 */
export const figure = (measure, si) => fixed(si == null ? null : rounded(measure, si), places(measure));

/**
 * With its unit.
 * @param {import("./units.js").Measure} measure
 * @param {number | null | undefined} si
 */
export const amount = (measure, si) => `${figure(measure, si)} ${unit(measure)}`;

/** @param {number | null | undefined} kpa */
export const load = (kpa) => figure("load", kpa);

/** @param {number | null | undefined} kn */
export const force = (kn) => figure("force", kn);

/** @param {string | null} name */
export const words = (name) => (name ?? "").replaceAll("_", " ");

/** @param {string} name */
export const title = (name) => name.charAt(0).toUpperCase() + words(name.slice(1));

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString("en-GB")} ${noun}${number === 1 ? "" : "s"}`;

/** For times that belong to no site. */
export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/**
 * A time in a site's zone, which may be a name or an offset such as UTC+01:00.
 * "box" is for a date-and-time input.
 * @param {string | number | null} when
 * @param {string} zone
 * @param {"full" | "day" | "clock" | "box"} [part]
 */
export function time(when, zone, part = "full") {
  const offset = /([+-])(\d\d):(\d\d)$/.exec(zone);
  const shiftMs = offset ? Number(offset[1] + "60000") * (60 * Number(offset[2]) + Number(offset[3])) : 0;
  const format =
    formats.get(zone + part) ??
    new Intl.DateTimeFormat(part === "box" ? "sv-SE" : "en-GB", {
      timeZone: offset || zone === "Z" ? "UTC" : zone,
      ...(part !== "clock" && { day: "numeric", month: "short" }),
      ...(part === "full" && { year: "numeric" }),
      ...(part === "box" && { year: "numeric", month: "2-digit", day: "2-digit" }),
      ...(part !== "day" && { hour: "2-digit", minute: "2-digit" }),
    });
  formats.set(zone + part, format);
  return when == null ? "–" : format.format(new Date(when).getTime() + shiftMs);
}

/** @param {number} seconds */
export function span(seconds) {
  const size = Math.abs(seconds);
  if (size < 100) return `${Number(seconds.toFixed(size < 1 ? 1 : 0))} s`;
  if (size < 6000) return `${Math.round(seconds / 60)} min`;
  return size < 172800 ? `${Math.round(seconds / 3600)} h` : count(Math.round(seconds / 86400), "day");
}

/**
 * @param {string | null} when
 * @param {string} now by the site's clock
 */
export function age(when, now) {
  const seconds = (Date.parse(now) - Date.parse(when ?? "")) / 1000;
  if (when == null) return "never";
  return seconds < -5 ? `${span(-seconds)} ahead` : seconds < 2 ? "just now" : `${span(seconds)} ago`;
}

/** @param {{floor: string, zone: string}} slab */
export const place = (slab) => (slab.zone === "all" ? slab.floor : `${slab.floor} ${slab.zone}`);

/**
 * What became of some values, as a sum.
 * @param {import("./types.js").Values} values
 * @param {string} kept the word for those that were taken
 */
export function accounted(values, kept) {
  const reasons = Object.entries(values.reasons)
    .map(([reason, many]) => `${many} ${reason}`)
    .join("; ");
  return `${count(values.received, "value")} = ${values.stored} ${kept} + ${count(values.repeats, "repeat")} + ${count(values.conflicts, "conflict")} + ${values.set_aside} set aside${reasons && ` (${reasons})`}.`;
}
