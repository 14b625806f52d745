/** The tools round the drawing board. */
import { act, dialog, field, say } from "../parts/forms.js";
import { shown, toSi, unit } from "../units.js";
import { html, keyed, messageOf, nothing, redraw } from "../view.js";
import { Board } from "./board.js";
import { POINTS, Sketch } from "./sketch.js";
import { startFrom } from "./sources.js";

const AREA = "Tap each corner, and then the first again. For a rectangle, tap two opposite corners and Finish.";
const USUAL_SPACING_M = 2.5;

/** Each tool's name, and how it is used. @type {[Board["tool"], string, string][]} */
const TOOLS = [
  ["move", "Move", "Drag a thing or a corner. Tap a side for handles that add corners. Drag elsewhere to pan."],
  ["outline", "Outline", AREA],
  ["opening", "Opening", AREA],
  ["column", "Column", "Tap its centre."],
  ["wall", "Wall", "Tap both ends of its centre line."],
  ["grid", "Grid line", "Tap both ends. With no zones drawn, the bays between grid lines are the zones."],
  ["zone", "Zone", AREA],
  ["prop", "Prop", "Tap where it stands."],
  ["erase", "Erase", "Tap a thing, or a corner."],
  ["scale", "Scale", "Tap both ends of a long dimension that you know."],
];

export class PlanEditor {
  /** @type {string[]} */
  #remarks = [];

  /**
   * @param {import("./sketch.js").Sheet} sheet
   * @param {(keys: ReturnType<Sketch["keys"]> | null) => unknown} done is given null if it is cancelled
   */
  constructor(sheet, done) {
    this.sketch = new Sketch(sheet);
    this.board = new Board(this.sketch, (ends) => this.#askLength(ends));
    this.done = done;
  }

  /** @param {number[][]} ends */
  async #askLength(ends) {
    await dialog(
      "Set the scale",
      () => field("Distance between those points", "metres", { measure: "length", min: 0.5, max: 500 }),
      "Set it",
      ({ metres }) => {
        this.sketch.scale(ends, Number(metres));
        say("");
        this.board.use(this.sketch.all("outline").length ? "move" : "outline");
        this.board.fit();
      },
    );
    redraw();
  }

