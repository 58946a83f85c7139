// Pictures of the built page in screenshots/, to look at; and those of the README and the tutorial.
import { mkdirSync, readdirSync } from "node:fs";
import { DESKTOP, launch } from "../tests/browser/support/browser.js";
import { pickExample } from "../tests/browser/support/menu.js";
import { serve } from "../tests/browser/support/server.js";
import { followTutorial } from "./tutorial.js";

/** @type {Record<string, import("playwright-core").BrowserContextOptions>} */
const LOOKS = {
  desktop: DESKTOP,
  dark: { ...DESKTOP, colorScheme: "dark" },
  phone: { ...DESKTOP, viewport: { width: 375, height: 760 }, deviceScaleFactor: 2 },
};

/**
 * The smallest rectangle that holds these elements, measured from the top of the page.
 * @param {Element[]} elements
 */
function boxAround(elements) {
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const [left, top] = [Math.min(...boxes.map((box) => box.left)), Math.min(...boxes.map((box) => box.top))];
  const [right, bottom] = [Math.max(...boxes.map((box) => box.right)), Math.max(...boxes.map((box) => box.bottom))];
  return { x: left + scrollX, y: top + scrollY, width: right - left, height: bottom - top };
}

const [browser, site] = await Promise.all([launch(), serve()]);
// Tall enough for the editor not to scroll.
const tutorial = await browser.newPage({ ...DESKTOP, viewport: { width: 1280, height: 1400 } });
await tutorial.goto(site.url);
await followTutorial(tutorial, async (picture, part) => {
  await tutorial.mouse.move(0, 0);
  const clip = await part.evaluateAll(boxAround);
  await tutorial.screenshot({ path: `docs/tutorial/${picture}.png`, fullPage: true, clip });
});
await tutorial.close();

mkdirSync("screenshots", { recursive: true });
for (const [look, options] of Object.entries(LOOKS)) {
  const page = await browser.newPage(options);
  await page.goto(site.url);
  for (const example of readdirSync("web/examples").map((file) => file.replace(".json", ""))) {
    await pickExample(page, example);
    await page.locator(".plan:not(.stale)").locator(".why li, .rota-grid").first().waitFor();
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true], .verdict.busy"));
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `screenshots/${example}-${look}.png`, fullPage: true });
    if (look !== "desktop") continue;
    await page.pdf({ path: `screenshots/${example}.pdf`, format: "A4", landscape: true });
    if (example === "filling-station") await page.screenshot({ path: "docs/page.png" });
    if (example === "shop-rota") await page.locator(".rota").screenshot({ path: "docs/rota.png" });
  }
}
await browser.close();
site.stop();
