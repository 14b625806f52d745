/** The history of any slab, prop, strength or movement. */
import { place, words } from "../format.js";
import { currentPour } from "../parts/events.js";
import { choice } from "../parts/forms.js";
import { worstOf } from "../parts/marks.js";
import { Replay } from "../parts/replay.js";
import { panel } from "../parts/tables.js";
import { TrendView } from "../parts/trends.js";
import { html, nothing } from "../view.js";

const MOST_PROPS = 4;
const RANGES = [
  ["6", "6 hours"],
  ["24", "1 day"],
  ["168", "1 week"],
  ["744", "1 month"],
  ["0", "The whole job"],
];

/** @type {import("../types.js").SiteScreen} */
export function charts() {
  const picked = { floor: "", zone: "", prop: "", hours: "0" };
  const replay = new Replay();
  /** @type {Record<string, TrendView>} */
  const views = {};
  /** @type {(name: keyof picked) => (value: string) => void} */
  const pick = (name) => (value) => void (picked[name] = value);
  return (site, state) => {
    const floors = site.layout.floors.filter((each) => !each.ground).reverse();
    // A slab far below the work can be the nearest to its limit, with nothing to chart but its own weight.
    const hasGauges = (/** @type {string} */ id) =>
      floors.some((each) => each.id === id && each.props.some((prop) => prop.instrument));
    const worst =
      worstOf(
        state.slabs.filter(
          (slab) => (slab.gauges > 0 && hasGauges(slab.floor)) || ["amber", "red"].includes(slab.verdict.level),
        ),
      ) ?? worstOf(state.slabs);
    const floor =
      floors.find((each) => each.id === (picked.floor || (worst ?? currentPour(state))?.floor)) ?? floors[0];
    picked.floor = floor.id;
    const zone = (picked.zone = [picked.zone, worst?.zone].find((id) => floor.zones.includes(id)) ?? "all");
    const legs = site.layout.pours.flatMap((pour) => (pour.floor === floor.id ? pour.gauged_legs : []));
    const backprops = floor.props.filter((each) => each.instrument);
    const standing = state.floors.some((each) => each.id === floor.id && each.standing);
    const gauged = [
      ...new Map(
        (standing ? [...backprops, ...legs] : [...legs, ...backprops]).map((each) => [each.id, each]),
      ).values(),
    ];
    const inZone = gauged.filter(
      ({ id }) =>
        zone === "all" || state.props.some((each) => each.floor === floor.id && each.id === id && each.zone === zone),
    );
    const one = gauged.find((each) => each.id === picked.prop);
    const props = one
      ? [one]
      : (state.props.some((each) => each.floor === floor.id) ? inZone : gauged).slice(0, MOST_PROPS);
    const byStrain =
      props.length === 1 &&
      site.layout.instruments.some((each) => each.id === props[0].instrument && each.kind !== "force");
    const source = state.floors.find((each) => each.id === floor.id)?.strength_source;
    /** @type {(heading: string, kind: string, subject: import("../types.js").Subject) => unknown} */
    const chart = (heading, kind, subject) =>
      panel(
        heading,
        (views[kind + (subject.kind === "slab" ? "" : subject.id)] ??= new TrendView()).draw(site, subject, {
          kind,
          hours: Number(picked.hours),
        }),
      );
    return html`<div class="panel fields">
        ${choice(
          "Floor",
          "floor",
          floors.map((each) => each.id),
          floor.id,
          pick("floor"),
        )}
        ${choice("Zone", "zone", floor.zones, zone, pick("zone"))}
        ${
          gauged.length
            ? choice(
                "Prop",
                "prop",
                [["", "Those in the zone"], ...gauged.map((each) => each.id)],
                one?.id ?? "",
                pick("prop"),
              )
            : nothing
        }
        ${choice("Period", "hours", RANGES, picked.hours, pick("hours"))}
      </div>
      <div class="columns pairs">
        ${standing || !legs.length ? chart(`Load history of ${place({ floor: floor.id, zone })}`, "slab", { kind: "slab", floor: floor.id, id: zone }) : nothing}
        ${props.map(({ id }) => chart(`Force in prop ${id}`, "prop", { kind: "prop", floor: floor.id, id }))}
        ${gauged.length && !props.length ? panel("Force in props", html`<p class="soft">No prop in ${zone} has a gauge. Choose one from another zone above.</p>`) : nothing}
        ${byStrain ? chart(`Raw and corrected strain of prop ${props[0].id}`, "strain", { kind: "prop", floor: floor.id, id: props[0].id }) : nothing}
        ${chart(`Strength of ${floor.id}${source ? ", by " + words(source) : ""}`, "strength", { kind: "strength", floor: floor.id, id: "" })}
        ${state.instruments
          .filter((gauge) => gauge.floor === floor.id)
          .map((gauge) =>
            chart(
              gauge.kind === "tilt" ? `Tilt at ${gauge.id}` : `Deflection at ${gauge.id}, since the pour started`,
              gauge.kind,
              { kind: "movement", floor: floor.id, id: gauge.id },
            ),
          )}
      </div>
      <p class="key">
        Drag across a chart to zoom; double-click to go back. Over a long period, a line shows the highest value in each
        interval.
      </p>
      ${replay.draw(site)}`;
  };
}
