// A rota on its way out: each person's link and calendar, and the workbook.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import { seriousViolations } from "./support/axe.js";
import { hostPage } from "./support/host.js";
import { download, field, headline, press, serveFor, shows, useBrowser } from "./support/page.js";
import { WARD, madeUpRota, openRota } from "./support/rotas.js";

const tools = useBrowser();
const STORED_LINK = readFileSync("tests/stored/personal-link-1.txt", "utf8").trim();
const PHONE = { viewport: { width: 375, height: 700 } };

const unpacked = (link) => String(inflateSync(Buffer.from(link.split("#p=1.")[1], "base64url")));
const choose = (page, label) => field(page, "Send someone their own shifts").selectOption({ label });

async function assertAccessible(page) {
  assert.deepEqual(await seriousViolations(page), []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
}

test("a person's link holds only their shifts, gives the same calendar anywhere, and stores nothing", async (t) => {
  const page = await tools.open(t, { ...PHONE, timezoneId: "Europe/Berlin" });
  const scenario = madeUpRota(WARD, 10, 7);
  const name = (scenario.team[0].name = scenario.rota.lines[0].person = "<img src=x>");
  await openRota(page, scenario);
  await press(page, "Share");
  await shows(page.locator("dialog"), /with everyone's pay, leave and sickness/);
  await choose(page, name);
  const link = await page.getByRole("textbox", { name: `Link for ${name}` }).inputValue();
  assert.equal(await page.locator("dialog textarea").count(), 1);
  const secrets = [...scenario.team.slice(1).map((person) => person.name), "17.77", "leave", "sick"];
  assert.deepEqual(secrets.filter((secret) => unpacked(link).includes(secret)), []);
  const calendar = String(await download(page, "Their calendar file"));
  assert.equal(calendar.match(/BEGIN:VEVENT/g).length, 5);
  assert.match(calendar, /DTSTART:20270301T060000Z/);
  await assertAccessible(page);

  await choose(page, "Everyone, as a list to copy");
  const lines = (await page.getByRole("textbox", { name: "A link for each person" }).inputValue()).split("\n\n");
  const owners = lines.map((line) => [line.split(": ")[0], JSON.parse(unpacked(line)).person]);
  assert.deepEqual(owners, scenario.team.map((person) => [person.name, person.name]));

  for (const colorScheme of ["light", "dark"]) {
    const phone = await tools.newPage(t, { ...PHONE, colorScheme, timezoneId: "America/Chicago" });
    await phone.goto(link);
    await shows(phone.locator("main"), /for <img src=x>.*5 shifts · 42 h.*Mon 1 Mar07:00–15:00.*Lunch 11:00–11:30/);
    assert.equal(String(await download(phone, "Add to my calendar")), calendar);
    await assertAccessible(phone);
    assert.deepEqual(await phone.evaluate(() => [localStorage.length, location.href]), [0, link]);
  }
});

test("a personal link opens over a scenario and in a frame, and a damaged one gets a message", async (t) => {
  const page = await tools.open(t);
  await page.goto(tools.site.url + "/" + STORED_LINK.slice(0, -9));
  await shows(page.getByRole("alert"), /cut short or damaged/);
  await page.goto(`${tools.site.url}/${STORED_LINK}`);
  await shows(page.locator("main"), /Shifts for Ana.*22:00–06:00/);
  await page.goto(`${tools.site.url}/#`);
  await headline(page, /Proven cheapest/);

  await page.goto(await hostPage(t, `<iframe src="${tools.site.url}/?embed=timeline${STORED_LINK}"></iframe>`));
  const frame = page.frameLocator("iframe");
  await press(frame, "Add to my calendar");
  assert.match(await frame.getByRole("textbox", { name: "File text" }).inputValue(), /SUMMARY:Night \(Corner café\)/);
});

test("a personal link and its calendar work offline, and in the single file", async (t) => {
  const [page, server] = [await tools.newPage(t), await serveFor(t)];
  await page.goto(`${server.url}/${STORED_LINK}`);
  await shows(page.locator("footer"), /Ready for offline use/);
  server.stop();
  await page.reload();
  assert.match(String(await download(page, "Add to my calendar")), /SUMMARY:Night/);
  await page.goto(pathToFileURL(join("dist", "shiftline.html")).href + STORED_LINK);
  assert.match(String(await download(page, "Add to my calendar")), /SUMMARY:Night/);
});

test("a rota that was changed by hand and breaks rules is still printed and exported, and says so", async (t) => {
  const page = await tools.open(t);
  await openRota(page, madeUpRota(WARD, 4, 7));
  const saved = JSON.parse(await download(page, "Save file"));
  // A shift on a day of leave, with no break.
  const { days } = saved.rota.lines.find((line) => line.person === "Ana Ash");
  days[2] = saved.rota.shifts.push({ shift: "Early", start: 420 });
  saved.rota.origin = "hand";
  await openRota(page, saved);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(await page.locator("#print").textContent(), /breaks 2 rules/);
  await press(page, "Export");
  const dialog = page.locator("dialog");
  await shows(dialog, /This rota breaks 2 rules/);
  assert.match(String(await download(page, "Rota", dialog)), /Ana Ash(,Early 07:00–15:00){3},.*breaks 2 rules/s);
  assert.equal(String((await download(page, "Excel workbook")).subarray(0, 2)), "PK");
});
