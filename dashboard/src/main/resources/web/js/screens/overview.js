/** Every site, worst first. */
import { get, may } from "../api.js";
import { count, time } from "../format.js";
import { banner, mark } from "../parts/marks.js";
import { panel } from "../parts/tables.js";
import { sound } from "../sound.js";
import { every, Fetched, html, nothing } from "../view.js";

/** @import {Summary} from "../types.js" */

const PATIENCE_MS = 8000;

export function overview() {
  /** @type {Fetched<Summary[]>} */
  const sites = new Fetched();
  const late = () => new Promise((_, reject) => setTimeout(reject, PATIENCE_MS, "No answer"));
  const load = () => sites.busy || sites.load(() => Promise.race([get("sites"), late()]));
  load();
  every(2, load);
  return () => {
    const worst = sites.value?.[0]?.answer;
    document.title = `${sites.error ? "Connection lost" : worst?.level === "red" ? "⛔ " + worst.headline : "Sites"} · PropWatch`;
    sound(sites.value?.some((site) => site.sound && !site.rehearsal) ?? false);
    if (sites.error)
      return banner({
        level: "unknown",
        headline: "Connection lost",
        detail: "Nothing is known of any site just now. Reconnecting…",
      });
    if (sites.value?.length === 0) {
      return panel(
        "No sites yet",
        may("admin")
          ? html`<p>Describe a building, and PropWatch will predict its pours and watch its props.</p>
              <p><a class="button main" href="#/new">Make a site</a></p>`
          : html`<p>Ask an admin to make one, or to give you a role on one.</p>`,
      );
    }
    return html`<ul class="stack">
      ${sites.value?.map((site) => html`<li>${card(site)}</li>`)}
    </ul>`;
  };
}

/** @param {Summary} site */
function card(site) {
  return html`<a class="answer small ${site.answer.level}" href="#/sites/${encodeURIComponent(site.id)}">
    ${mark(site.answer.level)}
    <div>
      <p><b>${site.name}</b>${site.rehearsal ? " · rehearsal" : nothing}</p>
      <h2>${site.answer.headline}</h2>
      <p>${site.answer.detail}</p>
      <p>
        ${time(site.at, site.timezone)} ·
        ${count(site.active_alarms, "active alarm")}${site.unacknowledged ? `, ${site.unacknowledged} waiting for someone` : ""}
      </p>
    </div>
  </a>`;
}
