// Real Chromium, found on PATH or in $CHROMIUM.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/**
 * @param {string} setting
 * @param {string[]} names
 */
export function findProgram(setting, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] || candidates.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on PATH. Install it, or set ${setting}.`);
  return found;
}

/** @param {string[]} [moreArguments] */
export function launch(moreArguments = []) {
  return chromium.launch({
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic", ...moreArguments],
  });
}

export const DESKTOP = { viewport: { width: 1440, height: 900 }, locale: "en-GB" };
