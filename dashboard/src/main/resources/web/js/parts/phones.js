/** Alarms on this phone, by Web Push. */

import { call, get, post, url } from "../api.js";
import { Fetched, html, nothing } from "../view.js";
import { act, choice, say, submit } from "./forms.js";
import { loaded } from "./tables.js";

/** @typedef {{id: number, endpoint: string, severity: string}} Phone */

export const SEVERITIES = [
  ["amber", "Amber and red alarms"],
  ["red", "Red alarms"],
];

const registration = () => navigator.serviceWorker.ready;

/** Why this browser cannot be sent alarms, if it cannot. */
function obstacle() {
  if (!isSecureContext) return "This needs PropWatch to be opened over HTTPS. Ask whoever runs it.";
  if (!("PushManager" in window) || !navigator.serviceWorker)
    return "This browser cannot take them. On an iPhone, tap Share and Add to Home Screen, and open PropWatch from there.";
  return Notification.permission === "denied"
    ? "Notifications from PropWatch are blocked. Allow them in the browser's settings for this site."
    : "";
}

export class Phones {
  /** @type {Fetched<{public_key: string, phones: Phone[], here: string | undefined}>} */
  #own = new Fetched();

  constructor() {
    this.#load();
  }

  #load() {
    return this.#own.load(async () => ({
      ...(await get("phones")),
      here: obstacle() ? undefined : (await (await registration()).pushManager.getSubscription())?.endpoint,
    }));
  }

  /**
   * @param {string} key the server's
   * @param {string} severity
   */
  async #turnOn(key, severity) {
    if ((await Notification.requestPermission()) !== "granted") throw new Error("Notifications were not allowed");
    const { pushManager } = await registration();
    // One that is left from before may be for another server's key, or have been ended by the push service.
    await (await pushManager.getSubscription())?.unsubscribe();
    const subscription = await pushManager
      .subscribe({ userVisibleOnly: true, applicationServerKey: key })
      .catch((error) => {
        throw new Error(`The browser's push service could not be reached, which needs the internet: ${error.message}`);
      });
    await post("phones", { ...subscription.toJSON(), severity });
    await this.#load();
  }

  /**
   * @param {Phone} phone
   * @param {boolean} here
   */
  #line(phone, here) {
    const test = () => post(`phones/${phone.id}/test`).then(() => say("A test is on its way."));
    return html`<li class="stack">
      <p>
        <b>${here ? "This phone" : `Phone ${phone.id}`}</b> is sent
        ${phone.severity === "red" ? "red" : "amber and red"} alarms.
      </p>
      <div class="row actions">
        <button @click=${act(test)}>Send a test</button>
        <button @click=${act(() => call("DELETE", url(`phones/${phone.id}`)).then(() => this.#load()))}>
          Turn off
        </button>
      </div>
    </li>`;
  }

  draw() {
    return loaded(this.#own, ({ public_key, phones, here }) => {
      const form = html`<form class="stack" @submit=${submit(({ severity }) => this.#turnOn(public_key, severity))}>
        ${choice("Tell me of", "severity", SEVERITIES)}
        <button class="main">Send alarms to this phone</button>
      </form>`;
      return html`<ul class="list">
          ${phones.map((phone) => this.#line(phone, phone.endpoint === here))}
        </ul>
        ${obstacle() ? html`<p class="problem">${obstacle()}</p>` : phones.some((phone) => phone.endpoint === here) ? nothing : form}
        <small
          >A phone that is silenced, or has no signal, will not wake you. Do not make it the only way that you are
          told.</small
        >`;
    });
  }
}
