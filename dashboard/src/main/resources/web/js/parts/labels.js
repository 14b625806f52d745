/** Text on a plan. Each label takes the first of its places that is free, and is left out if none is. */
import { nothing, svg } from "../view.js";

const LINE_PX = 15;
const measurer = document.createElement("canvas").getContext("2d");

export class Labels {
  /** Left, top, right and bottom, in the drawing's units. @type {number[][]} */
  #taken = [];
  /** Marks that a label may cover if it has nowhere else to go. @type {number[][]} */
  #minor = [];
  #font = getComputedStyle(document.body).fontFamily;

  /**
   * @param {number} pixel its size in the drawing's units
   * @param {number[]} frame what labels must stay inside
   */
  constructor(pixel, frame) {
    this.pixel = pixel;
    this.frame = frame;
  }

  /**
   * Keeps labels off a mark.
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   * @param {boolean} [minor]
   */
  avoid(x, y, radius, minor = false) {
    (minor ? this.#minor : this.#taken).push([x - radius, y - radius, x + radius, y + radius]);
  }

  /**
   * @param {number[][]} boxes
   * @param {number[]} middle
   * @param {number} across half the width
   * @param {number} down half the height
   */
  #hits(boxes, [x, y], across, down) {
    return boxes.some((box) => x - across < box[2] && x + across > box[0] && y - down < box[3] && y + down > box[1]);
  }

  /**
   * Text is set in pixels and scaled into place, since browsers will not set it a fraction of a unit high.
   * @param {string[]} lines
   * @param {string} kind "value" is large and bold
   * @param {(halfWidth: number, halfHeight: number) => number[][]} places for its middle, the best first
   * @param {boolean} [needed] whether it is worth covering a minor mark for
   */
  put(lines, kind, places, needed = true) {
    const size = kind === "value" ? 13 : 12;
    if (measurer) measurer.font = `${kind === "value" ? 700 : 400} ${size}px ${this.#font}`;
    const widthPx = Math.max(...lines.map((line) => measurer?.measureText(line).width ?? 8 * line.length));
    const [across, down] = [(widthPx / 2 + 2) * this.pixel, ((lines.length * LINE_PX) / 2 + 1) * this.pixel];
    const [left, top, right, bottom] = this.frame;
    const free = places(across, down).filter(
      ([x, y]) =>
        x - across >= left &&
        x + across <= right &&
        y - down >= top &&
        y + down <= bottom &&
        !this.#hits(this.#taken, [x, y], across, down),
    );
    const at = free.find((each) => !this.#hits(this.#minor, each, across, down)) ?? (needed ? free[0] : undefined);
    if (!at) return nothing;
    this.#taken.push([at[0] - across, at[1] - down, at[0] + across, at[1] + down]);
    return lines.map(
      (line, i) => svg`<text class=${kind} transform="translate(${at[0]} ${at[1]}) scale(${this.pixel})"
        y=${(i - (lines.length - 1) / 2) * LINE_PX + 4} font-size=${size} stroke-width="6" aria-hidden="true">${line}</text>`,
    );
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {boolean} [needed]
   */
  beside(text, x, y, needed) {
    const [gap, step] = [9 * this.pixel, 17 * this.pixel];
    return this.put(
      [text],
      "",
      (half) => [
        [x + half + gap, y],
        [x - half - gap, y],
        [x, y + step],
        [x, y - step],
      ],
      needed,
    );
  }

  /**
   * @param {string[]} lines
   * @param {import("../types.js").Shape} shape in the plan's own axes, where y is up
   * @param {number[]} middle
   * @param {boolean} [needed]
   */
  within(lines, shape, middle, needed) {
    const [width, height] = [0, 1].map((axis) => span(shape[0], axis)).map(([least, most]) => most - least);
    const steps = [0, 1, -1, 2, -2, 3, -3];
    return this.put(
      lines,
      "value",
      (half, down) => {
        const places = steps
          .flatMap((up) =>
            steps.slice(0, 5).map((across) => [middle[0] + (across * width) / 9, middle[1] + (up * height) / 9]),
          )
          .filter((at) => half <= 0.65 * width && holds(shape, at));
        // An edge that runs through a name turns its dash into an equals sign.
        const clear = places.filter(([x, y]) =>
          [-half / 2, half / 2].every(
            (side) => holds(shape, [x + side, y + down]) && holds(shape, [x + side, y - down]),
          ),
        );
        return (clear.some(([x, y]) => !this.#hits(this.#taken, [x, -y], half, down)) ? clear : places).map(
          ([x, y]) => [x, -y],
        );
      },
      needed,
    );
  }
}

/**
 * The least and greatest along an axis.
 * @param {number[][]} points
 * @param {number} axis
 */
export const span = (points, axis) => [
  Math.min(...points.map((at) => at[axis])),
  Math.max(...points.map((at) => at[axis])),
];

/**
 * Whether a point is inside an odd number of a shape's rings.
 * @param {import("../types.js").Shape} shape
 * @param {number[]} point
 */
export function holds(shape, [x, y]) {
  const crossings = shape.flatMap((ring) =>
    ring.filter(([x0, y0], i) => {
      const [x1, y1] = ring[(i + 1) % ring.length];
      return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
    }),
  );
  return crossings.length % 2 === 1;
}
