/** Alarms, each with what has been done about it and the buttons to answer it. */
import { time, words } from "../format.js";
import { html, nothing, repeat } from "../view.js";
import { act, choice, dialog, field, singleTaps, submit } from "./forms.js";
import { mark } from "./marks.js";

/** @import {Alarm} from "../types.js" */
/** @import {Site} from "../site.js" */

const KINDS = [
  "slab_overload",
  "prop_overload",
  "sequence",
  "prop_unloaded",
  "forecast",
  "deviation",
  "sway",
  "storage",
  "sensor_fault",
  "stale",
];

/**
 * Active before cleared, red before amber, and unanswered first.
 * @param {Alarm[]} alarms
 */
export function worstFirst(alarms) {
  const rank = (/** @type {Alarm} */ alarm) =>
    (alarm.cleared_at ? 400 : 0) +
    (alarm.severity === "red" ? 0 : 200) +
    (alarm.acknowledged_at ? 100 : 0) +
    KINDS.indexOf(alarm.kind);
  return [...alarms].sort((a, b) => rank(a) - rank(b) || Number(a.id) - Number(b.id));
}

/**
 * @param {Site} site
 * @param {Alarm} alarm
 * @param {string} note
 */
export const acknowledge = (site, alarm, note) =>
  site.change(`alarms/${alarm.id}/acknowledge`, { note, severity: alarm.severity });

/**
 * @param {Site} site
 * @param {Alarm[]} alarms
 */
export function alarmList(site, alarms) {
  return html`<ul class="list">
    ${repeat(
      alarms,
      (alarm) => alarm.id,
      (alarm) => html`<li class="alarm">${summary(site, alarm)}${site.mayAct ? buttons(site, alarm) : nothing}</li>`,
    )}
  </ul>`;
}

/**
 * @param {Site} site
 * @param {Alarm} alarm
 */
function summary(site, alarm) {
  const when = (/** @type {string} */ at) => time(at, site.zone);
  return html`<div class="lead">
    ${mark(alarm.cleared_at ? "ok" : alarm.severity)}
    <div>
      <p>${alarm.message}</p>
      <small>
        <b>${alarm.severity === "red" ? "Red" : "Amber"}, ${words(alarm.kind)}</b> · raised
        ${when(alarm.raised_at)}${alarm.recomputed ? ", found on recomputing" : ""} ·
        ${alarm.cleared_at ? `cleared ${when(alarm.cleared_at)}` : "active"} ·
        ${alarm.acknowledged_at ? `acknowledged by ${alarm.acknowledged_by}, ${when(alarm.acknowledged_at)}${alarm.note ? ": " + alarm.note : ""}` : "waiting for someone"}
        ${alarm.shelved_until ? `· shelved until ${when(alarm.shelved_until)}: ${alarm.shelved_reason}` : ""}
      </small>
    </div>
  </div>`;
}

/**
 * @param {Site} site
 * @param {Alarm} alarm
 */
function buttons(site, alarm) {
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
        site.change(`alarms/${alarm.id}/shelve`, {
          reason,
          until: new Date(Date.now() + 3600000 * Number(hours)).toISOString(),
        }),
    );
  const shelf = alarm.cleared_at
    ? nothing
    : alarm.shelved_until
      ? html`<button type="button" @click=${act(() => site.change(`alarms/${alarm.id}/unshelve`))}>Unshelve</button>`
      : html`<button type="button" @click=${shelve}>Shelve</button>`;
  return alarm.acknowledged_at
    ? shelf
    : html`<form @submit=${submit(({ note }) => acknowledge(site, alarm, note))}>
        <input name="note" aria-label="Note" placeholder="Note" maxlength="2000" autocomplete="off" />
        <button class="main" @click=${singleTaps}>Acknowledge</button>${shelf}
      </form>`;
}
