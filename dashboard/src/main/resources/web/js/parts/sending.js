/** The public address, the mail server and the SMS account. A password goes to the server and never comes back. */

import { call, post, url } from "../api.js";
import { html, nothing } from "../view.js";
import { act, choice, dialog, field, say } from "./forms.js";
import { panel, table } from "./tables.js";

/**
 * @typedef {{host?: string, port?: number, security?: string, url?: string, username?: string, from?: string, has_password?: boolean}} Account
 * @typedef {{public_url: string | null, smtp?: Account, sms?: Account}} Sending
 */

/** @param {Account} now */
const login = (now) =>
  html`${field("User name", "username", { value: now.username, optional: true })}
  ${field("Password", "password", { type: "password", optional: true, autocomplete: "new-password", hint: now.has_password ? "One is saved. Leave this empty to keep it." : "" })}`;

/** @param {Account} now */
const mailFields = (now) =>
  html`${field("Server", "host", { value: now.host, placeholder: "smtp.example.com" })}
  ${choice(
    "Security",
    "security",
    [
      ["starttls", "STARTTLS, usually port 587"],
      ["tls", "TLS, usually port 465"],
      ["none", "None"],
    ],
    now.security,
  )}
  ${field("Port", "port", { type: "number", value: now.port, optional: true, hint: "Empty for the usual one." })}
  ${login(now)} ${field("Send from", "from", { value: now.from, placeholder: "propwatch@example.com" })}`;

/** @param {Account} now */
const smsFields = (now) =>
  html`${field("Gateway address", "url", { type: "url", value: now.url, hint: "For Twilio: https://api.twilio.com/2010-04-01/Accounts/<account SID>/Messages.json, with that SID as the user name." })}
  ${login(now)} ${field("Send from", "from", { value: now.from, placeholder: "+447700900123" })}`;

/**
 * @param {"email" | "sms"} channel
 * @param {string} label
 */
const test = (channel, label) =>
  dialog(
    "Send a test",
    () => field(label, channel, { type: channel === "sms" ? "tel" : "email" }),
    "Send it",
    async (values) => {
      say(
        `It was taken for delivery to ${(await post("notify/sending/test", values)).sent_to}. Check that it arrives.`,
        true,
      );
    },
  );

/**
 * @param {{sending: Sending, fixed: string[], email: boolean, sms: boolean}} settings
 * @param {() => unknown} reload
 */
export function sendingPanel({ sending, fixed, email, sms }, reload) {
  const save = (/** @type {object} */ parts) => call("PUT", url("notify/sending"), parts).then(reload);
  /** @type {(part: "smtp" | "sms", heading: string, fields: (now: Account) => unknown) => unknown} */
  const account = (part, heading, fields) =>
    dialog(
      heading,
      () => fields(sending[part] ?? {}),
      "Save",
      (values) => save({ [part]: Object.fromEntries(Object.entries(values).filter(([, value]) => value !== "")) }),
    );
  const address = () =>
    dialog(
      "The public address",
      () =>
        field("Address", "public_url", {
          type: "url",
          value: sending.public_url ?? location.origin,
          hint: "As a phone would reach PropWatch. Each message links to it.",
        }),
      "Save",
      save,
    );
  /** @type {(part: keyof Sending, name: string, set: () => unknown, tryIt?: () => unknown) => unknown} */
  const buttons = (part, name, set, tryIt) =>
    html`<span class="row"
      >${fixed.includes(part) ? nothing : html`<button @click=${set}>Set the ${name}</button>`}
      ${tryIt ? html`<button @click=${tryIt}>Test the ${name}</button>` : nothing}
      ${
        sending[part] && !fixed.includes(part)
          ? html`<button
              aria-label="Remove the ${name}"
              @click=${act(() =>
                dialog(
                  `Remove the ${name}?`,
                  () => nothing,
                  "Remove",
                  () => save({ [part]: null }),
                ),
              )}
            >
              Remove
            </button>`
          : nothing
      }</span
    >`;
  /** @type {(part: string, words: string | null | undefined, otherwise: string) => string} */
  const standing = (part, words, otherwise) =>
    fixed.includes(part)
      ? `${part === "public_url" ? words + ", set" : "Set"} in the config file`
      : (words ?? otherwise);
  return panel(
    "How messages are sent",
    table(
      "How messages are sent",
      ["Part", "+Now", ""],
      [
        [
          "Public address",
          standing("public_url", sending.public_url, "Not set, so messages have no link to answer by"),
          buttons("public_url", "address", address),
        ],
        [
          "Mail server",
          standing("smtp", sending.smtp?.host, "Not set"),
          buttons(
            "smtp",
            "mail server",
            () => account("smtp", "The mail server", mailFields),
            email ? () => test("email", "To this e-mail address") : undefined,
          ),
        ],
        [
          "SMS account",
          standing("sms", sending.sms?.url, "Not set"),
          buttons(
            "sms",
            "SMS account",
            () => account("sms", "The SMS account", smsFields),
            sms ? () => test("sms", "To this number, with its country code") : undefined,
          ),
        ],
      ],
    ),
  );
}
