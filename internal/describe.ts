// A shape as a flat list of plain data.
import { attempt, unwrapOr } from "../fp.ts";
import { expectation } from "./format.ts";
import { Names } from "./names.ts";
import { credentialsIn } from "./secret.ts";
import { declaredIn, type Shape, type VariableNode } from "./shape.ts";

/**
 * One variable of a shape, as {@linkcode describe} lists it.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const listed: env.Variable[] = env.describe(env.duration("TIMEOUT", { default: 5000 }));
 * assertEquals([listed[0]?.required, listed[0]?.default], [false, "5s"]);
 * ```
 */
export interface Variable {
  /** With any prefix. */
  readonly name: string;
  /** The name of its reader, such as "port". */
  readonly type: string;
  /** What a value looks like, such as "a port from 0 to 65535". Empty for a custom parser. */
  readonly expected: string;
  /** It has no `default` and is not `optional`, so it must be set where `condition` holds. */
  readonly required: boolean;
  /** It loads to a `Secret`. */
  readonly secret: boolean;
  /** The default as one would type it, or `null` if it is secret or no text gives it. */
  readonly default?: string | null;
  /** The defaults by mode, written like `default`. */
  readonly defaultIn: Readonly<Record<string, string | null>>;
  /** Its older names. */
  readonly aliases: readonly string[];
  /** `NAME_FILE` may name a file that holds the value. */
  readonly file: boolean;
  /** An empty value is an ordinary value. */
  readonly allowEmpty: boolean;
  /** As declared. */
  readonly description?: string;
  /** As declared. */
  readonly example?: string;
  /** When it is read, such as "STORAGE is s3". Absent if it always is. */
  readonly condition?: string;
}

/** The text that gives `value`, proved by reading it back, or `null`. */
export function asTyped({ format, options }: VariableNode, value: unknown): string | null {
  const typed = attempt(() => {
    const text = (format.write ?? String)(value);
    const back = format.parse(text, options);
    const same = back.ok &&
      (back.value === value || JSON.stringify(back.value) === JSON.stringify(value));
    return same && !/\[object |\0/.test(text) ? text : null;
  });
  return unwrapOr(typed, null);
}

/**
 * Lists the variables of a shape, those of every branch too, without reading any.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const tls = env.when(env.flag("TLS"), env.string("CERT"));
 * const rows = env.describe(tls).map(({ name, condition }) => [name, condition]);
 * assertEquals(rows, [["TLS", undefined], ["CERT", "TLS is true"]]);
 * ```
 */
export function describe(shape: Shape): Variable[] {
  const names = new Names(shape);
  return declaredIn(shape).map(({ variable, conditions }) => {
    const { name, format, options } = variable;
    const { description, example, defaultIn = {} } = options;
    const show = (value: unknown) => {
      const text = names.isSecret(name) ? null : asTyped(variable, value);
      return text !== null && credentialsIn(text).length === 0 ? text : null;
    };
    return {
      name,
      type: format.type,
      expected: expectation(format, options),
      required: options.default === undefined && !options.optional,
      secret: options.secret === true,
      ...options.default !== undefined && { default: show(options.default) },
      defaultIn: Object.fromEntries(Object.entries(defaultIn).map(([mode, v]) => [mode, show(v)])),
      aliases: [...options.aliases ?? []],
      file: options.file === true,
      allowEmpty: options.allowEmpty === true,
      ...description && { description },
      ...example && { example },
      ...conditions.length > 0 && { condition: conditions.map((text) => text()).join(" and ") },
    };
  });
}
