/** Picks the screen for the address, and draws it in the frame. */
import { chosenUnits, get, session, useSession } from "./api.js";
import { incidents } from "./parts/alarm-list.js";
import { say } from "./parts/forms.js";
import { frame, siteBody, siteStrips } from "./parts/frame.js";
import { account } from "./screens/account.js";
import { alarms } from "./screens/alarms.js";
import { charts } from "./screens/charts.js";
import { devices } from "./screens/devices.js";
import { live } from "./screens/live.js";
import { more } from "./screens/more.js";
import { newSite } from "./screens/new-site.js";
import { notifications } from "./screens/notifications.js";
import { overview } from "./screens/overview.js";
import { people } from "./screens/people.js";
import { permits } from "./screens/permits.js";
import { planning } from "./screens/planning.js";
import { pour } from "./screens/pour.js";
import { record } from "./screens/record.js";
import { research } from "./screens/research.js";
import { setUp } from "./screens/set-up.js";
import { firstAccount, signIn } from "./screens/sign-in.js";
import { Site } from "./site.js";
import { sound } from "./sound.js";
import { showIn } from "./units.js";
import { drawWith, html, keyed, leaveScreen, redraw, render } from "./view.js";

/**
 * Those with a line about them are under More on a phone.
 * @type {Record<string, [string, import("./types.js").SiteScreen, string?]>}
 */
const SITE_SCREENS = {
  "": ["Live", live],
  pour: ["Pour", pour],
  alarms: ["Alarms", alarms],
  permits: ["Permits", permits],
  record: ["Record", record, "Reports, events and downloads"],
  charts: ["Charts", charts, "Loads and forces over time"],
  planning: ["Planning", planning, "Predict a pour, and design its props"],
  "set-up": ["Set-up", setUp, "Gauges on props, units and the site file"],
  devices: ["Devices", devices, "Loggers, and what they send"],
  research: ["Research", research, "Measured against predicted"],
  more: [
    "More",
    () => (current) =>
      more(
        current,
        Object.entries(SITE_SCREENS).flatMap(([path, [label, , about]]) => (about ? [{ path, label, about }] : [])),
      ),
  ],
};

/** @type {Record<string, [string, () => () => unknown]>} */
const SCREENS = {
  "": ["Sites", overview],
  new: ["New site", newSite],
  people: ["People", people],
  notifications: ["Notifications", notifications],
  account: ["Account", account],
};

/** @type {Site | null} */
let site = null;
let opened = "";
/** @type {() => unknown} */
let page = () => "";

function open() {
  const [first = "", id = "", tab = "", part = ""] = location.hash.slice(2).split("/").map(decodeURIComponent);
  const wanted = session.name && first === "sites" ? id : null;
  leaveScreen();
  say("");
  if (site?.id !== wanted) {
    site?.close();
    site = wanted ? new Site(wanted) : null;
  }
  if (site) {
    page = sitePage(site, Object.hasOwn(SITE_SCREENS, tab) ? tab : "", part);
    return;
  }
  const key = Object.hasOwn(SCREENS, first) ? first : "";
  const [name, screen] = session.name
    ? SCREENS[key]
    : first === "setup"
      ? ["Welcome", () => firstAccount(id)]
      : ["Sign in", signIn];
  showIn(chosenUnits());
  const view = screen();
  const tabs = Object.entries(SCREENS)
    .filter(
      ([path]) => session.name && (["", "account"].includes(path) || Object.values(session.roles).includes("admin")),
    )
    .filter(([path]) => path !== "notifications" || session.roles["*"] === "admin")
    .map(([path, [label]]) => ({ label, href: `#/${path}`, current: path === key }));
  sound(false);
  document.title = `${name} · PropWatch`;
  page = () => frame("PropWatch", tabs, "", view());
}

/**
 * @param {Site} current
 * @param {string} tab
 * @param {string} part
 */
function sitePage(current, tab, part) {
  const view = SITE_SCREENS[tab][1](current, part);
  return () => {
    current.followReplay();
    const answer = current.live?.answer;
    const openAlarms = incidents(current.alarms).length;
    showIn(chosenUnits() ?? current.drawing?.units);
    const name = current.live?.name ?? current.id;
    const flag = answer?.level === "red" ? "⛔ " : answer?.level === "amber" ? "⚠ " : "";
    document.title = `${!answer ? "Connecting" : current.connected ? flag + answer.headline : "Connection lost"} · ${name}`;
    sound(current.sounding);
    const tabs = Object.entries(SITE_SCREENS).map(([path, [label, , about]]) => ({
      label: path === "alarms" && openAlarms ? `${label} (${openAlarms})` : label,
      href: current.link(path),
      current: path === tab || (path === "more" && !!SITE_SCREENS[tab][2]),
      classes: about ? "in-more" : path === "more" ? "more" : "",
    }));
    return frame(name, tabs, siteStrips(current, tab === "" || tab === "pour"), siteBody(current, view), current);
  };
}

function draw() {
  const wanted = `${session.name}\n${location.hash}`;
  const moved = wanted !== opened;
  if (moved) {
    opened = wanted;
    open();
  }
  render(keyed(opened, page()), document.body);
  if (moved) {
    scrollTo(0, 0);
    document.querySelector(".tabs [aria-current=page]")?.scrollIntoView({ inline: "center", block: "nearest" });
    document.querySelector("main")?.focus({ preventScroll: true });
  }
}

async function start() {
  try {
    await useSession(get("session"));
    drawWith(draw);
    addEventListener("hashchange", redraw);
    redraw();
  } catch {
    render(
      frame("PropWatch", [], "", html`<p class="problem" role="alert">PropWatch cannot be reached. Trying again…</p>`),
      document.body,
    );
    setTimeout(start, 2000);
  }
}

start();

// Browsers allow this only over HTTPS, or on the computer that is the server.
navigator.serviceWorker?.register("/sw.js").catch(() => {});
