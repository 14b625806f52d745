/** The answer, then the picture, then the numbers. */
import { fixed } from "../format.js";
import { nextAlarm } from "../parts/alarm-list.js";
import { Detail, propTable } from "../parts/detail.js";
import { elevation } from "../parts/elevation.js";
import { currentPour, log, logAnything, zero } from "../parts/events.js";
import { liveFindings } from "../parts/findings.js";
import { act } from "../parts/forms.js";
import { foundLog, toConfirm } from "../parts/happenings.js";
import { livePlan } from "../parts/live-plan.js";
import { mark, siteBanner, slabInFocus, worstOf } from "../parts/marks.js";
import { Replay } from "../parts/replay.js";
import { panel, table } from "../parts/tables.js";
import { isUs, shown, unit } from "../units.js";
import { Fetched, html, nothing, redraw } from "../view.js";

/** @import {State} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {import("../types.js").SiteScreen} */
export function live() {
  const detail = new Detail();
  const replay = new Replay();
  /** @type {Fetched<import("../types.js").Finding[]>} */
  const findings = new Fetched();
  return (site, state) => {
    const floors = state.floors
      .filter((floor) => floor.standing || floor.strike_started_at)
      .map((floor) => floor.id)
      .reverse();
    const floor = floors.find((id) => id === site.chosen?.floor) ?? slabInFocus(state)?.floor;
    const pick = (/** @type {string} */ id) => {
      site.chosen = { kind: "slab", floor: id, id: worstOf(state.slabs.filter((slab) => slab.floor === id)).zone };
      detail.stayPut(site);
      redraw();
    };
    const tabs = floors
      .filter((id, i) => i < 4 || id === floor)
      .map((id) => html`<button aria-pressed=${id === floor} @click=${() => pick(id)}>${id}</button>`);
    return html`${siteBanner(site)} ${notices(site, state)} ${nextAlarm(site)} ${toConfirm(site, state)}
      <div class="columns">
        ${panel("Load down the building", html`${elevation(site, state)}${site.mayAct ? actions(site, state) : nothing}`)}
        ${floor ? panel(`Plan of ${floor}`, livePlan(site, state, floor), html`<div class="row" role="group" aria-label="Floor">${tabs}</div>`) : nothing}
      </div>
      ${replay.draw(site)} ${detail.draw(site, state)} ${liveFindings(site, state, findings)}
      ${panel(
        "Gauged props",
        html`${propTable(
          site,
          state.props.filter((prop) => prop.gauge),
        )}
        ${state.pours.some((pour) => pour.phase === "pouring") ? html`<small>Predictions are for the concrete where the gauges show it to be, so they move when a gauge does.</small>` : nothing}`,
      )}
      ${foundLog(site, state)} ${movements(site, state)}`;
  };
}

/**
 * @param {Site} site
 * @param {State} state
 */
export function notices(site, state) {
  const unpermitted = state.pours.filter(
    (pour) =>
      ["pouring", "poured"].includes(pour.phase) &&
      site.events.some(
        (event) => event.type === "pour_start" && event.pour === pour.id && event.no_permit && !event.withdrawn,
      ),
  );
  const texts = [...state.notices, ...unpermitted.map((pour) => `Pour ${pour.id} was started with no permit to load.`)];
  return texts.map((text) => html`<p class="lead">${mark("unknown")} ${text}</p>`);
}

/**
 * @param {Site} site
 * @param {State} state
 */
function actions(site, state) {
  const pour = currentPour(state);
  return html`<div class="row actions">
    <button @click=${() => zero(site, state)}>Zero</button>
    <button
      ?disabled=${pour?.phase !== "planned"}
      @click=${act(() => log(site, { type: "pour_start", pour: pour?.id }))}
    >
      Start pour
    </button>
    <button ?disabled=${pour?.phase !== "pouring"} @click=${act(() => log(site, { type: "pour_end", pour: pour?.id }))}>
      End pour
    </button>
    <button @click=${() => logAnything(site)}>Log an event</button>
  </div>`;
}

/**
 * @param {Site} site
 * @param {State} state
 */
function movements(site, state) {
  const sag = (/** @type {number | null} */ mm) => fixed(mm == null ? null : shown("size", mm), isUs() ? 3 : 2);
  const rows = state.instruments.map((gauge) => [
    gauge.id,
    gauge.floor,
    gauge.kind === "tilt" ? `${fixed(gauge.value, 3)}°` : `${sag(gauge.value)} ${unit("size")}`,
    sag(gauge.change),
    sag(gauge.predicted_change),
    html`<time>${site.ageOf(gauge.read_at)}</time>`,
  ]);
  return rows.length
    ? panel(
        "Deflection and tilt",
        table("Deflection and tilt", ["Gauge", "Floor", "#Since zero", "#This pour, mm", "#Model, mm", "Read"], rows),
      )
    : nothing;
}
