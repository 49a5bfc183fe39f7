import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["build/", "debian/"] },
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    rules: {
      "no-undef": "off", // tsc knows each file's globals, and a test fails on an unknown one
      "max-len": ["error", 120],
      eqeqeq: "error",
    },
  },
];
