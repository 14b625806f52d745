/** A floor's plan to scale, as an element that keeps its own view. North is up, so y is negated. */
import { load } from "../format.js";
import { shown, toSi, unit } from "../units.js";
import { html, nothing, ref, render, svg } from "../view.js";
import { Labels } from "./labels.js";
import { PanZoom } from "./pan-zoom.js";
import { gridLines, path, underlay } from "./plan-marks.js";

/**
 * @typedef {{classes: string, label: string, name: string, shade?: number}} Look
 * @typedef {object} Picture
 * @property {import("../types.js").Plan} plan
 * @property {import("../types.js").DrawnFloor} floor
 * @property {(zone: string) => Look} zone
 * @property {(prop: import("../types.js").Place) => Look & {notable: boolean}} prop notable ones are large and take focus
 * @property {import("../types.js").HeavyZone[]} heavy where the deck may take more
 * @property {string} [site] whose underlay to show
 * @property {number[]} filled the poured share of each tile
 * @property {(kind: "slab" | "prop", id: string) => void} open
 */

/** A plan with a whole desktop to itself is drawn taller, to make room for its labels. */
const WIDE_PX = 1000;

class FloorPlan extends HTMLElement {
  /** @type {Picture | null} */
  #picture = null;
  #box = { x: 0, y: 0, width: 1, height: 1 };
  #view = new PanZoom(
    () => ({ box: /** @type {Element} */ (this.querySelector(".plan")).getBoundingClientRect(), ...this.#box }),
    (settled) => (settled ? this.#draw() : this.#slide()),
  );
  /** The view that was last drawn. */
  #drawn = { zoom: 1, offset: [0, 0] };
  #resized = new ResizeObserver(() => requestAnimationFrame(() => this.#draw()));

  connectedCallback() {
    this.#resized.observe(this);
  }

  disconnectedCallback() {
    this.#resized.disconnect();
  }

  /** @param {Picture} picture */
  set picture(picture) {
    this.#picture = picture;
    const [xs, ys] = [0, 1].map((axis) => picture.plan.slab[0].map((corner) => corner[axis]));
    const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const margin = (Object.keys(picture.plan.grid_lines).length ? 0.15 : 0.08) * Math.max(right - left, top - bottom);
    this.#box = {
      x: (left + right) / 2,
      y: -(top + bottom) / 2,
      width: right - left + margin,
      height: top - bottom + margin,
    };
    this.#draw();
  }

  #viewBox() {
    const { zoom, offset } = this.#view;
    const [width, height] = [this.#box.width / zoom, this.#box.height / zoom];
    return `${this.#box.x + offset[0] - width / 2} ${this.#box.y + offset[1] - height / 2} ${width} ${height}`;
  }

  /** During a gesture the last drawing is moved as a whole, since drawing a thousand props takes several frames. */
  #slide() {
    const { zoom, offset, metresPerPixel } = this.#view;
    const [x, y] = offset.map((metres, axis) => (this.#drawn.offset[axis] - metres) / metresPerPixel);
    const drawing = this.querySelector("svg");
    drawing?.style.setProperty("transform", `translate(${x}px, ${y}px) scale(${zoom / this.#drawn.zoom})`);
    drawing?.style.setProperty("will-change", "transform");
  }

  #draw() {
    if (!this.#picture) return;
    this.#drawn = { zoom: this.#view.zoom, offset: this.#view.offset };
    this.querySelector("svg")?.style.removeProperty("transform");
    this.querySelector("svg")?.style.removeProperty("will-change");
    const { plan, floor, filled } = this.#picture;
    const view = this.#view;
    const roomy = this.clientWidth >= WIDE_PX;
    const pixel =
      Math.max(this.#box.width / (this.clientWidth || 400), this.#box.height / (roomy ? 640 : 432)) / view.zoom;
    const [left, top, width, height] = this.#viewBox().split(" ").map(Number);
    const labels = new Labels(pixel, [left, top, left + width, top + height]);
    const room = shown("length", 160 * pixel);
    const decade = 10 ** Math.floor(Math.log10(room));
    const bar = decade * (room >= 5 * decade ? 5 : 1);
    const barM = toSi("length", bar);
    render(
      html`<div
          class="plan ${roomy ? "roomy" : ""} ${view.zoom > 1 ? "zoomed" : ""}"
          role="group"
          aria-label="Plan of ${floor.id}"
          tabindex="0"
          ${ref((element) => view.wire(element))}
          @click=${(/** @type {Event} */ event) => view.dragged || this.#open(event)}
          @keyup=${(/** @type {KeyboardEvent} */ event) => ["Enter", " "].includes(event.key) && this.#open(event)}
        >
          <svg viewBox=${this.#viewBox()}>
            <pattern
              id="poured"
              width=${9 * pixel}
              height=${9 * pixel}
              patternUnits="userSpaceOnUse"
              patternTransform="rotate(45)"
            >
              <line y2=${9 * pixel} stroke-width=${2 * pixel} />
            </pattern>
            <path class="outline" d=${path(plan.slab)} />
            ${this.#picture.site ? underlay(this.#picture.site, plan.underlay) : nothing} ${this.#zones(this.#picture)}
            ${gridLines(plan.grid_lines, labels)}
            <path
              class="poured"
              d=${floor.tiles
                .filter((_, tile) => filled[tile] >= 0.5)
                .map(path)
                .join("")}
            />
            ${plan.walls.map(([x0, y0, x1, y1, thick]) => svg`<line class="wall" x1=${x0} y1=${-y0} x2=${x1} y2=${-y1} stroke-width=${thick} />`)}
            <path
              class="support"
              d=${plan.columns.map(([x, y, wide, deep]) => `M${x - wide / 2} ${-y - deep / 2}h${wide}v${deep}h${-wide}z`).join("")}
            />
            ${this.#picture.heavy.filter(({ shape }) => shape.length).map(({ shape }) => svg`<path class="heavy" d=${path(shape)} />`)}
            ${this.#props(this.#picture, labels)} ${this.#labels(this.#picture, labels)}
          </svg>
        </div>
        <div class="row apart">
          <span class="key"
            ><svg width=${barM / pixel + 2} height="14" aria-hidden="true">
              <path fill="none" stroke="currentColor" stroke-width="2" d="M1 4v8h${barM / pixel}v-8" /></svg
            >${bar} ${unit("length")}</span
          >
          <div class="row">
            <button aria-label="Zoom out" ?disabled=${view.zoom === 1} @click=${() => view.move(1 / 1.6)}>−</button>
            <button aria-label="Zoom in" @click=${() => view.move(1.6)}>+</button>
          </div>
        </div>`,
      this,
    );
  }

  /** @param {Event} event */
  #open(event) {
    const data = /** @type {SVGElement | null} */ (/** @type {Element} */ (event.target).closest("[data-id]"))?.dataset;
    if (data?.id) this.#picture?.open(data.kind === "prop" ? "prop" : "slab", data.id);
  }

  /** @param {Picture} picture */
  #zones({ plan, zone }) {
    return plan.zones.map(({ id, shape }) => {
      const look = zone(id);
      return svg`<path class="zone ${look.classes}" d=${path(shape)} fill-opacity=${look.shade ?? 0} data-kind="slab" data-id=${id}
        role=${look.name ? "button" : nothing} tabindex=${look.name ? 0 : nothing} aria-label=${look.name || nothing} />`;
    });
  }

  /**
   * Whatever needs attention has first choice of place, then gauges and zones, and other props last.
   * @param {Picture} picture
   * @param {Labels} labels
   */
  #labels({ plan, floor, zone, prop, heavy }, labels) {
    const rank = (/** @type {Look} */ look, /** @type {number} */ usual) =>
      /\b(red|amber|chosen|advised)\b/.test(look.classes) ? 0 : usual;
    const ofProps = floor.props
      .map((place) => ({ place, look: prop(place) }))
      .filter(({ look }) => look.label)
      .map(({ place, look }) => {
        const own = rank(look, look.classes.includes("measured") ? 1 : 3);
        return { rank: own, put: () => labels.beside(look.label, place.x_m ?? 0, -(place.y_m ?? 0), own < 3) };
      });
    const gridLine = (/** @type {string} */ name) => Object.hasOwn(plan.grid_lines, name);
    const ofZones = plan.zones.map(({ id, shape, centre }) => {
      const look = zone(id);
      const lines = [id === "all" || look.classes === "absent" ? "" : id, look.label].filter(Boolean);
      // Alarms name a load by its zone. With no load beside it, a name made of grid lines can be read off the plan.
      const needed = !!look.label || !id.split(/–| \/ /).every(gridLine);
      const put = () => {
        const whole = lines.length ? labels.within(lines, shape, centre, needed) : nothing;
        return whole === nothing && look.label ? labels.within([look.label], shape, centre) : whole;
      };
      return { rank: rank(look, needed ? 2 : 4), put };
    });
    const ofHeavy = heavy
      .filter(({ shape }) => shape.length)
      .map(({ id, shape, kpa }) => {
        // At a corner, since the middle is often taken by a zone's load.
        const [x, y] = shape[0][0];
        return { rank: 2, put: () => labels.beside(`${id} ≤ ${Number(load(kpa))}`, x, -y) };
      });
    return [...ofProps, ...ofZones, ...ofHeavy].sort((a, b) => a.rank - b.rank).map((each) => each.put());
  }

