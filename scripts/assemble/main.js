// Trunk's post-build hook: turns the compiled wasm in its staging folder into everything in dist/.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  console.log("Installing the npm packages that the build needs");
  // Through a shell, because npm is a batch file on Windows.
  execSync("npm ci", { stdio: "inherit" });
}
const { assemble } = await import("./assemble.js");
await assemble(String(process.env.TRUNK_STAGING_DIR), process.env.TRUNK_PROFILE === "release");
