/** Checking for and signing permits, and each one as a sheet to print. */
import { amount, time } from "../format.js";
import { checkList, fetchPermits, followPermits, PERMITS, readiness } from "../parts/checks.js";
import { currentPour } from "../parts/events.js";
import { floorPlan } from "../parts/floor-plan.js";
import { choice } from "../parts/forms.js";
import { facts, loaded, panel, table } from "../parts/tables.js";
import { said } from "../units.js";
import { Fetched, html, keyed, nothing } from "../view.js";

/** @import {Check, Permit} from "../types.js" */
/** @import {Site} from "../site.js" */

const OUTCOMES = {
  passed: "All passed",
  partly_checked: "Passed, with some not checked",
  failed: "Signed although one failed",
};

/** @type {import("../types.js").SiteScreen} */
export function permits(opened, number) {
  /** @type {Fetched<Permit[]>} */
  const signed = new Fetched();
  /** @type {Fetched<Check[]>} */
  const checks = new Fetched();
  const load = () => signed.load(() => fetchPermits(opened));
  let [kind, subject] = ["load", ""];
  return (site, state) => {
    followPermits(site, signed);
    if (number)
      return loaded(signed, (list) =>
        sheet(
          site,
          list.find((permit) => String(permit.id) === number),
        ),
      );
    const pour = currentPour(state);
    const subjects = (
      kind === "load"
        ? state.pours
        : kind === "strike"
          ? state.floors.flatMap((floor) => [floor, ...partsOf(state, floor.id)])
          : state.floors.filter((floor) => floor.backprops)
    )
      .map((each) => each.id)
      .reverse();
    subject =
      [subject, kind === "load" ? pour?.id : kind === "strike" ? pour?.floor : ""].find((id) =>
        subjects.includes(id ?? ""),
      ) ?? subjects[0];
    const when = (/** @type {string} */ at) => html`<time>${time(at, site.zone)}</time>`;
    return html`<div class="columns">
      ${panel(
        "New permit",
        html`<div class="fields">
            ${choice(
              "Kind",
              "kind",
              Object.entries(PERMITS).map(([id, name]) => [id, said(name)]),
              kind,
              (value) => ([kind, subject] = [value, ""]),
            )}
            ${keyed(
              kind,
              choice(
                kind === "load" ? "Pour" : kind === "strike" ? "Floor, or part of one" : "Floor",
                "subject",
                subjects,
                subject,
                (value) => (subject = value),
              ),
            )}
          </div>
          ${subject ? readiness(site, checks, kind, subject, load) : html`<p class="soft">The site file has nothing to sign this for.</p>`}`,
      )}
      ${panel(
        "Signed permits",
        loaded(signed, (list) =>
          table(
            "Signed permits",
            ["+Permit", "Signed by", "Standing", "Checks"],
            list.map((permit) => [
              html`<a href=${site.link(`permits/${permit.id}`)}
                >${permit.id}. ${said(PERMITS[permit.kind])} ${permit.subject}</a
              >`,
              permit.signed_by,
              html`${permit.expired ? "Expired" : "Valid until"} ${when(permit.valid_until)}`,
              OUTCOMES[permit.outcome],
            ]),
            "None has been signed.",
          ),
        ),
      )}
    </div>`;
  };
}

/**
 * @param {Site} site
 * @param {Permit | undefined} permit
 */
function sheet(site, permit) {
  if (!permit) return html`<p class="problem">There is no such permit.</p>`;
  return panel(
    `${PERMITS[permit.kind]} ${permit.subject}, number ${permit.id}`,
    html`${facts([
        ["Site", site.layout.name],
        ["Signed by", permit.signed_by],
        ["Signed", time(permit.signed_at, site.zone)],
        [
          "Valid until",
          `${time(permit.valid_until, site.zone)} (${site.zone})${permit.expired ? ". It has expired" : ""}`,
        ],
      ])}
      ${site.layout.rehearsal ? html`<p class="problem">This is from a rehearsal, and permits nothing.</p>` : nothing}
      ${checkList(permit.checks)} ${permit.kind === "load" ? heavyZones(site, permit.subject) : nothing}
      ${permit.reason ? html`<p><b>Reason for going ahead:</b> ${permit.reason}</p>` : nothing}
      <p>
        ${permit.kind === "load" ? "Stop if an alarm turns red." : said("Order of removal: the new floor's falsework first, then the backprops from the top down.")}
        The supervisor must hold this permit before work starts.
      </p>`,
    html`<button class="main" @click=${() => print()}>Print</button>`,
  );
}

/**
 * None for a floor that is poured in one go.
 * @param {import("../types.js").State} state
 * @param {string} floor
 */
function partsOf(state, floor) {
  const parts = state.pours.filter((pour) => pour.floor === floor);
  return parts.length > 1 ? parts.filter((pour) => pour.id !== floor) : [];
}

/**
 * Where the deck may be loaded.
 * @param {Site} site
 * @param {string} id of the pour
 */
function heavyZones(site, id) {
  const pour = site.layout.pours.find((each) => each.id === id);
  const floor = site.layout.floors.find((each) => each.id === pour?.floor);
  const heavy = pour?.heavy_load_zones ?? [];
  const blank = () => ({ classes: "absent", label: "", name: "", notable: false });
  return html`<p>
      <b>On the deck,</b> store no more than
      ${amount("load", 1.5)}${heavy.map((zone) => `; in ${zone.id}, ${amount("load", zone.kpa)}${zone.point_kn ? `, and ${amount("force", zone.point_kn)} on a point` : ""}`)}.
      That is what the falsework may hold. The slabs below are checked only for what is
      logged${heavy.length ? " or in those zones" : ""}, so <b>clear the rest before pouring</b>, or log it and sign
      again.
    </p>
    ${heavy.length && floor?.plan ? floorPlan({ plan: site.layout.plans[floor.plan], floor: { ...floor, props: [] }, zone: blank, prop: blank, filled: [], heavy, open: () => {} }) : nothing}`;
}
