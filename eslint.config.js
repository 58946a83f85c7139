import js from "@eslint/js";
import globals from "globals";

const fromTheBuild = { MODULES: "readonly", WORKS_OFFLINE: "readonly", BUILD: "readonly", FILES: "readonly" };

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["js/**"], languageOptions: { globals: fromTheBuild } },
];
