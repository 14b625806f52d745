/** A second look before support is taken from under concrete. */
import { get } from "../api.js";
import { said } from "../units.js";
import { html, messageOf, nothing } from "../view.js";
import { checkList, fetchPermits, PERMITS, standingPermit } from "./checks.js";
import { dialog } from "./forms.js";

/** @import {Check, Permit, SiteEvent} from "../types.js" */
/** @import {Site} from "../site.js" */

/**
 * Logs an event, asking first if it is a strike, or a removal of backprops under a pour, that fails a check or has no permit.
 * A back-dated one is not asked about, since the checks are of the present.
 * @param {Site} site
 * @param {Partial<SiteEvent> & {type: string}} event
 * @param {() => Promise<unknown>} send
 */
export async function goAhead(site, event, send) {
  const begun = site.live?.floors.some((floor) => floor.id === event.floor && floor.strike_started_at);
  const strike = event.type === "strike_start" || (event.type === "struck" && !begun);
  const underPour = site.live?.floors.some((floor) => floor.id === event.floor && floor.under_pour);
  if (event.at || !(strike || (event.type === "backprops_removed" && underPour))) return send();
  const [kind, subject] = [
    strike ? "strike" : "remove_backprops",
    (strike ? event.pour : undefined) ?? event.floor ?? "",
  ];
  /** @type {[Check[], Permit[]]} */
  const [checks, permits] = await Promise.all([
    get(`${site.path}/readiness`, { kind, subject }).catch((error) => [
      { name: "Checks", passed: false, detail: messageOf(error) },
    ]),
    fetchPermits(site).catch(() => []),
  ]);
  const failed = checks.filter((check) => !check.passed);
  const permit = standingPermit(permits, kind, subject) ?? standingPermit(permits, kind, event.floor ?? "");
  if (permit && !failed.length) return send();
  return dialog(
    said(
      event.type === "strike_start"
        ? `Has the strike of ${event.pour ?? subject} really begun?`
        : strike
          ? `Is ${event.pour ?? subject} really struck?`
          : `Are the backprops under ${subject} really out?`,
    ),
    () =>
      html`${failed.length ? checkList(failed) : html`<p>Every check has passed.</p>`}
        ${permit ? nothing : html`<p>There is no ${said(PERMITS[kind].toLowerCase())}, so it will be flagged.</p>`}
        <p>
          ${failed.length ? html`<b>If it has not been done yet, do not do it.</b>` : nothing} If it has been done, log
          it, so that the loads are right.
        </p>`,
    "Yes, log it",
    send,
  );
}
