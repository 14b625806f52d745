/** Calls to the server, and who is making them. */
import { isUs, learnMeasures } from "./units.js";
import { redraw } from "./view.js";

/** @type {import("./types.js").Session} */
export const session = {
  name: null,
  roles: {},
  person: false,
  csrf: null,
  demo: false,
  setup_needed: false,
  mqtt: null,
  version: "",
  units: null,
  measures: {},
};

/** An account keeps its choice on the server; a token, in this browser. Null to follow each site. */
export const chosenUnits = () => (session.person && session.csrf ? session.units : localStorage.getItem("units"));

/** @param {string} units empty to follow each site */
export async function chooseUnits(units) {
  if (session.person && session.csrf) await useSession(call("PUT", url("session/units"), { units }));
  else if (units) localStorage.setItem("units", units);
  else localStorage.removeItem("units");
}

export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   * @param {boolean} [reasonNeeded]
   */
  constructor(message, status, reasonNeeded = false) {
    super(message);
    this.status = status;
    this.reasonNeeded = reasonNeeded;
  }
}

/**
 * @param {string} path
 * @param {Record<string, unknown>} [query] empty values are left out
 */
export function url(path, query = {}) {
  const given = Object.entries({
    units: chosenUnits() ?? (isUs() && !path.startsWith("sites") ? "us" : "site"),
    ...query,
  }).filter(([, value]) => value != null && value !== "");
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return `/api/v1/${path}${path.includes("?") ? "&" : "?"}${search}`;
}

/**
 * @param {string} method
 * @param {string} address
 * @param {object | string} [body] text or a blob is sent as it is, anything else as JSON
 * @returns {Promise<any>}
 */
export async function call(method, address, body) {
  const response = await fetch(address, {
    method,
    headers: { "X-CSRF-Token": session.csrf ?? "" },
    body: typeof body === "object" && !(body instanceof Blob) ? JSON.stringify(body) : body,
  }).catch(() => {
    throw new ApiError(
      "PropWatch cannot be reached" + (method === "GET" ? "" : ", so this may not have been saved"),
      0,
    );
  });
  return answer(response.status, await response.text(), response.headers.get("Content-Type") ?? "");
}

/**
 * @param {number} status
 * @param {string} text
 * @param {string} type
 */
function answer(status, text, type) {
  const content = type.includes("json") ? JSON.parse(text) : text;
  if (status === 401 && session.name) {
    session.name = null;
    redraw();
  }
  if (status < 200 || status > 299) {
    throw new ApiError(content.error ?? `The server answered with status ${status}`, status, content.reason_needed);
  }
  return content;
}

/**
 * @param {string} path
 * @param {Record<string, unknown>} [query]
 */
export const get = (path, query) => call("GET", url(path, query));

/**
 * @param {string} path
 * @param {object | string} [body]
 */
export const post = (path, body = {}) => call("POST", url(path, { units: isUs() ? "us" : "si" }), body);

/**
 * Sends a file. Unlike fetch, this reports how much has gone.
 * @param {string} address
 * @param {File} file
 * @param {(fraction: number) => void} progress
 */
export async function upload(address, file, progress) {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onload = resolve;
    request.onerror = () => reject(new ApiError("The file could not be sent", 0));
    request.open("POST", address);
    request.setRequestHeader("X-CSRF-Token", session.csrf ?? "");
    request.send(file);
  });
  return answer(request.status, request.responseText, request.getResponseHeader("Content-Type") ?? "");
}

/** @param {Promise<import("./types.js").Session>} answered */
export async function useSession(answered) {
  Object.assign(session, await answered);
  learnMeasures(session.measures);
  redraw();
}

/**
 * @param {"engineer" | "admin"} role
 * @param {string} [site]
 */
export function may(role, site = "*") {
  return [session.roles[site], session.roles["*"]].some((held) => held === role || held === "admin");
}
