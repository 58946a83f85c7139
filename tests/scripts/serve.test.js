// scripts/serve.sh with the real Trunk, on a page that needs no compiling.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import test from "node:test";

test("serving leaves no reload script in dist/", { timeout: 300_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "shiftline-serve-"));
  writeFileSync(join(folder, "index.html"), "<!doctype html><html><head></head><body>A page</body></html>");
  writeFileSync(join(folder, "Trunk.toml"), '[serve]\naddresses = ["127.0.0.1"]\ndisable_address_lookup = true\n');
  const flags = ["--config", folder, "--port", "0"];
  const server = spawn("scripts/serve.sh", flags, { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  t.after(async () => {
    server.kill();
    await ended;
    rmSync(folder, { recursive: true });
  });
  for await (const line of createInterface(server.stdout)) {
    if (line.includes("server listening")) break;
  }
  const page = readFileSync(join(folder, "dist/index.html"), "utf8");
  assert.match(page, /A page/);
  assert.doesNotMatch(page, /<script/);
});
