/** The page that a message links to: what is wrong, where, what to do, and one button. It needs no login. */

import { ApiError, call, get, useSession } from "./api.js";
import { count, time } from "./format.js";
import { incidents, summary } from "./parts/alarm-list.js";
import { floorPlan } from "./parts/floor-plan.js";
import { act, toast } from "./parts/forms.js";
import { zoneFlag } from "./parts/live-plan.js";
import { banner, mark } from "./parts/marks.js";
import { panel } from "./parts/tables.js";
import { showIn } from "./units.js";
import { drawWith, Fetched, html, messageOf, nothing, redraw, render } from "./view.js";
/** @import {Alarm, Answer, DrawnFloor, Plan, Verdict} from "./types.js" */

/**
 * @typedef {{plan: Plan, floor: DrawnFloor, zones: Record<string, Verdict>, props: Record<string, Verdict>}} Where
 * @typedef {{recipient: string, may_acknowledge: boolean, answer: Answer | null, alarms: Alarm[], what_to_do: string[], worse: string[], others_waiting: number, where: Where | null,
 *   site: {id: string, name: string, timezone: string, rehearsal: boolean, at: string, units: string} | null}} Shown
 */

const EVERY_MS = 3000;
const PATIENCE_MS = 8000;
const link = location.pathname.replace(/\/+$/, "");

/** @type {Fetched<Shown>} */
const shown = new Fetched();
let heardMs = Date.now();
let refusal = "";

async function ask() {
  const late = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS, "No answer"));
  try {
    if (!shown.value) await Promise.race([useSession(get("session")), late]);
    const answered = await Promise.race([call("GET", `${link}/alarms`), late]);
    heardMs = Date.now();
    return answered;
  } catch (error) {
    if (error instanceof ApiError && [404, 410].includes(error.status)) refusal = messageOf(error);
    throw error;
  }
}

function refresh() {
  if (!refusal && !shown.busy) shown.load(ask);
  redraw();
}

/** @param {Shown} now */
function button({ alarms, worse, may_acknowledge, recipient }) {
  const waiting = alarms.filter((alarm) => !alarm.acknowledged_at);
  const turned = waiting.some((alarm) => worse.includes(alarm.id));
  const acknowledge = () => call("POST", link).then(() => shown.load(ask));
  if (!waiting.length)
    return alarms.length
      ? html`<p role="status">
          <b>Acknowledged by ${alarms[0].acknowledged_by}:</b> ${incidents(alarms)
            .map(([{ title }]) => title)
            .join("; ")}.
        </p>`
      : nothing;
  if (!may_acknowledge) return html`<p>This link only shows the alarm. Someone else must acknowledge it.</p>`;
  return html`${turned ? html`<p class="problem lead">${mark("red")} An alarm has turned red since this message. Answer it from the newer message, or sign in.</p>` : nothing}
  ${
    waiting.some((alarm) => !worse.includes(alarm.id))
      ? html`<div class="gloves">
          <button class="wide main" @click=${act(acknowledge)}>
            Acknowledge<small>${recipient} has seen this, and is dealing with it</small>
          </button>
        </div>`
      : nothing
  }`;
}

/**
 * The answer above is the whole site's, so it must not seem that this link has dealt with all of it.
 * @param {Shown} now
 */
const others = ({ others_waiting: waiting }) =>
  waiting
    ? html`<p class="problem">
        <b>${count(waiting, "other alarm")} ${waiting === 1 ? "is" : "are"} still waiting for someone.</b> This link
        does not answer ${waiting === 1 ? "it" : "them"}: use the other messages, or sign in.
      </p>`
    : nothing;

/** @param {Shown} now */
const steps = ({ what_to_do: all }) =>
  all.length
    ? panel(
        "What to do",
        html`<ul class="list">
          ${all.map((step) => html`<li>${step}</li>`)}
        </ul>`,
      )
    : nothing;

/** @param {Where} where */
function plan({ plan: drawing, floor, zones, props }) {
  const inTrouble = (/** @type {Verdict | undefined} */ verdict) =>
    verdict?.level === "red" || verdict?.level === "amber";
  const places = Object.keys(zones).filter((id) => id !== "all" && inTrouble(zones[id]));
  return panel(
    `Where, on ${floor.id}${places.length && places.length <= 3 ? `: ${places.join("; ")}` : ""}`,
    floorPlan({
      plan: drawing,
      floor,
      filled: [],
      heavy: [],
      open() {},
      zone: (id) => ({
        classes: zones[id]?.level ?? "unknown",
        label: inTrouble(zones[id]) ? zoneFlag(zones[id]) : "",
        name: "",
      }),
      prop: ({ id }) => ({
        classes: props[id] ? `measured ${props[id].level}` : "inferred",
        label: props[id] ? id : "",
        name: `Prop ${id}, ${props[id]?.word}`,
        notable: !!props[id],
      }),
    }),
  );
}

function body() {
  const now = shown.value;
  if (refusal)
    return banner({
      level: "unknown",
      headline: "This link does not work",
      detail: `${refusal} It says nothing of the site: sign in to see how that stands.`,
    });
  if (shown.error || Date.now() - heardMs > PATIENCE_MS + EVERY_MS)
    return banner({
      level: "unknown",
      headline: "No connection",
      detail:
        "PropWatch cannot be reached, so nothing is known of the site just now. Call the site. This page keeps trying.",
    });
  if (!now) return html`<p class="soft">Loading…</p>`;
  if (!now.site || !now.answer)
    return panel(
      "The link works",
      html`<p>This was a test for ${now.recipient}. The link in a real message shows the alarm here.</p>`,
    );
  const { timezone, at, units } = now.site;
  showIn(units);
  return html`${now.site.rehearsal ? html`<p class="problem">This is a test, from a rehearsal.</p>` : nothing}
  ${banner({ ...now.answer, detail: `${now.answer.detail} (As at ${time(at, timezone, "clock")}.)` })} ${button(now)}
  ${others(now)} ${steps(now)} ${now.where ? plan(now.where) : nothing}
  ${
    now.alarms.length
      ? panel(
          "In this message",
          html`<ul class="list">
            ${incidents(now.alarms).map((same) => html`<li>${summary(timezone, same, `${now.answer?.headline}. ${now.answer?.detail}`)}</li>`)}
          </ul>`,
        )
      : nothing
  }`;
}

drawWith(() => {
  const site = shown.value?.site;
  render(
    html`<header>
        <div class="bar">
          <span class="logo"></span>
          <h1>${site?.name ?? "PropWatch"}</h1>
        </div>
      </header>
      <main class="single">
        ${body()}
        <a class="button" href=${site ? `/#/sites/${encodeURIComponent(site.id)}` : "/"}>Open the dashboard</a>
        ${toast()}
      </main>`,
    document.body,
  );
});
setInterval(refresh, EVERY_MS);
document.addEventListener("visibilitychange", refresh);
refresh();
