/** Fields, forms, dialogs, and the message that says how an action went. */
import { ApiError } from "../api.js";
import { said, shown, toSi, unit } from "../units.js";
import { html, keyed, messageOf, nothing, redraw, render } from "../view.js";

/** @typedef {Record<string, string>} Values */

let message = "";
let messageTimer = 0;

/**
 * @param {string} text
 * @param {boolean} [stays] until it is dismissed
 */
export function say(text, stays = false) {
  message = text;
  clearTimeout(messageTimer);
  messageTimer = stays || !text ? 0 : setTimeout(() => say(""), 4000);
  redraw();
}

export const toast = () =>
  html`<div role="status">
    ${message ? html`<p class="toast">${message} <button @click=${() => say("")}>Close</button></p>` : nothing}
  </div>`;

/**
 * A click handler that takes no second tap while the first is being answered, and says what went wrong.
 * @param {() => unknown} action
 */
export function act(action) {
  return async (/** @type {Event} */ event) => {
    const target = /** @type {HTMLElement} */ (event.currentTarget);
    event.preventDefault();
    if (target.ariaBusy === "true") return;
    target.ariaBusy = "true";
    try {
      await action();
    } catch (error) {
      say(messageOf(error), true);
    }
    target.ariaBusy = null;
    redraw();
  };
}

/**
 * Keeps the second tap of a pair from pressing whatever button has just appeared under the finger.
 * @param {MouseEvent} event
 */
export function singleTaps(event) {
  if (event.detail > 1 && /** @type {Element} */ (event.target).closest("button")) event.preventDefault();
}

/**
 * Figures come out in SI.
 * @param {SubmitEvent} event
 */
function valuesOf(event) {
  const data = new FormData(/** @type {HTMLFormElement} */ (event.target), event.submitter);
  for (const input of /** @type {HTMLFormElement} */ (event.target).querySelectorAll("input")) {
    const measure = /** @type {import("../units.js").Measure | undefined} */ (input.dataset.measure);
    if (measure && input.value) data.set(input.name, String(toSi(measure, input.valueAsNumber)));
  }
  return /** @type {Values} */ (Object.fromEntries(data));
}

/** @param {(values: Values, form: HTMLFormElement) => unknown} action */
export function submit(action) {
  return (/** @type {SubmitEvent} */ event) =>
    act(() => action(valuesOf(event), /** @type {HTMLFormElement} */ (event.target)))(event);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {{type?: string, value?: string | number, optional?: boolean, hint?: string, autocomplete?: string,
 *   min?: number, max?: number, placeholder?: string, measure?: import("../units.js").Measure}} [options] with a measure, figures are given in SI
 */
export function field(
  label,
  name,
  { type = "text", value = "", optional = false, hint, autocomplete = "off", min, max, placeholder, measure } = {},
) {
  const typed = (/** @type {string | number | undefined} */ si) =>
    measure && typeof si === "number" ? Number(shown(measure, si).toFixed(2)) : si;
  return html`<label
    >${said(label)}${measure ? `, ${unit(measure)}` : ""}
    <input
      name=${name}
      type=${measure ? "number" : type}
      value=${typed(value)}
      placeholder=${placeholder ?? nothing}
      data-measure=${measure ?? nothing}
      step=${measure || type === "number" ? "any" : nothing}
      min=${typed(min) ?? nothing}
      max=${typed(max) ?? nothing}
      @input=${(/** @type {Event} */ event) => explainRange(/** @type {HTMLInputElement} */ (event.target), label)}
      ?required=${!optional}
      autocomplete=${autocomplete}
    />
    ${hint ? html`<small>${hint}</small>` : nothing}
  </label>`;
}

/**
 * The browser's own message gives the bound but not the likely slip, which is metres for millimetres or the reverse.
 * @param {HTMLInputElement} input
 * @param {string} label ends in the unit
 */
function explainRange(input, label) {
  const outside = input.validity.rangeUnderflow || input.validity.rangeOverflow;
  const meant = [1000, 0.001]
    .map((factor) => Number((input.valueAsNumber * factor).toPrecision(10)))
    .find((value) => input.min && input.max && value >= Number(input.min) && value <= Number(input.max));
  input.setCustomValidity(outside && meant ? `${label}: check the unit. Did you mean ${meant}?` : "");
}

/**
 * @param {string} label
 * @param {string} name
 * @param {(string | string[])[]} choices each a value, or a value and its label
 * @param {string} [chosen]
 * @param {(value: string) => unknown} [changed]
 */
export function choice(label, name, choices, chosen, changed) {
  const onChange = (/** @type {Event} */ event) => {
    changed?.(/** @type {HTMLSelectElement} */ (event.target).value);
    redraw();
  };
  const options = choices
    .map((each) => [each].flat())
    .map(([value, text = value]) => html`<option value=${value} ?selected=${value === chosen}>${text}</option>`);
  // An option that someone has picked stays picked under a new name, so a new list gets new options.
  return html`<label
    >${said(label)}
    <select name=${name} @change=${onChange}>
      ${keyed(JSON.stringify(choices.map((each) => [each].flat()[0])), options)}
    </select>
  </label>`;
}

/**
 * Opens a form over the page. It stays open, showing the error, until its action succeeds or it is cancelled.
 * @param {string} heading
 * @param {(again: () => void) => unknown} body is given a function that draws it again
 * @param {string | null} button null if the body has its own
 * @param {(values: Values) => unknown} action
 * @returns {Promise<void>} when it has closed
 */
export function dialog(heading, body, button, action) {
  const element = document.body.appendChild(Object.assign(document.createElement("dialog"), { ariaLabel: heading }));
  let error = "";
  const send = submit(async (values) => {
    try {
      await action(values);
      element.close();
    } catch (failure) {
      error = messageOf(failure);
      draw();
    }
  });
  /** @type {() => void} */
  const draw = () =>
    void render(
      html`<form class="stack" @submit=${send} @click=${singleTaps}>
        <h2>${heading}</h2>
        ${body(draw)} ${error ? html`<p class="problem" role="alert">${error}</p>` : nothing}
        <div class="row actions">
          ${button ? html`<button class="main">${button}</button>` : nothing}
          <button type="button" @click=${() => element.close()}>Cancel</button>
        </div>
      </form>`,
      element,
    );
  draw();
  element.showModal();
  return new Promise((resolve) => element.addEventListener("close", () => resolve(element.remove())));
}

/**
 * Tries something, and if the server wants a reason for it, asks for one and tries again.
 * @param {(reason: string) => Promise<unknown>} attempt
 */
export async function withReason(attempt) {
  try {
    await attempt("");
  } catch (error) {
    if (!(error instanceof ApiError && error.reasonNeeded)) throw error;
    await dialog(
      "This needs a reason",
      () =>
        html`<p>${error.message}</p>
          ${field("Reason, for the record", "reason")}`,
      "Go ahead",
      ({ reason }) => attempt(reason),
    );
  }
}