  /** @param {import("./sources.js").Start | null} start */
  #begin(start) {
    if (!start) return;
    const revised = this.sketch.replace(start.sheet);
    if (!revised && start.sheet.things.length) this.sketch.fillWithProps([USUAL_SPACING_M, USUAL_SPACING_M]);
    this.#remarks = [
      revised
        ? "The origin, the props and the zones are as they were. Any prop that is now off the slab is red."
        : "This replaces the plan and its props, with any design. Part pours, heavy-load zones and deflection gauges keep their coordinates, so check any that the site has.",
      ...start.remarks,
    ];
    this.board.use(start.sheet.unscaled ? "scale" : start.sheet.things.length ? "move" : "outline");
    this.board.fit();
  }

  /** @param {Event} event */
  async #open(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const file = input.files?.[0];
    try {
      if (file) this.#begin(await startFrom(file));
    } catch (error) {
      say(messageOf(error), true);
    }
    input.value = "";
    redraw();
  }

  #propGrid() {
    const spacing = { measure: /** @type {const} */ ("length"), value: USUAL_SPACING_M, min: 0.5, max: 15 };
    return dialog(
      "A grid of props",
      () =>
        html`${field("Spacing along x", "x", spacing)} ${field("Spacing along y", "y", spacing)}
          <p class="soft">
            It takes the place of the props that are there, and is clipped to the slab. Planning can design one for you.
          </p>`,
      "Put them in",
      ({ x, y }) => {
        this.sketch.remember();
        this.sketch.fillWithProps([Number(x), Number(y)]);
      },
    );
  }

  /** @param {boolean} back */
  #step(back) {
    if (back && this.board.begun.length) this.board.begun.pop();
    else this.sketch.step(back);
    this.board.chosen = null;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { board } = this;
    if (event.target instanceof HTMLInputElement) return;
    if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key))
      this.#step(event.key.toLowerCase() === "z" && !event.shiftKey);
    else if (event.key === "Escape") board.begun = [];
    else if (event.key === "Delete" && board.chosen) board.erase(board.chosen);
    else return;
    event.preventDefault();
    redraw();
  }

  /** The figures of the chosen thing, for whoever knows them exactly. */
  #details() {
    const { chosen: thing, point } = this.board;
    if (!thing) return nothing;
    const at = thing.points[point];
    /** @type {(label: string, value: string | number, set: (text: string) => unknown) => unknown} */
    const box = (label, value, set) => {
      const changed = (/** @type {Event} */ event) => {
        const text = /** @type {HTMLInputElement} */ (event.target).value.trim();
        if (text) {
          this.sketch.remember();
          set(text);
        }
        redraw();
      };
      return html`<label
        >${label}
        <input
          type=${typeof value === "number" ? "number" : "text"}
          step="any"
          .value=${String(value)}
          @change=${changed}
      /></label>`;
    };
    /** @type {(label: string, measure: "length" | "size", si: number, set: (si: number) => unknown) => unknown} */
    const measured = (label, measure, si, set) =>
      box(`${label}, ${unit(measure)}`, Number(shown(measure, si).toFixed(3)), (text) =>
        set(toSi(measure, Number(text))),
      );
    const size = thing.keys.size_mm ?? [400, 400];
    return keyed(
      thing,
      html`<div class="fields small">
        ${thing.name ? box("Name", thing.name, (text) => (thing.name = text)) : nothing}
        ${["x", "y"].map((name, axis) => measured(name, "length", at[axis], (m) => (at[axis] = m)))}
        ${thing.kind === "column" ? ["x", "y"].map((name, axis) => measured(`Size along ${name}`, "size", size[axis], (mm) => (thing.keys.size_mm = size.with(axis, mm)))) : nothing}
        ${thing.kind === "wall" ? measured("Thickness", "size", thing.keys.thickness_mm, (mm) => (thing.keys.thickness_mm = mm)) : nothing}
      </div>`,
    );
  }

  /** @param {string} site */
  draw(site) {
    const { board, sketch } = this;
    /** @type {(name: string, action: () => unknown, disabled?: boolean) => unknown} */
    const button = (name, action, disabled = false) =>
      html`<button ?disabled=${disabled} @click=${act(action)}>${name}</button>`;
    const counts = /** @type {const} */ (["opening", "column", "wall", "prop"]).map(
      (kind) => `${sketch.all(kind).length} ${kind}${sketch.all(kind).length === 1 ? "" : "s"}`,
    );
    return html`<div class="stack" @keydown=${(/** @type {KeyboardEvent} */ event) => this.#key(event)}>
      <div class="row apart">
        <label
          >Start from a DXF, an image or a PDF
          <input
            type="file"
            accept=".dxf,.dwg,.pdf,image/*"
            @change=${(/** @type {Event} */ event) => this.#open(event)}
        /></label>
        <div class="row">
          ${button("Start empty", () => this.#begin({ sheet: { things: [] }, remarks: [] }))}
          ${button("Prop grid", () => this.#propGrid())}
        </div>
      </div>
      <div class="row tools" role="group" aria-label="Tools">
        ${TOOLS.filter(([tool]) => tool !== "scale" || (sketch.sheet.underlay && !sketch.sheet.drawing)).map(
          ([tool, name]) =>
            html`<button aria-pressed=${board.tool === tool} @click=${act(() => board.use(tool))}>${name}</button>`,
        )}
      </div>
      <p class="soft hint">${TOOLS.find(([tool]) => tool === board.tool)?.[2]}</p>
      ${board.draw(site)}
      <div class="row apart">
        <div class="row tools">
          ${button("Finish", () => board.finish(), board.begun.length < 2 || board.tool in POINTS)}
          ${button("Undo", () => this.#step(true), !sketch.before.length && !board.begun.length)}
          ${button("Redo", () => this.#step(false), !sketch.undone.length)} ${button("Fit", () => board.fit())}
          <button aria-label="Zoom out" @click=${() => board.zoom(1 / 1.6)}>−</button>
          <button aria-label="Zoom in" @click=${() => board.zoom(1.6)}>+</button>
        </div>
        <small>${counts.join(", ")}</small>
      </div>
      ${this.#details()}
      <ul class="list">
        ${this.#remarks.map((remark) => html`<li class="soft">${remark}</li>`)}
      </ul>
      <div class="row actions">
        <button class="main" @click=${act(() => this.done(sketch.keys()))}>Use this plan</button>
        ${button("Cancel", () => this.done(null))}
      </div>
    </div>`;
  }
}
