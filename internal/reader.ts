// How a reader's options become the type that it loads to.
import type { Secret } from "./secret.ts";
import { type Config, config, type Format, type ReaderOptions } from "./shape.ts";

/** @internal No options. */
export type None = Record<never, never>;

/** @internal The options `O`, where a key outside `Allowed` is an error. */
export type Only<O, Allowed> =
  & O
  & { readonly [K in Exclude<keyof O, keyof Allowed>]: never };

/** @internal The type of an option, or `undefined` where it is not given. */
type Given<O, K> = K extends keyof O ? O[K] : undefined;

/** @internal A `T`, as a secret if `Flag` is true. */
type Wrapped<T, Flag> = Flag extends true ? Secret<T> : T;

/** @internal `undefined`, if the options `O` let a variable load to it. */
type Absent<O> = [true, undefined] extends [Given<O, "optional">, Given<O, "default">] ? undefined
  : never;

/** @internal What a `T` loads to, given the options `O`. Inferred, so that hover text spells it out. */
export type Loaded<T, O> = Wrapped<T, Given<O, "secret">> | Absent<O> extends infer Plain ? Plain
  : never;

/** @internal Describes one variable of type `T`. `Extra` are the options of this reader alone. */
export interface Reader<T, Extra = None> {
  <const O extends ReaderOptions<T> & Extra = None & Extra>(
    name: string,
    options?: Only<O, ReaderOptions<T> & Extra>,
  ): Config<Loaded<T, O>>;
}

export function variable<T>(
  name: string,
  format: Format,
  options: ReaderOptions<unknown> = {},
): Config<T> {
  if (typeof name !== "string") throw new TypeError("A reader needs the name of its variable");
  return config({ "~upfront": "variable", name, format, options });
}

export function reader<T, Extra = None>(format: Format): Reader<T, Extra> {
  return (name, options) => variable(name, format, options);
}
