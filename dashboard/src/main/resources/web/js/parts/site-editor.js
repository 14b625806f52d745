/** The site file in a text box, checked as it is typed, with its plan beside it. */
import { post } from "../api.js";
import { PlanEditor } from "../editor/plan-editor.js";
import { sheetOf } from "../editor/sketch.js";
import { Fetched, html, nothing, redraw } from "../view.js";
import { floorPlan } from "./floor-plan.js";
import { act, choice } from "./forms.js";
import { mark } from "./marks.js";

/** @import {Drawing, DrawnFloor, Place} from "../types.js" */

/**
 * A floor as the site file has it, with no loads.
 * @param {Drawing} drawing
 * @param {DrawnFloor} floor
 * @param {(place: Place) => unknown} [open] makes every position a button
 * @param {(place: Place) => string} [marked] more classes for a position
 */
export function layoutPlan(drawing, floor, open, marked = () => "") {
  if (!floor.plan) {
    return html`<p class="soft">${floor.id} has no plan.</p>
      <ul class="chips">
        ${floor.props.map(
          (place) =>
            html`<li>
              <button ?disabled=${!open} @click=${() => open?.(place)}>
                ${place.id}<small>${place.instrument ?? "no gauge"}</small>
              </button>
            </li>`,
        )}
      </ul>`;
  }
  return floorPlan({
    plan: drawing.plans[floor.plan],
    floor,
    filled: [],
    heavy: [],
    zone: () => ({ classes: "", label: "", name: "" }),
    prop: (place) => ({
      classes: `${place.instrument ? "measured" : "inferred"} ${marked(place)}`,
      label: place.id,
      name: `Position ${place.id}, ${place.instrument ?? "no gauge"}`,
      notable: !!open,
    }),
    open: (kind, id) =>
      floor.props.filter((place) => kind === "prop" && place.id === id).forEach((place) => open?.(place)),
  });
}

export class SiteEditor {
  text = "";
  /** @type {Fetched<{error: string | null, line: number | null, site: Drawing | null, warnings: string[]}>} */
  preview = new Fetched();
  /** The last drawing that was valid, so that the plan does not vanish while the next is checked. @type {Drawing | null} */
  #drawing = null;
  #settled = "";
  #timer = 0;
  #floorId = "";
  /** @type {PlanEditor | null} */
  #planEditor = null;
  /** Whether the text is more than a form and the plan editor have written. */
  typedIn = false;
  /** What the plan editor last gave. @type {object | null} */
  drawn = null;

  get isDrawing() {
    return this.#planEditor != null;
  }

  /** @param {string} floor */
  async #drawPlan(floor) {
    const opened = await post("plans/read", { file: this.text, floor });
    this.#planEditor = new PlanEditor(sheetOf(opened.plan, opened.props), async (keys) => {
      if (keys) {
        const { file } = await post("plans/write", { file: this.text, floor, ...keys });
        // The old plan, shown while the new one is checked, would look as if the drawing had been lost.
        if (file !== this.#settled) this.preview.value = this.#drawing = null;
        this.set(file);
        this.drawn = keys;
      }
      this.#planEditor = null;
    });
  }

  /** @param {string} text */
  set(text) {
    this.text = this.#settled = text;
    redraw();
  }

  /** @param {Event} event */
  #typed(event) {
    this.text = /** @type {HTMLTextAreaElement} */ (event.target).value;
    this.typedIn = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.set(this.text), 400);
    redraw();
  }

  /** @param {unknown} buttons */
  draw(buttons) {
    const result = this.#settled
      ? this.preview.follow("", this.#settled, () => post("preview", this.#settled)).value
      : null;
    const drawing = (this.#drawing = result?.site ?? this.#drawing);
    if (this.#planEditor) return this.#planEditor.draw(drawing?.id ?? "");
    const floors = drawing?.floors.filter((each) => !each.ground).reverse() ?? [];
    const floor =
      floors.find((each) => each.id === this.#floorId) ?? floors.find((each) => each.props.length) ?? floors[0];
    const scrolled = (/** @type {Event} */ event) => {
      const box = /** @type {HTMLElement} */ (event.target);
      box.previousElementSibling?.scrollTo(0, box.scrollTop);
    };
    const numbers = this.text
      .split("\n")
      .map((_, i) => (i + 1 === result?.line ? html`<mark>${"▶ " + (i + 1) + "\n"}</mark>` : `${i + 1}\n`));
    return html`<div class="columns">
      <div class="stack">
        <div class="editor">
          <pre aria-hidden="true">${numbers}</pre>
          <textarea
            aria-label="Site file"
            spellcheck="false"
            autocapitalize="off"
            .value=${this.text}
            @input=${(/** @type {Event} */ event) => this.#typed(event)}
            @scroll=${scrolled}
          ></textarea>
        </div>
        <div role="status">
          ${
            result?.error || this.preview.error
              ? html`<p class="problem">
                  ${result?.line ? `Line ${result.line}: ` : ""}${result?.error ?? this.preview.error}
                </p>`
              : this.preview.busy
                ? html`<p>Checking the file…</p>`
                : result
                  ? html`<p>${mark("ok")} The file is valid.</p>`
                  : nothing
          }
        </div>
        <div class="row actions">${buttons}</div>
      </div>
      <div class="stack">
        ${
          drawing && floor
            ? html`<div class="row apart">
                  ${choice(
                    "Plan, with the props under it",
                    "shown",
                    floors.map((each) => each.id),
                    floor.id,
                    (id) => (this.#floorId = id),
                  )}
                  ${floor.plan ? html`<button ?disabled=${!result?.site} @click=${act(() => this.#drawPlan(floor.id))}>Draw or import the plan</button>` : nothing}
                </div>
                ${result?.error ? html`<p class="problem">There is no plan to show until the file is valid.</p>` : layoutPlan(drawing, floor)}`
            : nothing
        }
        <ul class="list">
          ${result?.warnings.map((warning) => html`<li class="soft">${warning}</li>`)}
        </ul>
      </div>
    </div>`;
  }
}
