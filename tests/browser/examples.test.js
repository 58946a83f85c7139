import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import test from "node:test";
import { readGrid } from "./support/grid.js";
import { headline, openExample, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const ERRORS = "p.error, .bad, .crash, [role=alert], [aria-invalid=true]";

for (const file of readdirSync("web/examples")) {
  const key = basename(file, ".json");
  test(`the example ${key} shows no error in any tab`, async (t) => {
    const page = await tools.open(t);
    const logged = [];
    page.on("console", (message) => message.type() === "error" && logged.push(message.text()));
    await openExample(page, key);
    const hasTeam = "team" in JSON.parse(readFileSync(`web/examples/${file}`, "utf8"));
    if (hasTeam) await readGrid(page);
    // A rota's search has a time limit, so whether it ends in a proof depends on the machine.
    await headline(page, hasTeam ? /shifts.*(Proven|Best found)/ : /(people|shifts).*Proven cheapest/);
    const tabsOf = (name) => page.getByRole("group", { name }).getByRole("button");
    const tabs = [...(await tabsOf("Steps").all()), ...(await tabsOf("Details").all())];
    assert.ok(tabs.length >= (hasTeam ? 7 : 9));
    for (const tab of tabs) {
      const name = (await tab.textContent()).replace(/^\d/, "");
      await press(page, name);
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      assert.deepEqual(await page.locator(ERRORS).allTextContents(), [], name);
      if (name === "Trade-offs") assert.equal(await page.locator(".trade-off:has(.point)").count(), 2);
    }
    if (!hasTeam) await shows(page.locator(".why"), /needs?|costs?/);
    assert.deepEqual(logged, []);
  });
}
