/** Every site, worst first. */
import { call, get, may, url } from "../api.js";
import { count, time } from "../format.js";
import { act } from "../parts/forms.js";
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
    const archived = sites.value?.filter((site) => site.archived) ?? [];
    const restore = (/** @type {Summary} */ site) =>
      act(() => call("DELETE", url(`sites/${encodeURIComponent(site.id)}/archived`)).then(() => void load()));
    return html`<ul class="stack">
        ${sites.value?.filter((site) => !site.archived).map((site) => html`<li>${card(site)}</li>`)}
      </ul>
      ${
        archived.length
          ? html`<details>
              <summary>${count(archived.length, "archived site")}</summary>
              <ul class="list">
                ${archived.map(
                  (site) =>
                    html`<li class="row apart">
                      <a href="#/sites/${encodeURIComponent(site.id)}">${site.name}</a>
                      ${may("admin", site.id) ? html`<button @click=${restore(site)}>Bring back ${site.name}</button>` : nothing}
                    </li>`,
                )}
              </ul>
            </details>`
          : nothing
      }`;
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
        ${count(site.open_incidents, "open alarm")}${site.unacknowledged ? ", waiting for someone" : ""}
      </p>
    </div>
  </a>`;
}
