// Pictures of the built page in screenshots/, to look at; and the README's picture.
import { mkdirSync, readdirSync } from "node:fs";
import { DESKTOP, launch } from "../tests/browser/support/browser.js";
import { serve } from "../tests/browser/support/server.js";

/** @type {Record<string, import("playwright-core").BrowserContextOptions>} */
const LOOKS = {
  desktop: DESKTOP,
  dark: { ...DESKTOP, colorScheme: "dark" },
  phone: { ...DESKTOP, viewport: { width: 375, height: 760 }, deviceScaleFactor: 2 },
};

const [browser, site] = await Promise.all([launch(), serve()]);
mkdirSync("screenshots", { recursive: true });
for (const [look, options] of Object.entries(LOOKS)) {
  const page = await browser.newPage(options);
  await page.goto(site.url);
  for (const example of readdirSync("web/examples").map((file) => file.replace(".json", ""))) {
    await page.getByLabel("Examples").selectOption(example);
    await page.locator(".plan:not(.stale) .why li").first().waitFor();
    await page.locator(".savings[aria-busy=false]").waitFor();
    await page.screenshot({ path: `screenshots/${example}-${look}.png`, fullPage: true });
    if (look !== "desktop") continue;
    await page.pdf({ path: `screenshots/${example}.pdf`, format: "A4", landscape: true });
    if (example === "filling-station") await page.screenshot({ path: "docs/page.png" });
  }
}
await browser.close();
site.stop();
