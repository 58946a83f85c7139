// Times the built page in Chromium: node bench/page.js [drawing] [import] [rota] [service]
import { cpus } from "node:os";
import { launch } from "../tests/browser/support/browser.js";
import { serve } from "../tests/browser/support/server.js";
import { measureDrawing } from "./page/drawing.js";
import { measureImport } from "./page/import.js";
import { measureRota } from "./page/rota.js";
import { measureService } from "./page/service.js";

const PARTS = { drawing: measureDrawing, import: measureImport, rota: measureRota, service: measureService };
const wanted = process.argv.slice(2);

const site = await serve();
for (const [name, measure] of Object.entries(PARTS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const browser = await launch();
  console.log(`\n${name}: Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  for await (const row of measure(browser, site.url)) console.log(`| ${row.join(" | ")} |`);
  await browser.close();
}
site.stop();
