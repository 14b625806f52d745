/** Reports and data to take away, the events, and the record of who did what. */
import { get, url } from "../api.js";
import { time, title } from "../format.js";
import { describe, logAnything } from "../parts/events.js";
import { dialog, field } from "../parts/forms.js";
import { tag } from "../parts/marks.js";
import { loaded, panel, table } from "../parts/tables.js";
import { Fetched, html, nothing, redraw } from "../view.js";

/** @import {Site} from "../site.js" */
/** @typedef {{id: number, at: string, who: string, kind: string, subject: string, text: string, message?: string | null, reason?: string | null}} Entry */

/**
 * @param {import("../types.js").SiteEvent} event
 * @param {string} zone
 */
const inWords = (event, zone) =>
  `${describe(event)}, at ${time(event.at, zone)}${event.reason ? `. Reason: ${event.reason}` : ""}`;

/**
 * @param {Entry[]} entries
 * @param {string} zone
 */
export const logbook = (entries, zone) =>
  table(
    "The record",
    ["When", "Who", "What", "+Detail"],
    entries.map((entry) => [
      html`<time>${time(entry.at, zone)}</time>`,
      entry.who,
      `${title(entry.kind)} ${entry.subject}`,
      entry.kind === "event"
        ? inWords(JSON.parse(entry.text), zone)
        : (entry.message ?? entry.text) + (entry.reason ? ` Reason: ${entry.reason}` : ""),
    ]),
  );

/** @type {import("../types.js").SiteScreen} */
export function record() {
  /** @type {Fetched<Entry[]>} */
  const entries = new Fetched();
  /** @type {Record<string, unknown>} */
  let period = {};
  const narrow = (/** @type {Event} */ event) => {
    period = Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (event.currentTarget)));
    redraw();
  };
  return (site) => {
    entries.follow("", [site.revision, site.events.length], () => get(`${site.path}/record`, { limit: 300 }));
    /** @type {(label: string, file: string, query?: Record<string, unknown>) => unknown} */
    const download = (label, file, query) =>
      html`<a class="button" download href=${url(`${site.path}/${file}`, query)}>${label}</a>`;
    const started = site.live?.pours.filter((pour) => pour.started_at).reverse() ?? [];
    return html`<div class="columns">
        ${panel(
          "Pour reports",
          site.health.recomputed != null
            ? html`<p class="soft">Reports wait until the history has been recomputed.</p>`
            : started.length
              ? html`<div class="row">
                  ${started.map((pour) => download(`Report of ${pour.id} (PDF)`, "report.pdf", { pour: pour.id }))}
                </div>`
              : html`<p class="soft">No pour has started yet.</p>`,
        )}
        ${panel(
          "Data",
          html`<form class="fields" @change=${narrow}>
              ${field("From", "from", { type: "datetime-local", optional: true })}
              ${field("To", "to", { type: "datetime-local", optional: true })}
            </form>
            <div class="row actions">
              ${download("Readings, CSV", "readings.csv", { ...period, units: true })}
              ${download("Readings, xlsx", "readings.xlsx", period)} ${download("Results, CSV", "results.csv", period)}
              ${download("Results, xlsx", "results.xlsx", period)}
            </div>`,
        )}
      </div>
      ${panel("Events", events(site), site.mayAct ? html`<button @click=${() => logAnything(site)}>Log an event</button>` : nothing)}
      ${panel(
        "The record",
        loaded(entries, (list) => logbook(list, site.zone)),
        download("All of it, CSV", "record.csv"),
      )}`;
  };
}

/** @param {Site} site */
function events(site) {
  const withdraw = (/** @type {import("../types.js").SiteEvent} */ event) => () =>
    dialog(
      "Withdraw this event",
      () =>
        html`<p>${describe(event)}. History will be worked out again without it.</p>
          ${field("Reason", "reason")}`,
      "Withdraw it",
      (values) => site.change(`events/${event.id}/withdraw`, values),
    );
  return table(
    "Events",
    ["When", "+Event", "Logged by", ""],
    site.events
      .toReversed()
      .map((event) => [
        html`<time>${time(event.at, site.zone)}</time>`,
        event.withdrawn
          ? html`<s>${describe(event)}</s> Withdrawn by ${event.withdrawn.who}: ${event.withdrawn.reason}`
          : html`${describe(event)}${event.reason ? `. Reason: ${event.reason}` : ""}
            ${event.no_permit ? tag("unknown", "No permit") : nothing}`,
        event.logged_by ?? "the site file",
        site.mayAct && !event.withdrawn ? html`<button class="plain" @click=${withdraw(event)}>Withdraw</button>` : "",
      ]),
    "Nothing has been logged.",
  );
}
