/**
 * The service worker. It shows pushed messages, and says so when there is no connection. It keeps nothing but that one page, so it can never
 * show an old answer.
 */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const STORE = "offline";
const OFFLINE = ["/offline.html", "/js/offline.js", "/css/base.css", "/css/layout.css", "/css/alarms.css", "/icon.svg"];

/** A proxy in front answers with one of these when PropWatch is down. */
const DOWN = [502, 503, 504];

worker.addEventListener("install", (event) => {
  event.waitUntil(
    caches
      .open(STORE)
      .then((store) => store.addAll(OFFLINE))
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).pathname;
  const isPage = event.request.mode === "navigate" && (path === "/" || path.startsWith("/a/"));
  if (isPage || OFFLINE.includes(path)) event.respondWith(fetchOr(event.request, isPage ? OFFLINE[0] : path));
});

/**
 * @param {Request} request
 * @param {string} kept
 */
async function fetchOr(request, kept) {
  const answer = await fetch(request).catch(() => null);
  return answer && !DOWN.includes(answer.status) ? answer : ((await caches.match(kept)) ?? Response.error());
}

worker.addEventListener("push", (event) => {
  /** @type {{id?: number, title: string, text: string, url: string, at: string, urgent: boolean}} */
  const message = event.data?.json();
  // The time is the message's own, since a phone with no signal gets it late.
  const options = {
    body: message.text,
    data: message.url,
    tag: message.id ? `message ${message.id}` : "",
    icon: "/icon-192.png",
    timestamp: Date.parse(message.at),
    requireInteraction: message.urgent,
  };
  event.waitUntil(worker.registration.showNotification(message.title, options));
});

worker.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(worker.clients.openWindow(event.notification.data));
});
