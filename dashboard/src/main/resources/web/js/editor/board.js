/** The drawing board: it shows a sketch, and turns taps and drags into changes to it. */
import { amount } from "../format.js";
import { Labels, span } from "../parts/labels.js";
import { PanZoom } from "../parts/pan-zoom.js";
import { path, underlay } from "../parts/plan-marks.js";
import { html, nothing, redraw, ref, svg } from "../view.js";
import { apart, POINTS } from "./sketch.js";
/** @import {Kind, Sketch, Thing} from "./sketch.js" */

const SNAP_PX = 10;

addEventListener("resize", redraw);

export class Board {
  /** @type {Kind | "move" | "erase" | "scale"} */
  tool = "move";
  /** The points so far of what is being drawn. @type {number[][]} */
  begun = [];
  /** @type {Thing | null} */
  chosen = null;
  /** Of the chosen thing, the point that was last touched. */
  point = 0;
  /** @type {number[] | null} */
  #hover = null;
  /** @type {{points: number[][], from: number[], was: number[][], moved: boolean} | null} */
  #drag = null;
  #box = { x: 15, y: -10, width: 36, height: 26 };
  #screen = new DOMRect(0, 0, 800, 560);
  #view = new PanZoom(() => ({ box: this.#screen, ...this.#box }), redraw);

  /**
   * @param {Sketch} sketch
   * @param {(ends: number[][]) => unknown} measured is given the two points of the scale
   */
  constructor(sketch, measured) {
    this.sketch = sketch;
    this.measured = measured;
    this.fit();
  }

  fit() {
    const box = this.sketch.sheet.underlay?.box_m;
    const drawn = this.sketch.all("outline").length ? this.sketch.sheet.things.flatMap((thing) => thing.points) : null;
    const points =
      drawn ??
      (box
        ? [box.slice(0, 2), box.slice(2)]
        : [
            [0, 0],
            [30, 20],
          ]);
    const [[left, right], [bottom, top]] = [span(points, 0), span(points, 1)];
    const margin = 0.15 * Math.max(right - left, top - bottom);
    this.#box = {
      x: (left + right) / 2,
      y: -(top + bottom) / 2,
      width: right - left + margin,
      height: top - bottom + margin,
    };
    Object.assign(this.#view, { zoom: 1, offset: [0, 0] });
    setTimeout(redraw);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#view.move(factor);
  }

  /** @param {Board["tool"]} tool */
  use(tool) {
    Object.assign(this, { tool, begun: [], chosen: null });
  }

  /** Closes the area that is being drawn. Two points are the opposite corners of a rectangle. */
  finish() {
    const [a, b] = this.begun;
    const ring = this.begun.length === 2 ? [a, [b[0], a[1]], b, [a[0], b[1]]] : this.begun;
    if (ring.length > 2) this.#add(ring);
  }

