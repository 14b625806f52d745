/** The checks before a permit, and the signing of one. */
import { get, session } from "../api.js";
import { time } from "../format.js";
import { said } from "../units.js";
import { html, nothing } from "../view.js";
import { findingList } from "./findings.js";
import { dialog, say, withReason } from "./forms.js";
import { mark } from "./marks.js";
import { loaded } from "./tables.js";

/** @import {Check, Permit} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {Record<string, string>} */
export const PERMITS = {
  load: "Permit to load",
  strike: "Permit to strike",
  remove_backprops: "Permit to remove backprops",
};

/**
 * Newest first.
 * @param {Site} site
 * @returns {Promise<Permit[]>}
 */
export const fetchPermits = (site) => get(`${site.path}/permits`);

/**
 * The site's permits are asked for each minute of the site's time, since they run out.
 * @param {Site} site
 * @param {import("../view.js").Fetched<Permit[]>} permits
 */
export const followPermits = (site, permits) =>
  permits.follow("", [site.revision, site.live?.at.slice(0, "2026-05-12T11:00".length)], () => fetchPermits(site));

/**
 * The newest permit for this that has not run out.
 * @param {Permit[]} permits newest first
 * @param {string} kind
 * @param {string} subject
 */
export const standingPermit = (permits, kind, subject) =>
  permits.find((permit) => permit.kind === kind && permit.subject === subject && !permit.expired);

/**
 * @param {Site} site
 * @param {Permit} permit
 */
const permitLine = (site, permit) =>
  html`<p>
    <a href=${site.link(`permits/${permit.id}`)}>${said(PERMITS[permit.kind])}, number ${permit.id}</a>, was signed by
    ${permit.signed_by} and is valid until ${time(permit.valid_until, site.zone)}.
    ${permit.outcome !== "failed" ? nothing : `It was signed although a check had failed. The reason given: ${permit.reason}`}
  </p>`;

/** @param {Check[]} checks */
export function checkList(checks) {
  return html`<ul class="list checks">
    ${checks.map(
      (check) =>
        html`<li class="lead">
          ${mark(check.not_checked ? "unknown" : check.passed ? "ok" : "amber")}
          <div>
            <p>
              <b>${said(check.name)}${check.not_checked ? "" : check.passed ? ": passed" : ": failed"}.</b>
              <span class="soft">${check.detail}</span>
            </p>
            ${
              check.findings?.length
                ? !check.not_checked
                  ? html`<details>
                      <summary>Each check, and its working</summary>
                      ${findingList(check.findings)}
                    </details>`
                  : findingList(check.findings, [], "What to enter")
                : nothing
            }
          </div>
        </li>`,
    )}
  </ul>`;
}

/**
 * @param {Site} site
 * @param {import("../view.js").Fetched<Check[]>} checks
 * @param {string} kind
 * @param {string} subject
 * @param {() => unknown} [signed]
 * @param {Permit} [standing] shown in place of the button
 */
export function readiness(site, checks, kind, subject, signed, standing) {
  checks.follow([kind, subject], [site.revision, site.events.length, site.alarms.length], () =>
    get(`${site.path}/readiness`, { kind, subject }),
  );
  const name = said(PERMITS[kind].toLowerCase());
  const confirm = () =>
    dialog(
      `Sign the ${name} ${subject}?`,
      () =>
        html`<p>You sign as <b>${session.name}</b>. The permit is valid for 24 hours, and stays in the record.</p>
          ${checks.value?.every((check) => check.passed) ? nothing : html`<p class="problem">A check has failed, so you will be asked for a reason.</p>`}`,
      "Sign it",
      sign,
    );
  const sign = () =>
    withReason(async (reason) => {
      const permit = await site.change("permits", { kind, subject, reason });
      say(`Permit ${permit.id} is signed, and valid for 24 hours.`);
      await signed?.();
    });
  return loaded(
    checks,
    (list) =>
      html`${standing ? permitLine(site, standing) : nothing} ${checkList(list)}
      ${!standing && site.mayAct && session.person ? html`<button @click=${confirm}>Sign the ${name}</button>` : nothing}`,
  );
}
