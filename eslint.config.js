import js from "@eslint/js";

export default [
    { ignores: ["artifacts", "**/bin", "**/obj"] },
    js.configs.recommended,

    // The type checker knows the browser's names, and reports any that is undefined.
    { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
];
