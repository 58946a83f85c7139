import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { followTutorial } from "../../scripts/tutorial.js";
import { headline, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();

test("the tutorial's steps lead to its pictures and its figures", async (t) => {
  const text = readFileSync("docs/tutorial.md", "utf8");
  const pictures = [...text.matchAll(/\(tutorial\/(\w+)\.png\)/g)].map((match) => match[1]);
  const [first, second] = [...text.matchAll(/\*\*(\d+) people, cost (£\d+)\*\*/g)].map(
    ([, people, cost]) => new RegExp(`^${people} people\\s*cost ${cost}\\s*Proven cheapest`),
  );
  const page = await tools.open(t);
  const seen = [];
  await followTutorial(page, async (picture, part) => {
    seen.push(picture);
    await part.first().waitFor();
    if (picture === "plan") await headline(page, first);
    if (picture === "advice") await shows(part, /11:00 to 14:00.*16 person-hours/);
    if (picture === "people") await headline(page, second);
  });
  assert.deepEqual(seen, pictures);
});
