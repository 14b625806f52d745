/** Redrawing, and data that is fetched for a screen. */
export { html, nothing, render, svg } from "/vendor/lit-html/lit-html.js";
export { keyed } from "/vendor/lit-html/directives/keyed.js";
export { ref } from "/vendor/lit-html/directives/ref.js";
export { repeat } from "/vendor/lit-html/directives/repeat.js";

let draw = () => {};
let waiting = false;
/** @type {Set<number>} */
const timers = new Set();

/** @param {() => void} drawPage */
export function drawWith(drawPage) {
  draw = drawPage;
}

/** Draws the page once, however many times it is asked. It does not wait for a frame, since hidden tabs get none. */
export function redraw() {
  if (!waiting) {
    waiting = true;
    queueMicrotask(() => {
      waiting = false;
      draw();
    });
  }
}

/**
 * Repeats until the screen is left.
 * @param {number} seconds
 * @param {() => unknown} work
 */
export function every(seconds, work) {
  timers.add(setInterval(work, 1000 * seconds));
}

export function leaveScreen() {
  timers.forEach(clearInterval);
  timers.clear();
}

/** @param {unknown} error */
export function messageOf(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}

/**
 * Something fetched. An answer that is overtaken by a later request is dropped.
 * @template T
 */
export class Fetched {
  /** @type {T | null} */
  value = null;
  error = "";
  busy = false;
  #turn = 0;
  #key = "";

  /** @param {() => Promise<T>} fetch */
  async load(fetch) {
    const turn = ++this.#turn;
    this.busy = true;
    const [outcome] = await Promise.allSettled([fetch()]);
    if (turn === this.#turn) {
      this.busy = false;
      this.value = outcome.status === "fulfilled" ? outcome.value : null;
      this.error = outcome.status === "fulfilled" ? "" : messageOf(outcome.reason);
      redraw();
    }
  }

  /**
   * Fetches when the subject changes, dropping the old value at once; or again when only the revision does.
   * @param {unknown} subject
   * @param {unknown} revision
   * @param {() => Promise<T>} fetch
   */
  follow(subject, revision, fetch) {
    const about = JSON.stringify(subject) + "\n";
    const changed = !this.#key.startsWith(about);
    if (changed || (!this.busy && this.#key !== about + JSON.stringify(revision))) {
      this.#key = about + JSON.stringify(revision);
      this.value = changed ? null : this.value;
      this.error = changed ? "" : this.error;
      this.load(fetch);
    }
    return this;
  }
}
