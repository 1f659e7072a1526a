// Makes the nodes of variables.
import type { Mismatch } from "../parse/mismatch.ts";
import type { Format, WritableFormat } from "./format.ts";
import type { Config, ReaderOptions } from "./public_types.ts";
import type { Optional, Reader } from "./reader_types.ts";
import { config } from "./tree.ts";

/** The cast is for programs without `strictNullChecks`, where `??` does not remove `void`. */
function orEmpty(options: Optional<ReaderOptions<unknown>>): ReaderOptions<unknown> {
  return (options ?? {}) as ReaderOptions<unknown>;
}

export function variable<T>(
  name: string,
  format: Format,
  options: Optional<ReaderOptions<unknown>>,
): Config<T> {
  if (typeof name !== "string") throw new TypeError("A reader needs the name of its variable");
  return config({ "~upfront": "variable", name, format, options: orEmpty(options) });
}

/** Makes the reader of a format. Its value and its options have the format's types. */
export function reader<T, Extra>(format: WritableFormat<T, Extra>): Reader<T, Extra> {
  return (name, options) => variable(name, format, options);
}

/** Like `reader`, but a default may also be text, which the format reads. */
export function readerWithTextDefaults<Extra>(
  format: Format<number, Extra>,
): Reader<number, Extra, number | string> {
  return (name, given) => {
    const options = orEmpty(given);
    function read(value: unknown): unknown {
      if (typeof value !== "string") return value;
      const parsed = format.parse(value, options as Extra);
      if (parsed.ok === true) return parsed.value;
      const { expected, hint } = parsed.error[0] as Mismatch;
      throw new TypeError(`A default of ${name} must be ${expected}${hint ? `; ${hint}` : ""}`);
    }
    const byMode = Object.entries(options.defaultIn ?? {}).map(([mode, it]) => [mode, read(it)]);
    const defaults = { default: read(options.default), defaultIn: Object.fromEntries(byMode) };
    // A default that was written as text, or is `undefined`, cannot be in the wrong unit.
    const written = [options.default, ...Object.values(options.defaultIn ?? {})];
    const noteOnDefault: Format<number, Extra>["noteOnDefault"] = (value, all) =>
      typeof value === "number" && written.includes(value)
        ? format.noteOnDefault?.(value, all)
        : undefined;
    return variable(name, { ...format, noteOnDefault } as Format, { ...options, ...defaults });
  };
}
