/** Signing in, and making the first account. */
import { post, session, useSession } from "../api.js";
import { field, submit } from "../parts/forms.js";
import { html, nothing } from "../view.js";

export const NEW_PASSWORD = { type: "password", autocomplete: "new-password", hint: "At least 10 characters." };

export function signIn() {
  const send = submit((values) => useSession(post("session", values)));
  return () =>
    html`<section class="panel narrow">
      <h2>Sign in</h2>
      ${session.setup_needed ? html`<p>There is no account yet. Open the one-time link that the server printed when it started.</p>` : nothing}
      <form class="stack" @submit=${send}>
        ${field("Login", "login", { autocomplete: "username" })}
        ${field("Password", "password", { type: "password", autocomplete: "current-password" })}
        <button class="main">Sign in</button>
      </form>
      <details ?open=${session.setup_needed}>
        <summary>Use a token, as for a wall screen</summary>
        <form class="stack" @submit=${send}>
          ${field("Token", "token", { type: "password" })}<button>Open with this token</button>
        </form>
      </details>
    </section>`;
}

/** @param {string} code from the set-up link */
export function firstAccount(code) {
  const send = submit(async (values) => {
    await useSession(post("setup", { ...values, code }));
    location.replace("#/");
  });
  return () =>
    html`<form class="panel narrow" @submit=${send}>
      <h2>Make the first account</h2>
      <p>It will be an admin of every site. This link works once.</p>
      ${field("Your name", "name", { autocomplete: "name", hint: "As it should appear on permits." })}
      ${field("Login", "login", { autocomplete: "username" })} ${field("Password", "password", NEW_PASSWORD)}
      <button class="main">Make the account</button>
    </form>`;
}
