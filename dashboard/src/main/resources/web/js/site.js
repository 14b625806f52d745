/** One site as this page knows it, kept up to date by the server's stream, or by asking if other pages have the streams. */
import { get, may, post, url } from "./api.js";
import { age, time } from "./format.js";
import { Place } from "./places.js";
import { Fetched, messageOf, redraw } from "./view.js";

/** @import {Alarm, Drawing, SiteEvent, State, Subject} from "./types.js" */

/** The server pings every three seconds, so this much silence means that the line is dead. */
const SILENCE_MS = 8000;
const POLL_EVERY_MS = 900;

export class Site {
  /** @type {State | null} */
  live = null;
  /** @type {Drawing | null} */
  drawing = null;
  /** @type {Alarm[]} */
  alarms = [];
  /** @type {SiteEvent[]} */
  events = [];
  /** @type {{problems: string[], recomputed: number | null}} */
  health = { problems: [], recomputed: null };
  /** @type {Fetched<State>} */
  past = new Fetched();
  /** The time being replayed, or null for the present. @type {number | null} */
  replayMs = null;
  /** What is open in the detail panel. @type {Subject | null} */
  chosen = null;
  connected = false;
  error = "";
  /** @type {EventSource | null} */
  #stream = null;
  #place = new Place(() => this.#share());
  #heardMs = Date.now();
  #polledMs = -Infinity;
  #polling = false;
  #timer = setInterval(() => this.#check(), 1000);
  #ticks = 0;
  /** Alarm changes that arrive while the list is being fetched, to be applied over it. @type {Set<Alarm[]>} */
  #meanwhile = new Set();

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.path = `sites/${encodeURIComponent(id)}`;
    this.#connect();
    addEventListener("offline", this.#lostSight);
    document.addEventListener("visibilitychange", this.#lostSight);
  }

  /** A phone that has slept has heard nothing, though its timers have stood still. */
  #lostSight = () => {
    if (!navigator.onLine && !["localhost", "127.0.0.1"].includes(location.hostname)) this.#lost();
    this.#check();
  };

