// The page's side of the service worker.
import { isSingleFile } from "./modules.js";

const UPDATE_CHECK_MS = 60 * 60 * 1000;

/**
 * @param {(state: "ready" | "unavailable" | "update", applyUpdate?: () => void) => void} onState
 */
export async function watchOffline(onState) {
  if (!WORKS_OFFLINE || isSingleFile()) return onState("unavailable");
  try {
    const workers = navigator.serviceWorker;
    const registration = await workers.register("service-worker.js", { updateViaCache: "none" });
    let installed = registration.active;
    const report = () => {
      const { active, waiting, installing } = registration;
      installed ??= active;
      if (waiting && active) onState("update", () => activate(waiting));
      // Another tab took the update, and this one still runs the old build.
      else if (active !== installed) onState("update", () => location.reload());
      else if (active?.state === "activated") onState("ready");
      else if (!active && !waiting && !installing) onState("unavailable");
      for (const worker of [active, waiting, installing]) worker?.addEventListener("statechange", reportSoon);
    };
    // The registration's fields change a task after a worker's state does.
    const reportSoon = () => setTimeout(report);
    registration.addEventListener("updatefound", report);
    report();
    const check = () => registration.update().catch(() => {});
    check();
    setInterval(check, UPDATE_CHECK_MS);
  } catch {
    onState("unavailable");
  }
}

/** @param {ServiceWorker} waiting */
function activate(waiting) {
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("activate");
}
