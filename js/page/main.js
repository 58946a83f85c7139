// Starts the page, and gives its Rust code the few things that are simpler from JavaScript.
import startRust from "generated:bindings";
import { Pool } from "../pool.js";
import { isSingleFile, pageWasm, workerModule } from "./modules.js";
import { watchOffline } from "./offline.js";
import { checkPersistence } from "./persistence.js";
import { svgToPng } from "./png.js";

/** A plan that is bettered sooner than this is never drawn. */
const FIRST_PROGRESS_MS = 30;
const PROGRESS_MS = 150;

/** @type {Record<string, Pool>} */
const pools = {};

/** @param {string} name */
const pool = (name) => (pools[name] ??= new Pool(workerModule(name)));

/**
 * Answers go to Rust as JSON, or as bytes for a file, and failures as text. Progress is thinned out to the latest.
 * @param {string} module
 * @param {string} name
 * @param {unknown[]} values
 * @param {(kind: string, value: string | Uint8Array) => void} onReply
 * @returns {(wantsProgress: boolean) => void} Kills the call, after passing on unseen progress if asked.
 */
function call(module, name, values, onReply) {
  /** @type {unknown} */
  let unseen;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let delay = FIRST_PROGRESS_MS;
  /** @param {boolean} wantsProgress */
  const settle = (wantsProgress) => {
    if (timer !== undefined && wantsProgress) onReply("progress", JSON.stringify(unseen));
    clearTimeout(timer);
    timer = undefined;
    delay = PROGRESS_MS;
  };
  const kill = pool(module).call(name, values, (reply) => {
    if ("progress" in reply) {
      unseen = reply.progress;
      timer ??= setTimeout(settle, delay, true);
      return;
    }
    settle("crash" in reply);
    if ("result" in reply) {
      onReply("result", reply.result instanceof Uint8Array ? reply.result : JSON.stringify(reply.result ?? null));
    } else if ("refusal" in reply) {
      onReply("refusal", reply.refusal.message);
    } else {
      const [[kind, cause]] = Object.entries(reply);
      console.error(`Shiftline's ${name} failed: ${cause}`);
      onReply(kind, String(cause));
    }
  });
  pool(module).warm();
  return (wantsProgress) => {
    kill();
    settle(wantsProgress);
  };
}

/**
 * @param {string} text
 * @param {(wasCopied: boolean) => void} onDone
 */
function copy(text, onDone) {
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => onDone(true),
      () => onDone(false),
    );
}

function usesTwelveHours() {
  try {
    return new Intl.DateTimeFormat(navigator.language, { hour: "numeric" }).resolvedOptions().hour12 === true;
  } catch {
    return false;
  }
}

/** @type {typeof watchOffline} */
function prepareOffline(onReadiness, onUpdate) {
  /** @type {typeof onReadiness} */
  const hear = (readiness) => {
    // With no offline copy, an update of the server would take this tab's other modules away.
    if (readiness !== "ready" && !isSingleFile()) ["sheets", "rota"].forEach((name) => pool(name).preload());
    onReadiness(readiness);
  };
  watchOffline(hear, onUpdate);
}

Object.assign(globalThis, {
  shiftlineHost: { call, checkPersistence, copy, isSingleFile, prepareOffline, svgToPng, usesTwelveHours },
});

async function start() {
  const message = document.getElementById("starting");
  try {
    pool("solver").warm();
    await startRust({ module_or_path: await pageWasm });
    message?.remove();
  } catch (error) {
    console.error(error);
    const fix = location.protocol.startsWith("http")
      ? "Check that you are signed in and that the browser is up to date, and reload the page. In a sandboxed " +
        "frame, use shiftline.html; a Content-Security-Policy must allow 'wasm-unsafe-eval'."
      : "From a folder or a shared drive, open shiftline.html instead of index.html, in an up-to-date browser.";
    message?.replaceChildren(`Shiftline could not start. ${fix}`);
  }
}

start();
