import js from "@eslint/js";
import globals from "globals";

const constants = ["MODULES", "SCRIPT_HASHES", "WORKS_OFFLINE", "BUILD", "FILES"];
const fromTheBuild = Object.fromEntries(constants.map((name) => [name, "readonly"]));

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["js/**"], languageOptions: { globals: fromTheBuild } },
];
