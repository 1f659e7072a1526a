/**
 * Upfront tells a program everything that is wrong with its input at once.
 *
 * - `fp` has Result, Option and the functions that chain them.
 * - `validate` and `parse` check forms and request bodies, and keep every error.
 * - `env` loads typed settings, and reports every bad one.
 *
 * Importing this module needs no permission and no dependency.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const settings = { port: env.port("PORT", { default: 8000 }), key: env.text("API_KEY") };
 * const config = env.loadOrExit(settings, { source: { API_KEY: "abc" } });
 * assertEquals(config, { port: 8000, key: "abc" });
 * ```
 * @module
 */
export * as env from "./env.ts";
export * as fp from "./fp.ts";
export * as parse from "./parse.ts";
export * as schema from "./schema.ts";
export * as validate from "./validate.ts";

export { pipe } from "./fp.ts";
export type { Config, Infer, Issue, Secret, Shape } from "./env.ts";
export type { Option, Result } from "./fp.ts";
export type { Validation } from "./validate.ts";
