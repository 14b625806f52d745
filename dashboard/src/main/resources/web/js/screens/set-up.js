/** Putting instruments on props, and editing the site file. */
import { call, get, may, url } from "../api.js";
import { storePictures } from "../editor/sources.js";
import { time } from "../format.js";
import { act, choice, dialog, field, say, withReason } from "../parts/forms.js";
import { GaugeAdvice } from "../parts/gauge-advice.js";
import { layoutPlan, SiteEditor } from "../parts/site-editor.js";
import { loaded, panel, table } from "../parts/tables.js";
import { isUs, UNITS } from "../units.js";
import { Fetched, html, keyed, nothing } from "../view.js";

/** @import {Commissioning, Place} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {import("../types.js").SiteScreen} */
export function setUp() {
  const editor = new SiteEditor();
  const advice = new GaugeAdvice();
  /** @type {Fetched<{version: number, saved_at: string, who: string, from_file: boolean}[]>} */
  const versions = new Fetched();
  /** The version that the editor was filled from, and its text. */
  let base = { version: 0, text: "" };
  let floorId = "";
  return (site, state) => {
    advice.follow(site, state);
    const { version } = site.layout;
    const admin = may("admin", site.id);
    const fetchText = (/** @type {number} */ number) =>
      get(`${site.path}/file`, { version: number }).then((text) => String(text).replace(/\r\n?/g, "\n"));
    versions.follow("", version, async () => {
      // A newer version does not replace what someone is in the middle of typing.
      const text = await fetchText(version);
      if (editor.text === base.text || editor.text === text) {
        base = { version, text };
        editor.set(text);
      }
      return get(`${site.path}/versions`);
    });
    const save = () =>
      withReason(async (reason) => {
        await storePictures(site.id, editor.text);
        await call("PUT", url(`${site.path}/file`, { version: base.version, reason }), editor.text);
        await site.refresh();
        say("Saved as a new version.");
      });
    const propped = site.layout.floors.filter((each) => each.props.length).reverse();
    const floor = propped.find((each) => each.id === (floorId || advice.floor)) ?? propped[0];
    return html`${
      floor
        ? panel(
            "Instruments",
            html`<p class="soft">
                ${admin ? "Choose a position to put an instrument on it." : "Only an admin can change these."} Filled
                ones have one. Ringed ones are advised, and dashed ones are poor places for one.
              </p>
              ${keyed(
                floor.id,
                layoutPlan(
                  site.layout,
                  floor,
                  admin
                    ? (place) =>
                        attach(site, floor.id, place, advice.classOf(floor.id, place.id) === "poor").catch((error) =>
                          say(error.message, true),
                        )
                    : undefined,
                  (place) => advice.classOf(floor.id, place.id),
                ),
              )}
              <p class="key">
                ${floor.props.map((place) => (floor.plan && place.instrument ? html`<span>${place.id} has instrument ${place.instrument}</span>` : nothing))}
              </p>`,
            choice(
              "Props under",
              "floor",
              propped.map((each) => each.id),
              floor.id,
              (value) => (floorId = value),
            ),
          )
        : nothing
    }
    ${advice.draw()}
    ${
      admin
        ? panel(
            "Units",
            choice("This site's pages, messages and reports are in", "units", UNITS, site.layout.units, (units) =>
              site.change("units", { units }).catch((error) => say(error.message, true)),
            ),
          )
        : nothing
    }
    ${admin ? panel("Site file", editor.draw(html`<button class="main" ?disabled=${editor.text === base.text} @click=${act(save)}>Save as a new version</button>`)) : nothing}
    ${panel(
      "Versions",
      loaded(versions, (list) =>
        table(
          "Versions",
          ["Version", "Saved", "By", ""],
          list.map((each) => [
            each.version,
            html`<time>${time(each.saved_at, site.zone)}</time>`,
            each.from_file ? "a file" : each.who,
            html`<span class="row"
              ><a download href=${url(`${site.path}/file`, { version: each.version })}>Download</a>
              ${admin && each.version !== version ? html`<button class="plain" @click=${act(async () => editor.set(await fetchText(each.version)))}>Open in the editor</button>` : nothing}</span
            >`,
          ]),
        ),
      ),
    )}
    ${admin ? html`<p><button @click=${act(() => archive(site))}>Archive this site</button></p>` : nothing}`;
  };
}

