/** The checks before a permit, and the signing of one. */
import { get, session } from "../api.js";
import { html, nothing } from "../view.js";
import { act, say, withReason } from "./forms.js";
import { mark } from "./marks.js";
import { loaded } from "./tables.js";

/** @import {Check} from "../types.js" */
/** @import {Site} from "../site.js" */

/** @type {Record<string, string>} */
export const PERMITS = {
  load: "Permit to load",
  strike: "Permit to strike",
  remove_backprops: "Permit to remove backprops",
};

/** @param {Check[]} checks */
export function checkList(checks) {
  return html`<ul class="list">
    ${checks.map(
      (check) =>
        html`<li class="lead">
          ${mark(check.passed ? "ok" : "amber")}
          <p>
            <b>${check.name}: ${check.passed ? "passed" : "failed"}.</b>
            <span class="soft">${check.detail}</span>
          </p>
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
 */
export function readiness(site, checks, kind, subject, signed) {
  checks.follow([kind, subject], [site.revision, site.events.length, site.alarms.length], () =>
    get(`${site.path}/readiness`, { kind, subject }),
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
      html`${checkList(list)}
      ${site.mayAct && session.person ? html`<button @click=${act(sign)}>Sign the ${PERMITS[kind].toLowerCase()}</button>` : nothing}`,
  );
}
