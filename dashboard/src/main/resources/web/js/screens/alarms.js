/** The alarms that need someone, and those that are over. */
import { get } from "../api.js";
import { alarmList, answerAllButton, incidents } from "../parts/alarm-list.js";
import { loaded, panel } from "../parts/tables.js";
import { Fetched, html, nothing, redraw } from "../view.js";

const PAGE = 100;

/** @type {import("../types.js").SiteScreen} */
export function alarms() {
  /** @type {Fetched<import("../types.js").Alarm[]>} */
  const all = new Fetched();
  let limit = PAGE;
  const more = () => {
    limit += PAGE;
    redraw();
  };
  return (site) => {
    all.follow("", [site.revision, site.alarms.length, limit], () => get(`${site.path}/alarms`, { limit }));
    return html`${panel(
      "Open alarms",
      site.alarms.length
        ? alarmList(site, incidents(site.alarms))
        : html`<p class="soft">No alarm is active or waiting.</p>`,
      answerAllButton(site),
    )}
    ${panel(
      "Cleared and acknowledged",
      loaded(all, (list) => {
        const over = list.filter((alarm) => alarm.cleared_at && alarm.acknowledged_at);
        return html`${
          over.length
            ? alarmList(
                site,
                over.map((alarm) => [alarm]),
              )
            : html`<p class="soft">None yet.</p>`
        }
        ${list.length === limit ? html`<button @click=${more}>Show older</button>` : nothing}`;
      }),
    )}`;
  };
}
