// The page's side of the service worker.
import { isSingleFile } from "./modules.js";

const CHECK_MS = 60 * 60 * 1000;

/**
 * @param {(readiness: "ready" | "incomplete" | "unavailable") => void} onReadiness
 * @param {(applyUpdate?: () => void) => void} onUpdate
 */
export function watchOffline(onReadiness, onUpdate) {
  if (!WORKS_OFFLINE || isSingleFile()) return onReadiness("unavailable");
  /** @type {ServiceWorkerRegistration} */
  let registration;
  /** The worker of the build that this tab runs. @type {ServiceWorker | null} */
  let installed = null;

  const report = async () => {
    const { active, waiting, installing } = registration;
    for (const worker of [active, waiting, installing]) worker?.addEventListener("statechange", reportSoon);
    installed ??= active;
    if (waiting && active) onUpdate(() => activate(waiting));
    // Another tab took the update, and this one still runs the old build.
    else onUpdate(active === installed ? undefined : () => location.reload());
    if (active?.state === "activated") onReadiness((await completeCache(active)) ? "ready" : "incomplete");
    else if (!active && !waiting && !installing) onReadiness("unavailable");
  };
  // The registration's fields change a task after a worker's state does.
  const reportSoon = () => setTimeout(report);

  // Any other app of the origin can delete the cache or the registration, and no event tells of it.
  const check = async () => {
    try {
      const current = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
      if (current !== registration) installed = null;
      registration = current;
      registration.addEventListener("updatefound", report);
      report();
    } catch {
      onReadiness("unavailable");
    }
  };
  const checkAndUpdate = () => check().then(() => registration?.update().catch(() => {}));
  checkAndUpdate();
  setInterval(checkAndUpdate, CHECK_MS);
  addEventListener("online", checkAndUpdate);
  document.addEventListener("visibilitychange", () => document.hidden || check());
}

/**
 * Has the worker fetch again whatever its cache lacks.
 * @param {ServiceWorker} worker
 * @returns {Promise<boolean>} Whether the cache is then whole.
 */
function completeCache(worker) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("complete", [port2]);
  return new Promise((resolve) => (port1.onmessage = (event) => resolve(event.data)));
}

/** @param {ServiceWorker} waiting */
function activate(waiting) {
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("activate");
}