/** @param {Site} site */
function archive(site) {
  return dialog(
    `Archive ${site.layout.name}?`,
    () =>
      html`<p>
        It moves to the foot of the list of sites. Nothing is deleted, it is still watched, and you can bring it back.
      </p>`,
    "Archive it",
    async () => {
      await call("PUT", url(`${site.path}/archived`));
      location.hash = "#/";
    },
  );
}

/**
 * @param {Site} site
 * @param {string} floor
 * @param {Place} place
 * @param {boolean} poor
 */
async function attach(site, floor, place, poor) {
  /** @type {Commissioning} */
  const found = await get(`${site.path}/channels`);
  const spare = found.channels
    .filter((channel) => !channel.used_by.length)
    .map((channel) => [channel.name, `${channel.name} (last ${channel.value})`]);
  const known = site.layout.instruments
    .filter((each) => !["deflection", "tilt"].includes(each.kind))
    .map((each) => each.id);
  const isOwn = (/** @type {string[]} */ [name]) =>
    name
      .toLowerCase()
      .split(/[^a-z0-9]+/)
      .includes(place.id.toLowerCase());
  spare.sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
  /** @type {(label: string, name: string, optional?: boolean) => unknown} */
  const channel = (label, name, optional = false) =>
    spare.length
      ? choice(label, name, optional ? [["", "None"], ...spare] : spare)
      : field(label, name, { optional, hint: "No spare channel has been heard, so type it: <device>/<field>." });
  const scale = () => (isUs() ? choice("Temperature is in", "temperature_unit", ["F", "C"]) : nothing);
  const name = () => field("Name of the instrument", "instrument", { value: `${floor}-${place.id}` });
  /** @type {Record<string, () => unknown>} */
  const forms = {
    force: () =>
      html`${name()} ${channel("Force channel", "first")}
      ${choice("Its unit", "unit", isUs() ? ["kip", "lbf", "kN", "N", "kg", "tonne"] : ["kN", "N", "kg", "tonne", "kip", "lbf"])}
      ${channel("Temperature channel", "temperature", true)} ${scale()}`,
    strain: () =>
      html`${name()} ${channel("Strain channel, µε", "first")} ${channel("Opposite gauge", "second", true)}
      ${channel("Temperature channel", "temperature", true)} ${scale()}
      ${field("False strain", "thermal_ue_per_c", { measure: "thermal_strain", optional: true, hint: "From its calibration. Or choose a dummy." })}
      ${known.length ? choice("Dummy", "dummy", [["", "None"], ...known]) : nothing}`,
    frequency: () =>
      html`${name()} ${channel("Frequency channel, Hz", "first")}
      ${field("Gauge factor, µε per digit", "gauge_factor", { type: "number" })}
      ${channel("Temperature channel", "temperature", true)}
      ${choice("Its unit", "temperature_unit", isUs() ? ["F", "ohm", "C"] : ["C", "ohm", "F"])}`,
    known: () => choice("Instrument", "instrument", known),
    none: () => nothing,
  };
  const kinds = [
    ["force", "A load cell"],
    ["strain", "Strain gauges"],
    ["frequency", "A vibrating wire"],
    ...(known.length ? [["known", "One that the site has already"]] : []),
    ...(place.instrument ? [["none", `Nothing: take ${place.instrument} off`]] : []),
  ];
  let kind = "force";
  await dialog(
    `Prop ${place.id} under ${floor}`,
    (again) =>
      html`${poor ? html`<p class="problem">This is a poor position: the slab barely moves here, so a gauge would say little.</p>` : nothing}${choice(
        "Put on it",
        "kind",
        kinds,
        kind,
        (value) => {
          kind = value;
          again();
        },
      )}${keyed(kind, forms[kind]())}`,
    "Save",
    ({ instrument, first, second, ...rest }) => {
      if (first && known.includes(instrument.trim()))
        throw new Error(`There is already an instrument ${instrument}. Give this one another name`);
      const details = Object.entries(rest)
        .filter(([key, value]) => key !== "kind" && value !== "" && (key !== "temperature_unit" || rest.temperature))
        .map(([key, value]) => [key, /_c$|factor$/.test(key) ? Number(value) : value]);
      const definition = first ? { [kind]: second ? [first, second] : first, ...Object.fromEntries(details) } : null;
      return withReason((reason) =>
        site.change("instruments", { floor, position: place.id, instrument, definition, reason }),
      );
    },
  );
}
