/** Who is signed in. */
import { call, post, session, url, useSession } from "../api.js";
import { act, field, say, submit } from "../parts/forms.js";
import { html, nothing } from "../view.js";
import { NEW_PASSWORD } from "./sign-in.js";

/** @param {Record<string, string>} roles */
export const describeRoles = (roles) =>
  Object.entries(roles)
    .map(([site, role]) => `${role} of ${site === "*" ? "every site" : site}`)
    .join(", ");

export function account() {
  const change = submit(async (values, form) => {
    await useSession(post("session/password", values));
    form.reset();
    say("The password is changed, and every other browser is signed out.");
  });
  return () =>
    html`<section class="panel narrow">
      <h2>${session.name}</h2>
      <p>You are ${describeRoles(session.roles)}.</p>
      ${
        session.person && session.csrf
          ? html`<form class="stack" @submit=${change}>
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
