// Keeps one whole build for offline use.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** Caches belong to the whole host, so each copy of the site names its own. A URL holds no space. */
const OURS = `shiftline ${scope} `;
const CURRENT = OURS + BUILD;
const PAGE = "index.html";
/** A worker obeys the policies in its own script's headers, as the page does those in its own. */
const WORKER_SCRIPTS = Object.keys(FILES).filter((path) => /^assets\/.*-worker-.*\.js$/.test(path));
/** How long a visit waits for the server before it takes the cached page. */
const PATIENCE_MS = 1000;

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function download(path) {
  // Some hosts add to HTML, so the page is known by the build that it names and not by a hash.
  const response = await fetch(path, { cache: "no-cache", integrity: path === PAGE ? "" : FILES[path] });
  const body = await response.blob();
  if (!response.ok || (path === PAGE && !(await body.text()).includes(BUILD))) {
    throw new Error(`${path} is missing or from another build`);
  }
  // A copy, because a navigation refuses a response that was redirected.
  return new Response(body, { headers: response.headers });
}

async function install() {
  const paths = Object.keys(FILES);
  const responses = await Promise.all(paths.map(download));
  // After a rollback this build may have an old cache, and the newest must come last.
  await caches.delete(CURRENT);
  const cache = await caches.open(CURRENT);
  await Promise.all(paths.map((path, index) => cache.put(path, responses[index])));
}

/**
 * Replaces the cached file with the server's, unless that is missing or from another build.
 * @param {string} path
 */
async function renew(path) {
  const response = await download(path);
  await (await caches.open(CURRENT)).put(path, response);
}

/** @returns {Promise<boolean>} Whether the cache is whole, once what it lacks has been fetched again. */
async function complete() {
  /** @param {string} path */
  const ensure = async (path) => (await cached(path, CURRENT)) ?? renew(path);
  const outcomes = await Promise.allSettled(Object.keys(FILES).map(ensure));
  return outcomes.every(({ status }) => status === "fulfilled");
}

/**
 * @param {string} path
 * @param {string} cacheName
 */
function cached(path, cacheName) {
  return caches.match(path, { cacheName, ignoreVary: true });
}

async function ourCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(OURS));
}

/** An open tab may still run an older build and start its workers, so those files stay until none can. */
async function dropOlderBuilds() {
  if ((await worker.clients.matchAll()).length > 1) return;
  const names = await ourCaches();
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CURRENT))).map((name) => caches.delete(name)));
}

/**
 * @param {string} path
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function respond(path, request) {
  for (const cacheName of path in FILES ? [CURRENT] : await ourCaches()) {
    const response = await cached(path, cacheName);
    if (response) return response;
  }
  return fetch(request);
}

/**
 * A server's headers can change while the build stays the same, such as which sites may frame the page.
 * @param {FetchEvent} event
 * @returns {Promise<Response>}
 */
async function respondWithCurrentHeaders(event) {
  const renewed = Promise.allSettled([PAGE, ...WORKER_SCRIPTS].map(renew));
  event.waitUntil(renewed);
  await Promise.race([renewed, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return respond(PAGE, event.request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  if (event.data === "activate") worker.skipWaiting();
  if (event.data === "complete") event.waitUntil(complete().then((isWhole) => event.ports[0].postMessage(isWhole)));
});

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (event.request.method !== "GET" || !(origin + pathname).startsWith(scope)) return;
  const path = (origin + pathname).slice(scope.length) || PAGE;
  if (path === PAGE) event.respondWith(respondWithCurrentHeaders(event));
  else if (path in FILES || path.startsWith("assets/")) event.respondWith(respond(path, event.request));
  // The page asks for its wasm once, after the tab that it replaces has gone.
  if (path in FILES && /^assets\/page-.*\.wasm$/.test(path)) event.waitUntil(dropOlderBuilds());
});
