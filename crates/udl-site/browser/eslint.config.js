import js from "@eslint/js";
import { defineConfig } from "eslint/config";

export default defineConfig(
  js.configs.recommended,
  // The type checker knows which names a browser and Node.js define.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["search.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Text stays text." })),
      ],
    },
  },
);
