/** Dragging, pinching, the wheel and the keyboard, for a drawing whose view is a box in metres. */

const MOST_ZOOM = 30;
const DRAG_PIXELS = 6;
const WHEEL_REST_MS = 200;
const POINTER_EVENTS = /** @type {const} */ (["down", "move", "up", "cancel", "leave"]);

export class PanZoom {
  zoom = 1;
  /** The middle of the view, from the middle of the drawing. */
  offset = [0, 0];
  /** Whether the last press moved the view, so that its release is no tap. */
  dragged = false;
  /** @type {Map<number, number[]>} */
  #pointers = new Map();
  #travel = 0;
  #wheelTimer = 0;

  /**
   * @param {() => {box: DOMRect, width: number, height: number}} drawing
   * @param {(settled: boolean) => void} changed is told whether the movement has ended
   */
  constructor(drawing, changed) {
    this.drawing = drawing;
    this.changed = changed;
  }

  /**
   * Has an element's pointers, wheel and keys move the view.
   * @param {Element | undefined} element
   * @param {(event: PointerEvent) => void} [pointer] for a drawing that keeps some presses for itself
   */
  wire(element, pointer = (event) => this.pointer(event)) {
    if (!(element instanceof HTMLElement)) return;
    for (const kind of POINTER_EVENTS) element[`onpointer${kind}`] = pointer;
    element.onwheel = (event) => this.#wheel(event);
    element.onkeydown = (event) => this.#key(event);
  }

  get metresPerPixel() {
    const { box, width, height } = this.drawing();
    return Math.max(width / box.width, height / box.height) / this.zoom;
  }

  /**
   * @param {number} factor
   * @param {number[]} [about] the point on the screen that stays still
   * @param {number[]} [shift] in pixels
   * @param {boolean} [settled]
   */
  move(factor, about, shift = [0, 0], settled = true) {
    const { box, width, height } = this.drawing();
    const metres = this.metresPerPixel;
    const zoom = Math.min(MOST_ZOOM, Math.max(1, this.zoom * factor));
    const from = about ? [about[0] - box.x - box.width / 2, about[1] - box.y - box.height / 2] : [0, 0];
    this.offset = [width, height].map((size, axis) => {
      const reach = (size / 2) * (1 - 1 / zoom);
      return Math.max(
        -reach,
        Math.min(reach, this.offset[axis] + metres * (from[axis] * (1 - this.zoom / zoom) - shift[axis])),
      );
    });
    this.zoom = zoom;
    this.changed(settled);
  }

  /** @param {PointerEvent} event */
  pointer(event) {
    const before = this.#pointers.get(event.pointerId);
    const now = [event.clientX, event.clientY];
    if (event.type === "pointerdown") {
      this.#pointers.set(event.pointerId, now);
      this.#travel = 0;
      this.dragged = false;
    } else if (event.type !== "pointermove") {
      if (this.#pointers.delete(event.pointerId) && this.dragged) this.changed(true);
    } else if (before) {
      const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
      const apart = (/** @type {number[]} */ point) =>
        other ? Math.hypot(point[0] - other[0], point[1] - other[1]) : 1;
      const shift = [now[0] - before[0], now[1] - before[1]];
      this.#pointers.set(event.pointerId, now);
      this.#travel += Math.hypot(...shift);
      this.dragged ||= this.#travel > DRAG_PIXELS;
      if (this.dragged) this.move(apart(now) / apart(before), other, other ? [0, 0] : shift, false);
    }
  }

  /**
   * The wheel scrolls the page until the plan has been zoomed, or Ctrl is held, as it is for a pinch on a touchpad.
   * @param {WheelEvent} event
   */
  #wheel(event) {
    if (event.ctrlKey || this.zoom > 1) {
      event.preventDefault();
      this.move(Math.exp(-event.deltaY / 300), [event.clientX, event.clientY], [0, 0], false);
      clearTimeout(this.#wheelTimer);
      this.#wheelTimer = setTimeout(() => this.changed(true), WHEEL_REST_MS);
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const shift = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    if (!event.ctrlKey && !event.metaKey && (factor || (shift && this.zoom > 1))) {
      event.preventDefault();
      this.move(factor ?? 1, undefined, shift);
    }
  }
}
