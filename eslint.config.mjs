import js from "@eslint/js";

export default [
  { ignores: ["bin/", "dist/", "cmd/internal/timeline/{page,testdata}/*.js"] },
  js.configs.recommended,
  {
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", { code: 120 }],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      // The scripts of a page share their top-level names, which only the type checker can follow.
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
    },
  },
  { files: ["cmd/internal/timeline/**/*.js"], languageOptions: { sourceType: "script" } },
];