  close() {
    removeEventListener("offline", this.#lostSight);
    document.removeEventListener("visibilitychange", this.#lostSight);
    clearInterval(this.#timer);
    this.#stream?.close();
    this.#place.close();
  }

  /** The state to draw: the present, or the time being replayed. */
  get shown() {
    return this.replayMs == null ? this.live : (this.past.value ?? this.live);
  }

  /** The drawing, for screens, which are drawn only once it has come. */
  get layout() {
    return /** @type {Drawing} */ (this.drawing);
  }

  get zone() {
    return this.drawing?.timezone ?? "UTC";
  }

  get replaying() {
    return this.replayMs != null && this.past.value != null;
  }

  /** Whether this person may log and acknowledge things just now. */
  get mayAct() {
    return may("engineer", this.id) && !this.replaying;
  }

  get sounding() {
    return this.alarms.some(
      (alarm) => alarm.severity === "red" && !alarm.cleared_at && !alarm.acknowledged_at && !alarm.shelved_until,
    );
  }

  /** Changes whenever something that was fetched for this site may be out of date. */
  get revision() {
    return [Math.floor(this.#ticks / 4), this.connected, this.drawing?.version];
  }

  /**
   * How old a reading is. With no connection the site's clock has stopped, so it gives the time instead.
   * @param {string | null} when
   */
  ageOf(when) {
    return this.shown && (this.connected || this.replaying) ? age(when, this.shown.at) : time(when, this.zone);
  }

  /** @param {string} [tab] */
  link(tab = "") {
    return `#/${this.path}${tab && "/" + tab}`;
  }

  /** @param {number | null} timeMs */
  replay(timeMs) {
    this.replayMs = timeMs;
    if (timeMs == null) {
      this.past = new Fetched();
    }
    redraw();
  }

  /** Asks for the replayed state, one request at a time however fast the slider moves. */
  followReplay() {
    const timeMs = this.replayMs;
    if (timeMs != null) {
      this.past.follow("", timeMs, () => get(`${this.path}/state`, { at: new Date(timeMs).toISOString() }));
    }
  }

  /** @param {Subject} subject */
  choose(subject) {
    this.chosen = subject;
    redraw();
  }

  /**
   * Posts to a route of this site, and then fetches what that may have changed.
   * @param {string} route
   * @param {object} [body]
   */
  async change(route, body) {
    const result = await post(`${this.path}/${route}`, body);
    await this.refresh();
    return result;
  }

  async refresh() {
    /** @type {Alarm[]} */
    const changes = [];
    this.#meanwhile.add(changes);
    try {
      const [alarms, events, health] = await Promise.all([
        get(`${this.path}/alarms`, { open: true, limit: 10000 }),
        get(`${this.path}/events`),
        get(`${this.path}/health`),
      ]);
      if (health.version !== this.drawing?.version) {
        this.drawing = await get(this.path);
      }
      Object.assign(this, { alarms, events, health, error: "" });
      changes.forEach((alarm) => this.#take(alarm));
    } catch (error) {
      this.error = messageOf(error);
    }
    this.#meanwhile.delete(changes);
    redraw();
  }

  #connect() {
    this.#stream?.close();
    this.#heardMs = Date.now();
    this.#place.hold();
    const stream = (this.#stream = new EventSource(url(`${this.path}/stream`)));
    /** @type {(name: string, use: (data: any) => void) => void} */
    const on = (name, use) =>
      stream.addEventListener(name, (event) => {
        this.#heardMs = Date.now();
        use(JSON.parse(event.data));
        redraw();
      });
    stream.onopen = () => this.refresh();
    stream.onerror = () => this.#lost();
    on("state", (state) => Object.assign(this, { live: state, connected: true }));
    on("ping", (ping) => {
      this.health.recomputed = ping.recomputed;
      this.#place.hold();
    });
    on("alarm", (alarm) => {
      this.#meanwhile.forEach((changes) => changes.push(alarm));
      this.#take(alarm);
    });
  }

  /** @param {Alarm} alarm */
  #take(alarm) {
    this.alarms = this.alarms.filter((other) => other.id !== alarm.id);
    if (!alarm.cleared_at || !alarm.acknowledged_at) {
      this.alarms.push(alarm);
    }
  }

  /** By the wall clock, which runs on while a phone sleeps. */
  get #silent() {
    return Math.abs(Date.now() - this.#heardMs) > SILENCE_MS;
  }

  #lost() {
    this.connected = false;
    redraw();
  }

  /** Takes a stream or gives it up, as other pages come and go. */
  #share() {
    if (this.#place.free) {
      if (!this.#stream) this.#connect();
      return;
    }
    if (this.#stream) {
      this.#stream.close();
      this.#stream = null;
      this.#place.hold(false);
    }
    this.#poll();
  }

  async #poll() {
    if (this.#silent) this.#lost();
    if (this.#polling || performance.now() - this.#polledMs < POLL_EVERY_MS) return;
    this.#polling = true;
    this.#polledMs = performance.now();
    try {
      const response = await fetch(url(`${this.path}/state`), { signal: AbortSignal.timeout(SILENCE_MS) });
      if (!response.ok) throw new Error(response.statusText);
      const before = this.connected && JSON.stringify([this.live?.answer.level, this.live?.answer.headline]);
      /** @type {State} */
      const state = await response.json();
      Object.assign(this, { live: state, connected: true });
      this.#heardMs = Date.now();
      redraw();
      if (state.answer.level !== "ok" || before !== JSON.stringify([state.answer.level, state.answer.headline]))
        this.refresh();
    } catch {
      this.#lost();
      this.refresh();
    }
    this.#polling = false;
  }

  #check() {
    this.#share();
    if (this.#stream && (this.#silent || this.#stream.readyState === EventSource.CLOSED)) {
      this.#lost();
      this.#connect();
      this.refresh();
    } else if (++this.#ticks % 4 === 0 && this.connected) {
      this.refresh();
    }
  }
}
