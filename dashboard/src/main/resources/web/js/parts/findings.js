/** Engineering checks in plain words: the governing one first, and each one's working a click away. */
import { get } from "../api.js";
import { html, nothing } from "../view.js";
import { mark } from "./marks.js";
import { loaded, panel } from "./tables.js";

/** @import {Finding} from "../types.js" */

const SHOWN = 3;
const REFRESH_MS = 10_000;

/** @param {Finding} finding */
export const useOf = ({ use }) => (use == null ? "not checked" : `${Math.round(100 * use)}%`);

/**
 * @param {Finding} finding
 * @param {boolean} alarming whether a use over 1 is shown as a failure
 */
function line(finding, alarming) {
  const over = finding.verdict === "fails";
  const meaning = !over ? "" : alarming ? ", fails" : ", for information";
  const heading = `${finding.title}, ${finding.floor}: ${useOf(finding)}${meaning}.`;
  return html`<details class="finding">
    <summary>
      ${mark(over ? (alarming ? "red" : "unknown") : "ok")}
      <span
        ><b>${heading}</b> ${finding.message}
        ${finding.situation ? html`<small>(${finding.situation})</small>` : nothing}</span
      >
      <small>Working</small>
    </summary>
    <ol>
      ${finding.working.map((step) => html`<li>${step}</li>`)}
    </ol>
  </details>`;
}

/**
 * The worst of each kind on each floor. All that fail are in sight, and a few that do not.
 * @param {Finding[]} findings the governing one first
 * @param {string[]} [quiet] kinds that are only for information
 * @param {string} [unchecked] the heading over those that are not checked, in place of their names
 */
export function findingList(findings, quiet = [], unchecked = undefined) {
  const made = findings.filter(
    (each, i) =>
      each.use != null && findings.findIndex((other) => other.kind === each.kind && other.floor === each.floor) === i,
  );
  const shown = Math.max(SHOWN, made.filter((each) => each.verdict === "fails").length);
  const lines = made.map((each) => line(each, !quiet.includes(each.kind)));
  /** @type {Map<string, Finding[]>} */
  const left = new Map();
  for (const each of findings.filter(({ use }) => use == null))
    left.set(each.title + each.message, [...(left.get(each.title + each.message) ?? []), each]);
  return html`${lines.slice(0, shown)}
  ${
    lines.length > shown
      ? html`<details>
          <summary>${lines.length - shown} more within their limits</summary>
          ${lines.slice(shown)}
        </details>`
      : nothing
  }
  ${
    left.size
      ? html`<details>
          <summary>
            ${unchecked ?? `Not checked: ${[...new Set([...left.values()].map(([first]) => first.title.toLowerCase() + (made.some(({ kind }) => kind === first.kind) ? " (in part)" : "")))].join(", ")}`}
          </summary>
          <ul class="list">
            ${[...left.values()].map((same) => html`<li><b>${same[0].title}, ${[...new Set(same.map((each) => each.floor))].join(", ")}.</b> ${same[0].message}</li>`)}
          </ul>
        </details>`
      : nothing
  }`;
}

/**
 * The checks under the forces that are estimated now, or at the time that is being replayed.
 * @param {import("../site.js").Site} site
 * @param {import("../types.js").State} state
 * @param {import("../view.js").Fetched<Finding[]>} findings
 */
export function liveFindings(site, state, findings) {
  const at = site.replaying ? state.at : undefined;
  findings.follow(
    site.replaying,
    [at ?? Math.floor(Date.now() / REFRESH_MS), site.revision, site.events.length, site.alarms.length],
    () => get(`${site.path}/checks`, at ? { at } : {}),
  );
  const old = !site.connected || state.slabs.every((slab) => slab.basis === "stale");
  return state.slabs.length
    ? panel(
        "Punching and local moments",
        old
          ? html`<p class="soft">Not checked: the figures are old.</p>`
          : loaded(
              findings,
              (all) =>
                html`${findingList(
                    all.filter((each) => each.kind !== "slab_load"),
                    ["local_moment", "reversal", "prop_bearing", "prop_punching"],
                  )}
                  <small
                    >From the estimated forces, every 10 s. Local moments raise no alarm: even a sound pour can take
                    them over 100% while the floor is part poured.</small
                  >`,
            ),
      )
    : nothing;
}
