/** Figures and words in the reader's units. The server sends figures in SI, and says how each kind converts. */

/**
 * @typedef {"load" | "force" | "strength" | "stress" | "modulus" | "size" | "length" | "volume" | "temperature" | "thermal_strain"} Measure
 * @typedef {{si: string, si_places: number, us: string, us_places: number, si_per_us: number}} Conversion
 */

/** @type {Record<string, Conversion>} */
let measures = {};
let us = false;

/** @param {Record<string, Conversion>} conversions */
export function learnMeasures(conversions) {
  measures = conversions;
}

/** @param {string | null | undefined} units */
export function showIn(units) {
  us = units === "us";
}

export const isUs = () => us;

/** @param {Measure} measure */
export const unit = (measure) => measures[measure][us ? "us" : "si"];

/** @param {Measure} measure */
export const places = (measure) => measures[measure][us ? "us_places" : "si_places"];

/**
 * @param {Measure} measure
 * @param {number} si
 */
export const shown = (measure, si) =>
  us ? si / measures[measure].si_per_us + (measure === "temperature" ? 32 : 0) : si;

/**
 * @param {Measure} measure
 * @param {number} value as it is shown
 */
export const toSi = (measure, value) =>
  us ? Number(((value - (measure === "temperature" ? 32 : 0)) * measures[measure].si_per_us).toPrecision(10)) : value;

/**
 * As the server converts it in a sentence: rounded in SI first, so that the two agree, and then the roundest figure that SI would
 * have rounded to the same.
 * @param {Measure} measure
 * @param {number} si
 */
export function rounded(measure, si) {
  const { si_places, us_places, si_per_us } = measures[measure];
  const value = shown(measure, Number(si.toFixed(si_places)));
  for (let decimals = -3; us && value && decimals < us_places; decimals++) {
    const round = Math.round(value * 10 ** decimals) / 10 ** decimals;
    if (round && Math.abs(round - value) < (0.5 * 10 ** -si_places) / si_per_us) return round;
  }
  return value;
}

/**
 * The kind of figure that has this SI unit, if it is one that is converted.
 * @param {string} symbol
 */
export const measureOf = (symbol) =>
  /** @type {Measure | undefined} */ (Object.keys(measures).find((name) => measures[name].si === symbol));

/**
 * One of the page's own labels or sentences, which has any unit after a comma and has no figure in that unit.
 * @param {string} text
 */
export function said(text) {
  if (!us) return text;
  return text
    .replace(/(?<=, )[^\s,]+$/, (symbol) => Object.values(measures).find(({ si }) => si === symbol)?.us ?? symbol)
    .replace(/\b([Bb])ackprop(s?)\b/g, (_, first, end) => `${first === "B" ? "R" : "r"}eshore${end}`)
    .replace(/\b([Cc])ube\b/g, "$1ylinder")
    .replace(/\baluminium\b/g, "aluminum")
    .replace(/\bto strike\b/g, "to strip")
    .replace(/\b([Ss])trike\b/g, "$1tripping")
    .replace(/\b([Ss])truck\b/g, "$1tripped");
}

/** For a menu. */
export const UNITS = [
  ["si", "SI units"],
  ["us", "US units"],
];
