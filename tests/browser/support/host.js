// A page that embeds Shiftline.
import { serveFor } from "./page.js";

/** The address of a page of another origin that holds `html`, and keeps its messages in `heard`. */
export async function hostPage(test, html, pages = {}) {
  const index = `<!doctype html>${RECORD_MESSAGES}${html}`;
  return (await serveFor(test, { folders: {}, pages: { "/index.html": index, ...pages } })).url;
}

export const RECORD_MESSAGES =
  "<script>heard = []; addEventListener('message', (event) => heard.push(event.data))</script>";

/** The latest message of a type that a host page has heard, once there is one. */
export async function hears(page, type, isFinal) {
  const find = ([type, isFinal]) =>
    window.heard.findLast((message) => message.type === type && message.final === isFinal);
  return (await page.waitForFunction(find, [type, isFinal])).jsonValue();
}

export const send = (page, message) =>
  page.evaluate((message) => frames[0].postMessage({ shiftline: 1, ...message }, "*"), message);
