import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** A user's project outside the checkout, with dist/ packed and installed. It lasts as long as this process. */
export function installPackage() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "shiftline-package-")));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const run = (program, ...values) =>
    execFileSync(program, values, { cwd: folder, encoding: "utf8", timeout: 120_000 });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  run("npm", "install", "--offline", `./${run("npm", "pack", "--silent", resolve("dist")).trim()}`);
  return { folder, run };
}