  /** @param {number[][]} points */
  #add(points) {
    this.chosen = this.sketch.add(/** @type {Kind} */ (this.tool), points);
    this.point = 0;
    this.begun = [];
  }

  /**
   * A corner of an area that has more than three, or else the whole thing.
   * @param {Thing} thing
   * @param {number} [corner]
   */
  erase(thing, corner) {
    this.sketch.remember();
    if (corner != null && thing.points.length > 3) thing.points.splice(corner, 1);
    else this.sketch.sheet.things = this.sketch.sheet.things.filter((other) => other !== thing);
    this.chosen = null;
  }

  /** @param {PointerEvent} event */
  #inMetres(event) {
    const { offset, metresPerPixel } = this.#view;
    const { x, y, width, height } = this.#screen;
    return [
      this.#box.x + offset[0] + (event.clientX - x - width / 2) * metresPerPixel,
      -(this.#box.y + offset[1] + (event.clientY - y - height / 2) * metresPerPixel),
    ];
  }

  /**
   * @param {number[]} at
   * @param {number[][]} [moving]
   */
  #snapped(at, moving = []) {
    return this.tool === "scale" ? at : this.sketch.snap(at, SNAP_PX * this.#view.metresPerPixel, this.begun, moving);
  }

  /** @param {PointerEvent} event */
  #pointer(event) {
    const board = /** @type {HTMLElement} */ (event.currentTarget);
    this.#screen = board.getBoundingClientRect();
    const at = this.#inMetres(event);
    const data = /** @type {SVGElement} */ (event.target).dataset;
    const thing = data.thing ? this.sketch.sheet.things[Number(data.thing)] : null;
    if (event.type === "pointerdown" && this.tool === "move" && thing && !this.#drag) {
      this.#grab(thing, data, at);
      board.setPointerCapture(event.pointerId);
    } else if (this.#drag) {
      if (event.type === "pointermove") this.#dragTo(at);
      else this.#drag = null;
    } else {
      this.#view.pointer(event);
      this.#hover = event.type === "pointermove" && !["move", "erase"].includes(this.tool) ? this.#snapped(at) : null;
      if (event.type === "pointerup" && !this.#view.dragged) this.#tap(at, thing, data);
    }
    redraw();
  }

  /**
   * The middle of a side becomes a new corner.
   * @param {Thing} thing
   * @param {DOMStringMap} data
   * @param {number[]} at
   */
  #grab(thing, { corner, side }, at) {
    this.chosen = thing;
    this.point = side ? Number(side) + 1 : Number(corner ?? 0);
    if (side) {
      this.sketch.remember();
      thing.points.splice(this.point, 0, middle(thing.points, Number(side)));
    }
    const points = (corner ?? side) ? [thing.points[this.point]] : thing.points;
    this.#drag = { points, from: at, was: structuredClone(points), moved: !!side };
  }

  /** @param {number[]} at */
  #dragTo(at) {
    const drag = this.#drag;
    if (!drag || (!drag.moved && apart(at, drag.from) < 4 * this.#view.metresPerPixel)) return;
    if (!drag.moved) this.sketch.remember();
    drag.moved = true;
    const to = this.#snapped(
      drag.was[0].map((was, axis) => was + at[axis] - drag.from[axis]),
      drag.points,
    );
    drag.points.forEach((point, i) =>
      point.forEach(
        (_, axis) => (point[axis] = Math.round(1000 * (drag.was[i][axis] + to[axis] - drag.was[0][axis])) / 1000),
      ),
    );
  }

  /**
   * @param {number[]} at
   * @param {Thing | null} thing
   * @param {DOMStringMap} data
   */
  #tap(at, thing, { corner }) {
    const point = this.#snapped(at);
    if (this.tool === "move") this.chosen = null;
    else if (this.tool === "erase") {
      if (thing) this.erase(thing, corner ? Number(corner) : undefined);
    } else if (this.begun.length > 2 && apart(point, this.begun[0]) === 0) this.finish();
    else if (!this.begun.some((other) => apart(other, point) === 0)) {
      this.begun.push(point);
      if (this.tool === "scale") {
        if (this.begun.length === 2) this.measured(this.begun.splice(0));
      } else if (this.begun.length === POINTS[this.tool]) this.#add(this.begun);
    }
  }

  /** @param {string} site whose pictures may lie under it */
  draw(site) {
    this.#screen = document.querySelector(".board")?.getBoundingClientRect() ?? this.#screen;
    const { offset, metresPerPixel: pixel } = this.#view;
    const [width, height] = [this.#screen.width * pixel, this.#screen.height * pixel];
    const [left, top] = [this.#box.x + offset[0] - width / 2, this.#box.y + offset[1] - height / 2];
    const labels = new Labels(pixel, [left, top, left + width, top + height]);
    const { things } = this.sketch.sheet;
    const trail = [...this.begun, ...(this.#hover ? [this.#hover] : [])];
    const length = trail.length > 1 ? apart(trail[trail.length - 1], trail[trail.length - 2]) : 0;
    return html`<div
      class="plan board ${this.tool}"
      role="application"
      aria-label="Drawing board"
      tabindex="0"
      ${ref((element) => this.#view.wire(element, (event) => this.#pointer(event)))}
    >
      <svg viewBox="${left} ${top} ${width} ${height}">
        ${underlay(site, this.sketch.sheet.underlay)} ${things.map((thing, i) => this.#shape(thing, i, pixel))}
        ${things.map((thing, i) => this.#handles(thing, i, pixel))}
        <polyline class="trail" points=${trail.map(([x, y]) => `${x},${-y}`).join(" ")} />
        ${trail.map(([x, y]) => svg`<circle class="trail" cx=${x} cy=${-y} r=${4 * pixel} />`)}
        ${length && !this.sketch.sheet.unscaled ? labels.beside(amount("length", length), trail[trail.length - 1][0], -trail[trail.length - 1][1]) : nothing}
        ${things.filter((thing) => thing.name && (thing.kind !== "prop" || this.#view.zoom > 2)).map(({ name, points }) => labels.beside(name, points[0][0], -points[0][1]))}
      </svg>
    </div>`;
  }

  /**
   * @param {Thing} thing
   * @param {number} i
   * @param {number} pixel
   */
  #shape(thing, i, pixel) {
    const { kind, points, keys } = thing;
    const [x, y] = [points[0][0], -points[0][1]];
    const classes = `${kind} ${thing === this.chosen ? "chosen" : ""} ${kind === "prop" && !this.sketch.isOnSlab(points[0]) ? "stray" : ""}`;
    if (kind === "prop")
      return svg`<circle class=${classes} cx=${x} cy=${y} r=${4 * pixel} /><circle class="grip" data-thing=${i} cx=${x} cy=${y} r=${9 * pixel} />`;
    if (kind === "column") {
      const [wide, deep] = (keys.size_mm ?? [400, 400]).map((/** @type {number} */ mm) => mm / 1000);
      return svg`<rect class=${classes} x=${x - wide / 2} y=${y - deep / 2} width=${wide} height=${deep} /><circle class="grip" data-thing=${i} cx=${x} cy=${y} r=${11 * pixel} />`;
    }
    if (kind === "wall")
      return svg`<line class=${classes} x1=${x} y1=${y} x2=${points[1][0]} y2=${-points[1][1]} stroke-width=${keys.thickness_mm / 1000} /><path class="grip" data-thing=${i} d=${path([points])} />`;
    return svg`<path class=${classes} d=${path([points])} /><path class="grip" data-thing=${i} d=${path([points])} />`;
  }

  /**
   * @param {Thing} thing
   * @param {number} i
   * @param {number} pixel
   */
  #handles(thing, i, pixel) {
    const { points } = thing;
    if (
      points.length === 1 ||
      !["move", "erase"].includes(this.tool) ||
      (thing !== this.chosen && thing.kind !== "outline")
    )
      return nothing;
    return points.map(([x, y], n) => {
      const [midX, midY] = middle(points, n);
      const roomy = points.length > 2 && thing === this.chosen && apart([x, y], [midX, midY]) > 20 * pixel;
      return svg`${roomy ? svg`<circle class="handle side" data-thing=${i} data-side=${n} cx=${midX} cy=${-midY} r=${5 * pixel} />` : nothing}
        <circle class="handle" data-thing=${i} data-corner=${n} cx=${x} cy=${-y} r=${(apart([x, y], [midX, midY]) > 8 * pixel ? 7 : 3) * pixel} />`;
    });
  }
}

/** @type {(ring: number[][], side: number) => number[]} */
const middle = (ring, side) =>
  ring[side].map((start, axis) => Math.round(500 * (start + ring[(side + 1) % ring.length][axis])) / 1000);
