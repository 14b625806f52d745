/** Commissioning: what is being heard, what is not, what was refused, and the other ways to get readings in. */
import { get, may } from "../api.js";
import { age, span } from "../format.js";
import { choice, field, say, submit } from "../parts/forms.js";
import { Importer } from "../parts/importer.js";
import { tag } from "../parts/marks.js";
import { Messages } from "../parts/messages.js";
import { loaded, panel, table } from "../parts/tables.js";
import { makeToken } from "../parts/tokens.js";
import { Fetched, html, nothing, redraw } from "../view.js";

/** @import {Channel, Commissioning} from "../types.js" */
/** @import {Site} from "../site.js" */

const CHANNELS_SHOWN = 300;

/** @type {import("../types.js").SiteScreen} */
export function devices(opened) {
  /** @type {Fetched<Commissioning>} */
  const heard = new Fetched();
  const reload = () => heard.load(() => get(`${opened.path}/channels`));
  const importer = new Importer(opened, reload);
  const messages = new Messages(opened, reload);
  /** @type {unknown} */
  let token = nothing;
  let filter = "";
  const search = (/** @type {Event} */ event) => {
    filter = /** @type {HTMLInputElement} */ (event.target).value.toLowerCase();
    redraw();
  };
  return (site) => {
    heard.follow("", site.revision, () => get(`${site.path}/channels`));
    const connect = submit(async ({ name }) => (token = await makeToken({ role: "device", site: site.id, name })));
    return html`${messages.mapper()} ${heard.value ? messages.conflicts(heard.value) : nothing}
      ${panel(
        "Channels heard",
        loaded(heard, (found) => channels(found, filter)),
        html`<input type="search" aria-label="Find a channel" placeholder="Find a channel" @input=${search} />`,
      )}
      ${heard.value ? messages.latest(heard.value, filter) : nothing}
      <div class="columns pairs">
        ${panel(
          "Never heard from",
          loaded(
            heard,
            (found) =>
              html`${table(
                  "Never heard from",
                  ["Channel", "Wanted by", "Did you mean"],
                  found.never_heard.map((each) => [each.channel, each.used_by, each.suggestion ?? ""]),
                  site.layout.instruments.length
                    ? "Every channel in the site file has been heard."
                    : "The site has no instruments yet, so no channel is expected.",
                )}
                <small
                  >A logger with a wrong token, or another site's id in its topic, is turned away and does not show
                  here. The server's log says why. If in doubt, make it a new device token.</small
                >`,
          ),
        )}
        ${panel(
          `Messages set aside${heard.value?.rejected_count ? ` (${heard.value.rejected_count})` : ""}`,
          loaded(heard, (found) => messages.setAside(found)),
        )}
        ${heard.value ? messages.mappings(heard.value) : nothing}
        ${
          may("admin", site.id)
            ? panel(
                "Connect a device",
                html`<form class="row ends" @submit=${connect}>
                    <div class="grow">${field("Name of the device or gateway", "name")}</div>
                    <button class="main">Make a device token</button>
                  </form>
                  ${token}`,
              )
            : nothing
        }
        ${may("engineer", site.id) ? panel("Type in a reading", byHand(site)) : nothing}
      </div>
      ${may("engineer", site.id) ? panel("Import a file", importer.draw()) : nothing}`;
  };
}

/**
 * Channels that no instrument uses come first, since they are what commissioning is looking for.
 * @param {Commissioning} found
 * @param {string} filter
 */
function channels(found, filter) {
  const matching = found.channels
    .filter((channel) => channel.name.toLowerCase().includes(filter))
    .sort((a, b) => Math.sign(a.used_by.length) - Math.sign(b.used_by.length));
  const clock = (/** @type {Channel} */ { clock_error_s: seconds, clock_wrong }) => {
    if (seconds == null) return "–";
    const text =
      seconds < -3e8
        ? "not set"
        : Math.abs(seconds) < 2
          ? "right"
          : `${span(Math.abs(seconds))} ${seconds > 0 ? "ahead" : "behind"}`;
    return clock_wrong ? tag("amber", text) : text;
  };
  return html`${table(
    "Channels heard",
    ["Channel", "#Last value", "#Age", "#Every", "#Clock", "+Used by"],
    matching
      .slice(0, CHANNELS_SHOWN)
      .map((channel) => [
        channel.name,
        `${channel.value} ${channel.unit}`,
        html`<time>${age(channel.at, found.at)}</time>`,
        html`<time>${channel.interval_s == null ? "–" : span(channel.interval_s)}</time>`,
        clock(channel),
        channel.used_by.join(", ") || tag("unknown", "No instrument"),
      ]),
    filter ? "No channel has that in its name." : "Nothing has been heard yet.",
  )}
  ${matching.length > CHANNELS_SHOWN ? html`<small>And ${matching.length - CHANNELS_SHOWN} more: search to find them.</small>` : nothing}`;
}

/** @param {Site} site */
function byHand(site) {
  const names = [...new Set(site.layout.instruments.flatMap((instrument) => instrument.channels))];
  const send = submit(async (values, form) => {
    await site.change("readings", values);
    /** @type {HTMLInputElement} */ (form.elements.namedItem("value")).value = "";
    say(`Stored ${values.value} for ${values.channel}.`);
  });
  return names.length
    ? html`<form class="stack" @submit=${send}>
        <div class="fields">
          ${choice("Channel", "channel", names)} ${field("Value", "value", { type: "number" })}
          ${field("Read at", "time", { type: "datetime-local", optional: true, hint: "Empty for now." })}
        </div>
        <button>Store the reading</button>
      </form>`
    : html`<p class="soft">For Demec gauges and levels. Put an instrument on a prop first, under Set-up.</p>`;
}
