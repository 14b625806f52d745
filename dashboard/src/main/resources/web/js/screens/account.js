/** Who is signed in, and their own choices. */
import { call, chooseUnits, chosenUnits, post, session, url, useSession } from "../api.js";
import { act, choice, field, say, submit } from "../parts/forms.js";
import { Phones } from "../parts/phones.js";
import { UNITS } from "../units.js";
import { html, nothing } from "../view.js";
import { NEW_PASSWORD } from "./sign-in.js";

/** @param {Record<string, string>} roles */
export const describeRoles = (roles) =>
  Object.entries(roles)
    .map(([site, role]) => `${role} of ${site === "*" ? "every site" : site}`)
    .join(", ");

export function account() {
  const phones = session.person && session.csrf ? new Phones() : null;
  const change = submit(async (values, form) => {
    await useSession(post("session/password", values));
    form.reset();
    say("The password is changed, and every other browser is signed out.");
  });
  return () =>
    html`<section class="panel narrow">
      <h2>${session.name}</h2>
      <p>You are ${describeRoles(session.roles)}.</p>
      ${choice("Show me", "units", [["", "Each site's own units"], ...UNITS], chosenUnits() ?? "", (units) => chooseUnits(units).catch((error) => say(error.message, true)))}
      ${
        phones
          ? html`<h3>Alarms on this phone</h3>
              ${phones.draw()}`
          : nothing
      }
      ${
        phones
          ? html`<form class="stack" @submit=${change}>
              <h3>Password</h3>
              ${field("Present password", "password", { type: "password", autocomplete: "current-password" })}
              ${field("New password", "new_password", NEW_PASSWORD)}
              <button>Change the password</button>
            </form>`
          : nothing
      }
      ${session.csrf ? html`<button class="main" @click=${act(() => useSession(call("DELETE", url("session"))))}>Sign out</button>` : nothing}
      <small
        >PropWatch ${session.version}. An aid to the temporary works engineer's judgement, not a certified safety
        system.</small
      >
    </section>`;
}
