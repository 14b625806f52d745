/** Tables, lists of figures, and what stands in for them while they load. */
import { said } from "../units.js";
import { html, nothing } from "../view.js";

/**
 * @param {string} name for screen readers
 * @param {string[]} headings one that starts with # is over numbers, and one that starts with + over long text
 * @param {unknown[][]} rows
 * @param {string} [ifEmpty]
 */
export function table(name, headings, rows, ifEmpty = "None.") {
  if (!rows.length) return html`<p class="soft">${ifEmpty}</p>`;
  const names = headings.map((heading) => said(heading.replace(/^[#+]/, "")));
  const kinds = headings.map((heading) => ({ "#": "number", "+": "long" })[heading[0]] ?? "");
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${name}>
    <table class=${kinds.includes("long") ? "wordy" : ""}>
      <thead>
        <tr>
          ${headings.map((_, i) => html`<th scope="col" class=${kinds[i]}>${names[i] || html`<span class="unseen">Action</span>`}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map((cell, i) => html`<td class=${kinds[i]} data-heading=${names[i]}>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** @param {([string, unknown] | null | false)[]} pairs */
export function facts(pairs) {
  return html`<dl class="facts">
    ${pairs.map((pair) =>
      pair
        ? html`<div>
            <dt>${said(pair[0])}</dt>
            <dd>${pair[1]}</dd>
          </div>`
        : nothing,
    )}
  </dl>`;
}

/**
 * @param {string} heading
 * @param {unknown} body
 * @param {unknown} [controls] beside the heading
 */
export function panel(heading, body, controls = nothing) {
  return html`<section class="panel">
    <div class="row apart">
      <h2>${said(heading)}</h2>
      ${controls}
    </div>
    ${body}
  </section>`;
}

/**
 * @template T
 * @param {import("../view.js").Fetched<T>} fetched
 * @param {(value: T) => unknown} view
 */
export function loaded(fetched, view) {
  if (fetched.error) return html`<p class="problem">${fetched.error}</p>`;
  return fetched.value == null ? html`<p class="soft">Loading…</p>` : view(fetched.value);
}
