/** The drop zone for logger files. It shows what was understood before anything is stored. */
import { call, get, may, upload, url } from "../api.js";
import { accounted, count, time } from "../format.js";
import { html, messageOf, nothing, redraw } from "../view.js";
import { act, choice, field, say, submit } from "./forms.js";
import { Mapper } from "./mapper.js";
import { tag } from "./marks.js";
import { table } from "./tables.js";

/**
 * @typedef {{upload: string, format: string, readings: number, values: import("../types.js").Values, zone: string, used_by: Record<string, string[]>,
 *   skipped: number, skipped_messages: string[], notices: string[],
 *   channels: {name: string, unit: string, count: number, first: string, last: string, least: number, most: number}[]}} Preview
 */

const ENCODINGS = [
  ["", "Detect"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-874", "Thai"],
  ["shift_jis", "Japanese"],
  ["gbk", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["euc-kr", "Korean"],
];

export class Importer {
  /** @type {File | null} */
  #file = null;
  /** @type {Record<string, string>} */
  #options = {};
  /** @type {Preview | null} */
  #preview = null;
  /** @type {{label: string, fraction: number} | null} */
  #progress = null;
  /** @type {Mapper | null} */
  #mapper = null;
  #error = "";
  #over = false;

  /**
   * @param {import("../site.js").Site} site
   * @param {() => unknown} changed
   */
  constructor(site, changed) {
    this.changed = changed;
    this.site = site;
  }

  /**
   * @param {string} label
   * @param {(job: string, sent: (fraction: number) => void) => Promise<void>} work
   */
  async #run(label, work) {
    const job = String(Math.random()).slice(2);
    const show = (/** @type {string} */ step, /** @type {number | null} */ fraction) => {
      if (this.#progress && fraction != null) this.#progress = { label: step, fraction };
      redraw();
    };
    const timer = setInterval(
      () =>
        get(`${this.site.path}/imports/${job}`).then(
          ({ progress }) => show(label, progress),
          () => {},
        ),
      500,
    );
    this.#progress = { label, fraction: 0 };
    this.#error = "";
    redraw();
    await work(job, (fraction) => show("Sending", fraction)).catch((error) => (this.#error = messageOf(error)));
    clearInterval(timer);
    this.#progress = null;
    redraw();
  }

  /**
   * @param {File | null | undefined} file
   * @param {Record<string, string>} options
   */
  async #look(file, options) {
    if (!file || this.#progress) return;
    [this.#file, this.#options, this.#preview, this.#mapper] = [file, options, null, null];
    await this.#run("Reading", async (job, sent) => {
      this.#preview = await upload(
        url(`${this.site.path}/imports`, { ...options, name: file.name, preview: true, job }),
        file,
        sent,
      );
    });
  }

  /** @param {Preview} preview */
  #store(preview) {
    return this.#run("Storing", async (job) => {
      const { values } = await call(
        "POST",
        url(`${this.site.path}/imports`, { ...this.#options, name: this.#file?.name, upload: preview.upload, job }),
      );
      [this.#file, this.#preview] = [null, null];
      say(`Imported ${count(preview.readings, "reading")}. ${accounted(values, "stored")}`, true);
      await this.changed();
    });
  }

  /** @param {File} file */
  #map(file) {
    const route = `${this.site.path}/imports`;
    const options = { ...this.#options, name: file.name };
    return this.#run("Reading", async (job, sent) => {
      const sample = await upload(url(route, { ...options, sample: true, job }), file, sent);
      this.#mapper = new Mapper(this.site, {
        sample,
        fileName: file.name,
        tryOut: (id, mapping) =>
          call(
            "POST",
            url(route, {
              ...options,
              preview: true,
              upload: sample.upload,
              mapping: id,
              draft: JSON.stringify(mapping),
            }),
          ),
        closed: (saved) =>
          Promise.all([this.#look(file, saved ? { ...this.#options, mapping: saved } : this.#options), this.changed()]),
      });
    });
  }

  draw() {
    const drag = (/** @type {DragEvent} */ event) => {
      event.preventDefault();
      this.#over = event.type === "dragover";
      if (event.type === "drop") this.#look(event.dataTransfer?.files[0], {});
      redraw();
    };
    const picked = (/** @type {Event} */ event) => {
      const input = /** @type {HTMLInputElement} */ (event.target);
      this.#look(input.files?.[0], {});
      input.value = "";
    };
    if (this.#mapper) return this.#mapper.draw();
    const file = this.#file;
    const progress = this.#progress;
    return html`<label class="drop ${this.#over ? "over" : ""}" @dragover=${drag} @dragleave=${drag} @drop=${drag}>
        Drop a logger file here, or choose one
        <input type="file" @change=${picked} />
        <small
          >CSV, TSV, xlsx, Campbell, HOBO, Worldsensing, dataTaker or LabVIEW. Any other table, or JSON, can be mapped.
          Nothing is stored until you have seen what was understood.</small
        >
      </label>
      ${progress ? html`<label>${progress.label} ${this.#file?.name}<progress value=${progress.fraction || nothing}></progress></label>` : nothing}
      ${this.#error ? html`<p class="problem" role="alert">${this.#error}</p>` : nothing}
      ${this.#preview && !progress ? this.#understood(this.#preview) : nothing}
      ${
        file && !progress
          ? html`<form
              class="row ends"
              @submit=${submit((options) => this.#look(file, { ...this.#options, ...options }))}
            >
              ${field("Time zone", "timezone", { value: this.#options.timezone ?? this.site.zone })}
              ${choice(
                "Date order",
                "date_order",
                [
                  ["", "Detect"],
                  ["dmy", "Day first"],
                  ["mdy", "Month first"],
                  ["ymd", "Year first"],
                ],
                this.#options.date_order,
              )}
              ${choice("Decimal mark", "decimal", [["", "Detect"], "point", "comma"], this.#options.decimal)}
              ${choice("Encoding", "encoding", ENCODINGS, this.#options.encoding)}
              ${field("Language of its months", "language", { value: this.#options.language ?? "", optional: true })}
              <button>Read it again</button>
              ${may("admin", this.site.id) ? html`<button type="button" @click=${act(() => this.#map(file))}>Map it by hand</button>` : nothing}
            </form>`
          : nothing
      }`;
  }

  /** @param {Preview} preview */
  #understood(preview) {
    const when = (/** @type {string} */ at) => html`<time>${time(at, this.site.zone)}</time>`;
    return html`<p>
        <b>${this.#file?.name}</b> is read as ${preview.format === "table" ? "a plain table" : preview.format}:
        ${count(preview.readings, "reading")} on
        ${count(preview.channels.length, "channel")}${preview.skipped ? `, with ${preview.skipped} skipped` : ""}. Its
        zone is ${preview.zone}, and times below are the site's.
      </p>
      <p class="soft">${accounted(preview.values, "read")}</p>
      ${table(
        "Channels in the file",
        ["Channel", "Unit", "Feeds", "#Least", "#Most", "#Readings", "First", "Last"],
        preview.channels
          .slice(0, 500)
          .map((channel) => [
            channel.name,
            channel.unit || "the instrument's",
            Object.hasOwn(preview.used_by, channel.name)
              ? preview.used_by[channel.name].join(", ")
              : tag("unknown", "No instrument"),
            channel.least,
            channel.most,
            channel.count,
            when(channel.first),
            when(channel.last),
          ]),
      )}
      <ul>
        ${[...preview.notices, ...preview.skipped_messages.slice(0, 10)].map((text) => html`<li class="soft">${messageOf(text)}</li>`)}
      </ul>
      <button class="main" @click=${act(() => this.#store(preview))}>Store these readings</button>`;
  }
}