  /**
   * @param {Picture} picture
   * @param {Labels} labels
   */
  #props({ floor, prop }, labels) {
    const { pixel } = labels;
    const spacingPx = Math.sqrt((this.#box.width * this.#box.height) / Math.max(1, floor.props.length)) / pixel;
    const size = pixel * Math.min(1, Math.max(0.45, spacingPx / 34));
    return floor.props.map((place) => {
      const look = prop(place);
      const [x, y] = [place.x_m ?? 0, -(place.y_m ?? 0)];
      const radius = (look.notable ? 7 : 4) * size;
      labels.avoid(x, y, radius, !/\b(measured|red|amber|advised)\b/.test(look.classes));
      const dot = / (red|amber)/.test(look.classes)
        ? svg`<path class="dot" d="M${x} ${y - 1.4 * radius}l${1.4 * radius} ${1.4 * radius} ${-1.4 * radius} ${1.4 * radius} ${-1.4 * radius} ${-1.4 * radius}z" />`
        : svg`<circle class="dot" cx=${x} cy=${y} r=${radius} />`;
      return svg`<g class="prop ${look.classes}" data-kind="prop" data-id=${place.id} role=${look.notable ? "button" : nothing}
          tabindex=${look.notable ? 0 : nothing} aria-label=${look.notable ? look.name : nothing}>
          <circle class="reach" cx=${x} cy=${y} r=${13 * size} />${dot}
          
        </g>`;
    });
  }
}

customElements.define("floor-plan", FloorPlan);

/** @param {Picture} picture */
export const floorPlan = (picture) => html`<floor-plan .picture=${picture}></floor-plan>`;
