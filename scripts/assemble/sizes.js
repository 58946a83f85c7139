/**
 * Prints gzipped sizes. One past its budget fails the build under test, but does not keep a user from the page.
 * The first view misses its budget (see docs/hosting.md), so it has a ceiling, which only stops it from growing.
 * @param {import("./site.js").Site} site
 * @param {import("./assemble.js").Modules} workers
 * @param {string[]} page
 */
export function reportSizes(site, workers, page) {
  const firstView = ["index.html", "icon.svg", "manifest.json", ...page, ...Object.values(workers.solver)];
  const groups = [
    { name: "first solved view", budget: 800, ceiling: 1080, paths: firstView },
    { name: "JavaScript API, and rotas", budget: 650, paths: ["shiftline.js", ...Object.values(workers.rota)] },
    { name: "spreadsheets, on first use", paths: Object.values(workers.sheets) },
    { name: "shiftline.html", paths: ["shiftline.html"] },
  ];
  console.log("Gzipped sizes:");
  for (const { name, budget, ceiling = budget, paths } of groups) {
    const size = Math.ceil(paths.reduce((sum, path) => sum + site.gzipped(path).length, 0) / 1000);
    console.log(`  ${name.padEnd(28)}${String(size).padStart(5)} KB${budget ? `  (budget ${budget} KB)` : ""}`);
    if (budget && size > budget) console.error(`The ${name} is over its budget.`);
    if (ceiling && size > ceiling && process.env.SHIFTLINE_ENFORCE_BUDGETS) process.exitCode = 1;
  }
}
