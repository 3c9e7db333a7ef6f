import typescript from "typescript-eslint";

export default [{ ignores: ["dist", "generated", "test-results"] }, ...typescript.configs.strict];
