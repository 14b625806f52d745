/** Who is told of alarms, and whether the messages are getting through. */
import { call, get, post, url } from "../api.js";
import { BROWSER_ZONE, span, time } from "../format.js";
import { act, choice, dialog, field } from "../parts/forms.js";
import { tag } from "../parts/marks.js";
import { SEVERITIES } from "../parts/phones.js";
import { sendingPanel } from "../parts/sending.js";
import { loaded, panel, table } from "../parts/tables.js";
import { UNITS } from "../units.js";
import { every, Fetched, html, keyed, nothing } from "../view.js";

/**
 * @typedef {{name: string, channel?: string, email?: string, webhook?: string, sms?: string, severity?: string, sites?: string[], unacknowledged_after_s?: number,
 *   view_only?: boolean}} Recipient
 * @typedef {{recipient: string, title: string, created_at: string, attempts: number, error: string | null, sent_at: string | null, dropped: boolean}} Message
 * @typedef {{recipients: Recipient[], configured: Recipient[], webhook_secret: string, email: boolean, sms: boolean, messages: Message[],
 *   sending: import("../parts/sending.js").Sending, fixed: string[], phones: {id: number, name: string, severity: string}[]}} Settings
 */

export function notifications() {
  /** @type {Fetched<Settings>} */
  const settings = new Fetched();
  const load = () => settings.load(() => get("notify"));
  const save = (/** @type {Recipient[]} */ recipients) => call("PUT", url("notify"), { recipients }).then(load);
  load();
  every(2, load);
  return () =>
    loaded(settings, (now) => {
      const rows = [...now.configured, ...now.recipients].map((each) => [
        each.name,
        each.channel ? `${each.channel}, set in the config file` : (each.email ?? each.sms ?? each.webhook),
        `${each.severity === "red" ? "Red" : "Amber and red"}${each.unacknowledged_after_s ? `, if unanswered for ${span(each.unacknowledged_after_s)}` : ""}${each.view_only ? ", to view only" : ""}`,
        each.sites?.join(", ") || "every site",
        html`<span class="row"
          ><button @click=${act(() => post("notify/test", { name: each.name }).then(load))}>Send a test</button> ${
            each.channel
              ? nothing
              : html`<button
                    @click=${act(() => save(now.recipients.map((other) => (other === each ? { ...each, view_only: !each.view_only } : other))))}
                  >
                    ${each.view_only ? "Let links acknowledge" : "Make links view-only"}
                  </button>
                  <button
                    @click=${() =>
                      dialog(
                        `Remove ${each.name}?`,
                        () => html`<p>They will no longer be told of alarms.</p>`,
                        "Remove",
                        () => save(now.recipients.filter((other) => other !== each)),
                      )}
                  >
                    Remove
                  </button>`
          }</span
        >`,
      ]);
      const phones = now.phones.map(({ id, name, severity }) => [
        name,
        "Web Push",
        severity === "red" ? "Red" : "Amber and red",
        "those that they may see",
        html`<span class="row"
          ><button @click=${act(() => post("notify/test", { name }).then(load))}>Send a test</button
          ><button
            @click=${act(() =>
              dialog(
                `Remove ${name}?`,
                () => nothing,
                "Remove",
                () => call("DELETE", url(`phones/${id}`)).then(load),
              ),
            )}
          >
            Remove
          </button></span
        >`,
      ]);
      return html`${panel(
        "Who is told",
        html`${table("Recipients", ["Name", "+How", "Of what", "Sites", ""], [...rows, ...phones], "Nobody is told of alarms yet.")}
          <details>
            <summary>Checking a webhook's signature</summary>
            <p>
              X-PropWatch-Signature is sha256= and then the HMAC-SHA256 of the body, with the secret
              <code>${now.webhook_secret}</code>
            </p>
          </details>`,
        html`<button class="main" @click=${act(() => add(now, save))}>Add a recipient</button>`,
      )}
      ${sendingPanel(now, load)}
      ${panel(
        "Messages",
        table(
          "Messages",
          ["When", "To", "+Message", "+Outcome"],
          now.messages.map((message) => [
            html`<time>${time(message.created_at, BROWSER_ZONE)}</time>`,
            message.recipient,
            message.title,
            message.sent_at
              ? tag("ok", "Sent")
              : message.error
                ? html`${tag("amber", message.dropped ? "Not sent" : "Trying again")} ${message.error}`
                : tag("unknown", "Sending"),
          ]),
          "None has been sent.",
        ),
      )}`;
    });
}

/**
 * @param {Settings} now
 * @param {(recipients: Recipient[]) => Promise<unknown>} save
 */
async function add(now, save) {
  /** @type {import("../types.js").Summary[]} */
  const sites = await get("sites");
  let channel = "email";
  const missing = (/** @type {string} */ what) =>
    `This needs ${what}, which is not set yet. Set one under "How messages are sent".`;
  /** @type {Record<string, () => unknown>} */
  const address = {
    email: () => field("E-mail address", "email", { type: "email", hint: now.email ? "" : missing("a mail server") }),
    sms: () =>
      field("Phone number, with its country code", "sms", {
        type: "tel",
        hint: now.sms ? "" : missing("an SMS account"),
      }),
    webhook: () =>
      html`${field("Webhook address", "webhook", { type: "url" })}
      ${choice("Shape", "shape", [["json", "PropWatch JSON"], ["slack", "Slack"], ["teams", "Teams"], "ntfy"])}`,
  };
  await dialog(
    "Add a recipient",
    (again) =>
      html`${field("Name", "name")}
      ${choice(
        "By",
        "channel",
        [
          ["email", "E-mail"],
          ["sms", "SMS"],
          ["webhook", "Webhook"],
        ],
        channel,
        (value) => {
          channel = value;
          again();
        },
      )}
      ${keyed(channel, address[channel]())} ${choice("Of", "severity", SEVERITIES)}
      ${choice("Their links", "view_only", [
        ["", "May acknowledge"],
        ["true", "Only show the alarm"],
      ])}
      ${choice("In", "units", [["", "Each site's own units"], ...UNITS])}
      ${choice("On", "site", [["", "Every site"], ...sites.map((site) => [site.id, site.name])])}
      ${choice("When", "after", [
        ["0", "At once"],
        ["300", "If unanswered for 5 minutes"],
        ["900", "If unanswered for 15 minutes"],
        ["3600", "If unanswered for an hour"],
      ])}`,
    "Add",
    (values) =>
      save([
        ...now.recipients,
        {
          name: values.name,
          [channel]: values[channel],
          ...(values.shape && { shape: values.shape }),
          severity: values.severity,
          ...(values.view_only && { view_only: true }),
          ...(values.units && { units: values.units }),
          sites: values.site ? [values.site] : [],
          unacknowledged_after_s: Number(values.after),
        },
      ]),
  );
}
