/** The site file of a regular building, from the answers to a short form. */

/** Label, name, and then unit, example, least and most: in SI, and in US units if they differ. */
const NUMBERS = /** @type {[string, string, ...[string, number, number, number][]][]} */ ([
  ["Bays along x", "baysX", ["", 3, 1, 100]],
  ["Bay length along x", "spanX", ["m", 7.5, 1, 30], ["ft", 25, 3.5, 98]],
  ["Bays along y", "baysY", ["", 2, 1, 100]],
  ["Bay length along y", "spanY", ["m", 7.5, 1, 30], ["ft", 25, 3.5, 98]],
  ["Column size", "column", ["mm", 400, 75, 5000], ["in", 16, 3, 196]],
  ["Slab thickness", "thickness", ["mm", 250, 75, 3000], ["in", 10, 3, 118]],
  ["Clear height", "height", ["m", 2.7, 0.5, 30], ["ft", 9, 2, 98]],
  ["Service load with self weight", "service", ["kN/m²", 11, 1, 200], ["psf", 230, 21, 4000]],
  ["Cube strength", "fcu", ["MPa", 40, 10, 150], ["psi", 5000, 1200, 17000]],
  ["First floor to be poured", "first", ["", 4, 1, 200]],
  ["Last floor to be poured", "last", ["", 4, 1, 200]],
  ["Weight of the falsework", "falsework", ["kN/m²", 0.5, 0, 20], ["psf", 10, 0, 400]],
  ["Working load that will really be there", "working", ["kN/m²", 0, 0, 20], ["psf", 0, 0, 400]],
  ["Levels of backprops", "levels", ["", 2, 0, 20]],
  ["Props along each side of a bay", "perSide", ["", 3, 1, 20]],
  ["Safe load of a prop", "safe", ["kN", 70, 1, 5000], ["kip", 15, 0.25, 1100]],
  ["Preload", "preload", ["kN", 5, 0, 1000], ["kip", 1, 0, 220]],
]);

/**
 * Each field's label, name, example, least and most.
 * @param {boolean} us
 * @returns {[string, string, number, number, number][]}
 */
export const numbers = (us) =>
  NUMBERS.map(([label, name, si, other = si]) => {
    const [unit, ...figures] = us ? other : si;
    return [unit ? `${label}, ${unit}` : label, name, ...figures];
  });

/** Stiffness as Vollum measured it; EA is typical, and should be replaced by the supplier's. @type {Record<string, string[]>} */
export const PROPS = {
  aluminium: ["stiffness_kn_per_mm: 29, ea_kn: 98000", "stiffness_kip_per_in: 166, ea_kip: 22000"],
  steel: ["stiffness_kn_per_mm: 16, ea_kn: 84000", "stiffness_kip_per_in: 91, ea_kip: 18900"],
};

/** @param {Record<string, string>} form */
export function siteFile(form) {
  const us = form.units === "us";
  const [m, mm, kpa, kn] = us ? ["ft", "in", "psf", "kip"] : ["m", "mm", "kpa", "kn"];
  const n = Object.fromEntries(numbers(us).map(([, name]) => [name, Number(form[name])]));
  const range = (/** @type {number} */ from, /** @type {number} */ to) =>
    Array.from({ length: Math.max(0, Math.min(200, to - from + 1)) }, (_, i) => from + i);
  const list = (/** @type {number[]} */ values) => `[${values.map((value) => Number(value.toFixed(3))).join(", ")}]`;
  /** @type {(bays: number, span: number) => string} */
  const columns = (bays, span) => list(range(0, bays).map((bay) => bay * span));
  /** @type {(bays: number, span: number) => string} */
  const props = (bays, span) =>
    list(range(0, bays - 1).flatMap((bay) => range(1, n.perSide).map((i) => span * (bay + i / (n.perSide + 1)))));
  const [width, depth] = [n.baysX * n.spanX, n.baysY * n.spanY];
  const lowest = Math.max(0, n.first - 1 - n.levels);
  const floors = range(lowest, Math.max(n.first, n.last)).map((level) => {
    const backprops =
      level > lowest && level < Math.max(n.first, n.last)
        ? `\n    backprops: {type: ${form.material}, layout: typical, preload_${kn}: ${n.preload}}`
        : "";
    if (level === 0) return "  - {id: G, ground: true}";
    return level === Math.max(1, lowest)
      ? `  - <<: &slab {plan: typical, concrete: mix, thickness_${mm}: ${n.thickness}, clear_height_${m}: ${n.height}, service_${kpa}: ${n.service}}\n    id: L${level}${backprops}`
      : `  - <<: *slab\n    id: L${level}${backprops}`;
  });
  const loads = `falsework_${kpa}: ${n.falsework}, working_${kpa}: ${n.working}${form.loads ? `, formwork: {loads: ${form.loads}}` : ""}`;
  const id = form.name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
  return `format: 1
id: ${id || "site"}
name: ${JSON.stringify(form.name)}
timezone: ${JSON.stringify(form.timezone)}${us ? "\nunits: us" : ""}${form.rehearsal ? "\nrehearsal: true" : ""}

concretes:
  mix: {${us ? "fc_psi" : "fcu_mpa"}: ${n.fcu}}

prop_types:
  ${form.material}: {material: ${form.material}, ${PROPS[form.material][us ? 1 : 0]}, safe_load_${kn}: ${n.safe}}

plans:
  typical:
    outline_${m}: [[0, 0], ${list([width, 0])}, ${list([width, depth])}, ${list([0, depth])}]
    columns:
      - grid: {x_${m}: ${columns(n.baysX, n.spanX)}, y_${m}: ${columns(n.baysY, n.spanY)}}
        size_${mm}: [${n.column}, ${n.column}]

layouts:
  typical:
    grid:
      x_${m}: ${props(n.baysX, n.spanX)}
      y_${m}: ${props(n.baysY, n.spanY)}

floors:
${floors.join("\n")}

pours:
${range(n.first, Math.max(n.first, n.last))
  .map((level) => `  - {id: L${level}, floor: L${level}, backprop_levels: ${Math.min(n.levels, level - 1)}, ${loads}}`)
  .join("\n")}
`;
}
