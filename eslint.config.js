import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["artifacts/"] },
  js.configs.recommended,
  { rules: { "max-len": ["error", 120] } },
  { languageOptions: { globals: { ...globals.browser, L: "readonly" } } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
