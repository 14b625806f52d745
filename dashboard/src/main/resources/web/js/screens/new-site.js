/** A short form that writes the site file of a new building. */
import { chosenUnits, post } from "../api.js";
import { storePictures } from "../editor/sources.js";
import { BROWSER_ZONE } from "../format.js";
import { act, choice, dialog, field, say } from "../parts/forms.js";
import { numbers, PROPS, siteFile } from "../parts/regular-site.js";
import { SiteEditor } from "../parts/site-editor.js";
import { panel } from "../parts/tables.js";
import { said, showIn, UNITS } from "../units.js";
import { html, keyed, messageOf } from "../view.js";

/** The fields that a drawn plan takes the place of. */
const OF_THE_PLAN = /^(bays|span|column|perSide)/;

export function newSite() {
  const editor = new SiteEditor();
  let units = chosenUnits() ?? "si";
  /** The form's answers so far, so that a slow one cannot overtake the next. */
  let writing = Promise.resolve();
  const write = async (/** @type {HTMLFormElement} */ form) => {
    const values = /** @type {Record<string, string>} */ (Object.fromEntries(new FormData(form)));
    const file = siteFile(values);
    const floor = `L${Math.max(1, Number(values.first) - 1)}`;
    editor.set(editor.drawn ? (await post("plans/write", { file, floor, ...editor.drawn })).file : file);
    editor.typedIn = false;
  };
  const changed = (/** @type {Event} */ event) => {
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    writing = writing
      .catch(() => {})
      .then(() =>
        editor.typedIn
          ? dialog(
              "Replace what you typed?",
              () =>
                html`<p>
                  You have edited the site file below. The form would write it again, and your edits would be lost.
                </p>`,
              "Replace it",
              () => write(form),
            )
          : write(form),
      );
    writing.catch((error) => say(messageOf(error), true));
  };
  const create = act(async () => {
    await writing;
    if (editor.isDrawing) throw new Error('The plan is still being drawn. Choose "Use this plan" first');
    const { id } = await post("sites", editor.text);
    await storePictures(id, editor.text);
    location.hash = `#/sites/${encodeURIComponent(id)}/set-up`;
  });
  editor.set(
    siteFile({
      name: "New site",
      timezone: BROWSER_ZONE,
      material: "aluminium",
      units,
      ...Object.fromEntries(numbers(units === "us").map(([, name, value]) => [name, String(value)])),
    }),
  );
  return () => {
    showIn(units);
    return html`${panel(
      "The building",
      html`<form class="stack" @change=${changed} @submit=${create}>
        <div class="fields">
          ${field("Name", "name", { value: "New site" })} ${field("Time zone", "timezone", { value: BROWSER_ZONE })}
          ${choice("Units", "units", UNITS, units, (value) => (units = value))}
          ${keyed(
            units,
            numbers(units === "us").map(([label, name, value, min, max]) =>
              editor.drawn && OF_THE_PLAN.test(name)
                ? html`<input type="hidden" name=${name} value=${value} />`
                : field(label, name, { type: "number", value, min, max }),
            ),
          )}
          ${choice(
            "Props are",
            "material",
            Object.keys(PROPS).map((name) => [name, said(name)]),
          )}
          ${choice("Live load to check for", "loads", [
            ["", "The working load alone"],
            ["aci347", "ACI 347: 50 psf"],
            ["aci347_motorized", "ACI 347, motorized: 75 psf"],
          ])}
          ${choice("Its clock", "rehearsal", [
            ["", "Real time"],
            ["true", "A rehearsal: follow the readings' times"],
          ])}
        </div>
        <p class="soft">
          The figures shown are examples. Take yours from the permanent works designer and the prop supplier. For a
          floor that is not a regular grid, draw or import its plan below.
        </p>
        <p><button class="main">Make the site</button></p>
      </form>`,
    )}
    ${panel("Its plan and site file", editor.draw(html`<small>You can also edit this, or paste your own, and then make the site.</small>`))}`;
  };
}
