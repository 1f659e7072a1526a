/**
 * Upfront tells a program everything that is wrong with its input at once.
 *
 * | For | Use |
 * | --- | --- |
 * | Settings, from the environment and `.env` files | {@linkcode env} |
 * | JSON, HTML forms, queries and headers, with a JSON Schema | {@linkcode schema} |
 * | Validation, which keeps every error, and your own rules | {@linkcode validate} |
 * | A request's body, and single values | {@linkcode parse} |
 * | Result, Option, the functions that chain them, and type classes | {@linkcode fp} |
 *
 * Each is also a subpath, such as `@upfront/core/schema`, which bundles smaller. These are only
 * subpaths: `dotenv` reads and writes `.env` text, `encoding` has readers for binary keys, `generate`
 * writes a `.env.example`, `lint` finds unchecked reads, and `cli` is the command.
 *
 * Importing this module needs no permission and no dependency.
 *
 * @example Every bad setting
 * ```ts
 * import { env, fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const settings = { port: env.port("PORT", { default: 8000 }), key: env.text("API_KEY") };
 * const issues = fp.unwrapError(env.load(settings, { source: { PORT: "80a" } }));
 * assertEquals(issues.map(({ name, message }) => `${name} ${message}`), [
 *   'PORT expected a port from 0 to 65535, got "80a"',
 *   "API_KEY is not set",
 * ]);
 * ```
 *
 * @example Every error of a request
 * ```ts
 * import { fp, schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = s.object({ email: s.email(), age: s.int() });
 * assertEquals(validate.byField(fp.unwrapError(user({ age: "36" }))), {
 *   email: ["is required"],
 *   age: ["expected a number"],
 * });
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
