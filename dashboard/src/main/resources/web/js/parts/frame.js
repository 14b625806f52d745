/** What surrounds every screen: the bar, the tabs, and the strips that must be seen wherever one is. */
import { time } from "../format.js";
import { isMuted } from "../sound.js";
import { html, nothing } from "../view.js";
import { toast } from "./forms.js";
import { mark } from "./marks.js";

/** @import {Site} from "../site.js" */

/** By here the answer at the top of a screen has gone out of sight, and a strip takes over from it. */
const SCROLLED_PX = 160;
addEventListener("scroll", () => document.body.classList.toggle("scrolled", scrollY > SCROLLED_PX));

/**
 * @param {string} heading
 * @param {{label: string, href: string, current: boolean, classes?: string}[]} tabs
 * @param {unknown} strips
 * @param {unknown} body
 * @param {Site} [site]
 */
export function frame(heading, tabs, strips, body, site) {
  return html`<header>
      <div class="bar">
        <a href="#/" aria-label="All sites"
          ><span class="logo"></span>${site ? html`<span class="soft wide-only">Sites /</span>` : nothing}</a
        >
        <h1>${heading}</h1>
        ${site?.shown ? html`<small><span class="wide-only">${site.zone} ·</span> ${time(site.shown.at, site.zone)}</small>` : nothing}
      </div>
      ${
        tabs.length
          ? html`<nav class="tabs" aria-label="Screens">
              ${tabs.map((tab) => html`<a href=${tab.href} class=${tab.classes ?? ""} aria-current=${tab.current ? "page" : nothing}>${tab.label}</a>`)}
            </nav>`
          : nothing
      }
    </header>
    <aside class="pinned" aria-label="Status">${strips}</aside>
    <main tabindex="-1" class=${site?.live && !site.connected ? "old" : ""}>${body} ${toast()}</main>`;
}

/**
 * @param {Site} site
 * @param {boolean} showsAnswer whether the screen itself leads with the present answer
 */
export function siteStrips(site, showsAnswer) {
  const state = site.live;
  if (!state) return nothing;
  const answer = state.answer;
  const toAnswer = () => {
    site.replay(null);
    scrollTo(0, 0);
  };
  return html`${
    site.connected
      ? nothing
      : html`<p class="strip ink" role="alert">
          <b>${mark("unknown")} Connection lost.</b> What you see is from ${time(state.at, site.zone, "clock")}.
          ${answer.level === "ok" || showsAnswer ? "" : `The last answer was "${answer.headline}".`} Reconnecting…
        </p>`
  }
  ${
    site.connected && answer.level !== "ok"
      ? html`<a
          class="strip ${answer.level} ${showsAnswer && !site.replaying ? "once-scrolled" : ""}"
          href=${site.link()}
          @click=${toAnswer}
        >
          <b>${mark(answer.level)} ${site.replaying ? "Now: " : ""}${answer.headline}.</b>
          <span class="wide-only">${answer.detail}</span>
        </a>`
      : nothing
  }
  ${
    site.replaying
      ? html`<p class="strip ink">
          <b class="grow">Replay of ${time(site.shown?.at ?? null, site.zone)}. This is not the present.</b>
          <button @click=${() => site.replay(null)}>Back to live</button>
        </p>`
      : nothing
  }
  ${
    state.rehearsal
      ? html`<p class="strip">
          <span
            ><b>Rehearsal:</b> simulated or replayed readings.<span class="wide-only">
              The clock follows the newest one.</span
            ></span
          >
        </p>`
      : nothing
  }
  ${site.sounding && isMuted() ? html`<p class="strip">Tap anywhere to let the alarm sound.</p>` : nothing}
  ${
    site.health.recomputed == null
      ? nothing
      : html`<p class="strip">
          Recomputing history. Live alarms go on.
          <progress aria-label="Recomputed" .value=${site.health.recomputed}></progress>
        </p>`
  }`;
}

/**
 * @param {Site} site
 * @param {import("../types.js").SiteView} view
 */
export function siteBody(site, view) {
  const state = site.shown;
  if (!state || !site.drawing) {
    return site.error ? html`<p class="problem" role="alert">${site.error}</p>` : html`<p class="soft">Connecting…</p>`;
  }
  return html`${site.health.problems.map((problem) => html`<p class="problem lead">${mark("amber")} ${problem}</p>`)}
  ${view(site, state)}`;
}
