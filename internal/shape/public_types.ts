// The types that users name: descriptions, shapes, their options and secrets.

/**
 * A description of settings that load to a `T`. Readers and the functions that compose them make
 * one; its fields are private.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const port: env.Config<number> = env.port("PORT");
 * assertEquals(env.loadOrThrow(port, { source: { PORT: "80" } }), 80);
 * ```
 * @category Shapes
 */
export interface Config<T> {
  /** Tells a description from a plain object. */
  readonly "~upfront": string;
  /** Never set: it carries `T`. */
  readonly "~value"?: () => T;
}

/**
 * A {@linkcode Config}, or a plain object or tuple of shapes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { listen: [env.string("HOST"), env.port("PORT")] } satisfies env.Shape;
 * assertEquals(env.describe(shape).length, 2);
 * ```
 * @category Shapes
 */
export type Shape = Config<unknown> | readonly Shape[] | { readonly [key: string]: Shape };

/**
 * The type that a shape loads to.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { port: env.port("PORT", { default: 80 }) };
 * const expected: env.Infer<typeof shape> = { port: 80 };
 * assertEquals(env.loadOrThrow(shape, { source: {} }), expected);
 * ```
 * @category Shapes
 */
export type Infer<S> = S extends Config<infer T> ? T
  : [S, Shape[]] extends [readonly unknown[], S] ? unknown[] // Or `Infer<Shape>` would never end.
  : { -readonly [K in keyof S]: Infer<S[K]> };

/**
 * The options that every reader takes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const workers = { default: 4, description: "Threads" } satisfies env.ReaderOptions<number>;
 * assertEquals(env.loadOrThrow(env.int("WORKERS", workers), { source: {} }), 4);
 * ```
 * @category Types for options
 */
export interface ReaderOptions<T> {
  /** Used only when the variable is unset. A malformed value is still an issue. */
  readonly default?: T | undefined;
  /**
   * Defaults by mode. One applies, over `default`, only if `load` is given that `mode`. With no
   * `default`, an `undefined` here makes the variable optional in that mode.
   */
  readonly defaultIn?: Readonly<Record<string, T | undefined>> | undefined;
  /** An unset variable loads as `undefined`. */
  readonly optional?: boolean | undefined;
  /**
   * The value loads as a `Secret`, and no message contains any of it. Without this option, messages
   * hide the value where the name suggests a secret.
   */
  readonly secret?: boolean | undefined;
  /** `NAME_FILE` may name a file that contains the value. */
  readonly file?: boolean | undefined;
  /** Older names, read with a warning when the name is unset. */
  readonly aliases?: readonly string[] | undefined;
  /** An empty value is an ordinary value, and not unset. */
  readonly allowEmpty?: boolean | undefined;
  /** Shown in reports and generated files. */
  readonly description?: string | undefined;
  /** A sample value, as typed. Shown in reports and generated files. */
  readonly example?: string | undefined;
}

/**
 * A value that shows as a mask in logs and JSON. In a template it is the mask too, with a warning,
 * so use `reveal()` there, and {@linkcode secretEquals} to check a token.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = env.string("API_KEY", { secret: true });
 * const key: env.Secret<string> = env.loadOrThrow(shape, { source: { API_KEY: "abc" } });
 * assertEquals([key.toString(), key.reveal()], ["********", "abc"]);
 * ```
 * @category Secrets
 */
export interface Secret<T> {
  /** Returns the value. */
  readonly reveal: () => T;
  /** Returns the mask. */
  toString(): string;
  /** Returns the mask. */
  toJSON(): string;
}
