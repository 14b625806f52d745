/** Alarms, each with what has been done about it and the buttons to answer it. */
import { count, time } from "../format.js";
import { html, nothing, repeat } from "../view.js";
import { act, choice, dialog, field, singleTaps, submit } from "./forms.js";
import { mark } from "./marks.js";

/** @import {Alarm} from "../types.js" */
/** @import {Site} from "../site.js" */

/**
 * The alarms of each incident together, in the server's order. The first names the cause, and answering it answers the rest.
 * @param {Alarm[]} alarms
 */
export function incidents(alarms) {
  /** @type {Map<string, Alarm[]>} */
  const found = new Map();
  for (const alarm of alarms.toSorted((a, b) => a.rank - b.rank || Number(a.id) - Number(b.id)))
    found.set(alarm.incident, [...(found.get(alarm.incident) ?? []), alarm]);
  return [...found.values()];
}

/**
 * @param {Site} site
 * @param {Alarm[]} alarms
 * @param {string} note
 */
const acknowledge = (site, alarms, note) =>
  site.change("alarms/acknowledge", {
    note,
    alarms: Object.fromEntries(alarms.map(({ id, severity }) => [id, severity])),
  });

/**
 * It answers just those that it lists, so one that is raised meanwhile is not answered unseen.
 * @param {Site} site
 */
export function answerAllButton(site) {
  const waiting = site.alarms.filter((alarm) => !alarm.acknowledged_at);
  const listed = incidents(waiting);
  const ask = () =>
    dialog(
      `Acknowledge ${listed.length} alarms`,
      () =>
        html`<ul class="list">
            ${listed.map(
              ([alarm]) =>
                html`<li class="lead">
                  ${mark(alarm.severity)} <span><b>${alarm.title}.</b> ${alarm.finding}</span>
                </li>`,
            )}
          </ul>
          ${field("What is being done", "note")}`,
      "Acknowledge them all",
      ({ note }) => acknowledge(site, waiting, note),
    );
  return listed.length > 1 && site.mayAct ? html`<button @click=${ask}>Answer all</button>` : nothing;
}

/**
 * Only the most urgent, so that the picture stays in sight. The next takes its place once it is answered.
 * @param {Site} site
 */
export function nextAlarm(site) {
  const open = incidents(site.alarms);
  const next = open.find(([alarm]) => !alarm.acknowledged_at && !alarm.shelved_until) ?? open[0];
  return next && !site.replaying
    ? html`<section class="panel next-alarm" aria-label="Alarms">
        ${alarmList(site, [next], `${site.live?.answer.headline}. ${site.live?.answer.detail}`)}
        ${open.length > 1 ? html`<a class="button" href=${site.link("alarms")}>See all ${open.length} alarms</a>` : nothing}
        ${answerAllButton(site)}
      </section>`
    : nothing;
}

/**
 * @param {Site} site
 * @param {Alarm[][]} causes
 * @param {string} [above] what the screen has just said
 */
export function alarmList(site, causes, above) {
  return html`<ul class="list">
    ${repeat(
      causes,
      ([alarm]) => alarm.id,
      (same) =>
        html`<li class="alarm">${summary(site.zone, same, above)}${site.mayAct ? buttons(site, same) : nothing}</li>`,
    )}
  </ul>`;
}

/** Its figures are those of the time that it was raised, and it says so.
 * @param {string} zone
 * @param {Alarm[]} same alarms from one cause
 * @param {string} [above] what the screen has just said, which is not said again
 */
export function summary(zone, [alarm, ...others], above = "") {
  const finding = html`At ${time(alarm.red_at ?? alarm.raised_at, zone, "clock")} it said: ${alarm.finding}`;
  const withoutFigures = (/** @type {string} */ text) => text.replace(/-?\d+\.\d+/g, "");
  const repeats = withoutFigures(above).includes(withoutFigures(alarm.finding));
  const when = (/** @type {string} */ at) => time(at, zone);
  const unanswered = others.filter((other) => !other.acknowledged_at).length;
  return html`<div class="lead">
    ${mark(alarm.ended_by ? "unknown" : alarm.cleared_at ? "ok" : alarm.severity)}
    <div>
      <p><b>${alarm.severity === "red" ? "Red" : "Amber"}: ${alarm.title}.</b> ${repeats ? nothing : finding}</p>

      <small>
        Raised ${when(alarm.raised_at)}${alarm.recomputed ? ", found on recomputing" : ""} ·
        ${!alarm.cleared_at ? "active" : alarm.ended_by ? `ended ${when(alarm.cleared_at)} by ${alarm.ended_by}, not by the readings` : `cleared ${when(alarm.cleared_at)}`}
        ·
        ${alarm.acknowledged_at ? `acknowledged by ${alarm.acknowledged_by}, ${when(alarm.acknowledged_at)}${alarm.note ? ": " + alarm.note : ""}` : "waiting for someone"}
        ${alarm.shelved_until ? `· shelved until ${when(alarm.shelved_until)}: ${alarm.shelved_reason}` : ""}
      </small>
      ${
        others.length || repeats
          ? html`<details>
              <summary>
                ${others.length ? `${count(others.length, "more finding")} from the same cause${alarm.acknowledged_at && unanswered ? `, ${unanswered} waiting for someone` : ""}` : "What it said at first"}
              </summary>
              ${repeats ? html`<p>${finding}</p>` : nothing}
              ${others.map((other) => html`<p class="soft">${other.finding}</p>`)}
            </details>`
          : nothing
      }
    </div>
  </div>`;
}

/**
 * @param {Site} site
 * @param {Alarm[]} same alarms from one cause
 */
function buttons(site, same) {
  const [alarm] = same;
  const waiting = same.filter((each) => !each.acknowledged_at);
  /** @type {(action: string, body?: object) => Promise<unknown>} */
  const forAll = (action, body) => Promise.all(same.map((each) => site.change(`alarms/${each.id}/${action}`, body)));
  const shelve = () =>
    dialog(
      "Shelve this alarm",
      () =>
        html`<p>It stays on the page but sends no messages and makes no sound, unless it gets worse.</p>
          ${field("Reason", "reason")}
          ${choice("For", "hours", [
            ["1", "1 hour"],
            ["4", "4 hours"],
            ["24", "1 day"],
            ["72", "3 days"],
          ])}`,
      "Shelve",
      ({ reason, hours }) =>
        forAll("shelve", {
          reason,
          until: new Date(Date.now() + 3600000 * Number(hours)).toISOString(),
        }),
    );
  const shelf = alarm.cleared_at
    ? nothing
    : alarm.shelved_until
      ? html`<button type="button" @click=${act(() => forAll("unshelve"))}>Unshelve</button>`
      : html`<button type="button" @click=${shelve}>Shelve</button>`;
  return !waiting.length
    ? shelf
    : html`<form @submit=${submit(({ note }) => acknowledge(site, waiting, note))}>
        <input name="note" aria-label="Note" placeholder="Note" maxlength="2000" autocomplete="off" />
        <button class="main" @click=${singleTaps}>Acknowledge${alarm.acknowledged_at ? " the rest" : ""}</button
        >${shelf}
      </form>`;
}
