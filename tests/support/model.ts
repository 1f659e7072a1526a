// Generated shapes and sources, and what the rules of docs/env.md say that they load to. The rules
// are written here without the library's help.
import { env, validate } from "@upfront/core";
import { stringify } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { z } from "zod";

export const FAILS = Symbol("the load fails");

/** Each reader, what it makes of a text, and a default. */
const READERS = {
  string: [env.string, (text: string) => text, "d"],
  int: [env.int, (text: string) => /^\d+$/.test(text) ? Number(text) : FAILS, 9],
  flag: [env.flag, (text: string) => ({ 0: false, 1: true })[text] ?? FAILS, true],
  list: [env.list, (text: string) => text.trim() ? [text] : [], ["d"]],
} as const;

const digits = z.string().regex(/^\d+$/).transform(Number);
/** Schemas that read as `int` does with the option of that name. */
const SCHEMAS = { required: digits, default: digits.default(9), optional: digits.optional() };

interface Variable {
  type: "variable";
  name: string;
  reader: keyof typeof READERS;
  options: Partial<Record<(typeof OPTIONS)[number], true>>;
}
type Model =
  | Variable
  | { type: "schema"; name: string; unset: keyof typeof SCHEMAS }
  | { type: "record" | "tuple" | "firstOf"; parts: Model[] }
  | { type: "optional" | "map" | "refine" | "prefix" | "isSet"; inner: Model }
  | { type: "when" | "variant"; name: string; inner: Model };

const OPTIONS = [
  "default",
  "defaultIn",
  "optionalIn",
  "optional",
  "allowEmpty",
  "file",
  "aliases",
  "secret",
] as const;
const names = fc.constantFrom("A", "B", "C");
const variables = fc.record({
  type: fc.constant("variable"),
  name: names,
  reader: fc.constantFrom(...Object.keys(READERS)),
  options: fc.subarray([...OPTIONS]).map((all) => Object.fromEntries(all.map((it) => [it, true]))),
});

export const models = fc.letrec((tie) => ({
  model: fc.oneof(
    { maxDepth: 3 },
    variables,
    fc.record({
      type: fc.constant("schema"),
      name: names,
      unset: fc.constantFrom(...Object.keys(SCHEMAS)),
    }),
    fc.record({
      type: fc.constantFrom("record", "tuple", "firstOf", "firstOf"),
      parts: fc.array(tie("model"), { minLength: 1, maxLength: 3 }),
    }),
    fc.record({
      type: fc.constantFrom("optional", "map", "refine", "prefix", "isSet"),
      inner: tie("model"),
    }),
    fc.record({ type: fc.constantFrom("when", "variant"), name: names, inner: tie("model") }),
  ),
})).model as fc.Arbitrary<Model>;

export function shapeOf(model: Model): env.Shape {
  switch (model.type) {
    case "variable": {
      const { name, options } = model;
      const [reader, , fallback] = READERS[model.reader];
      return (reader as (name: string, options: object) => env.Shape)(name, {
        ...options,
        default: options.default && fallback,
        defaultIn: {
          ...options.defaultIn && { test: fallback },
          ...options.optionalIn && { live: undefined },
        },
        aliases: options.aliases && [`${name}_OLD`],
      });
    }
    case "schema":
      return env.schemas({ [model.name]: SCHEMAS[model.unset] })[model.name]!;
    case "firstOf":
      return env.firstOf(...model.parts.map(shapeOf));
    case "isSet":
      return env.isSet(shapeOf(model.inner));
    case "record":
      return { ...model.parts.map(shapeOf) as object };
    case "tuple":
      return model.parts.map(shapeOf);
    case "optional":
      return env.optional(shapeOf(model.inner));
    case "map":
      return env.map(shapeOf(model.inner), (value) => [value]);
    case "refine":
      return env.refine(shapeOf(model.inner), validate.check((value) => value !== 0, "is 0"));
    case "prefix":
      return env.prefix("P_", shapeOf(model.inner));
    case "when":
      return env.when(env.flag(model.name, { default: true }), shapeOf(model.inner));
    case "variant":
      return env.variant(model.name, { 0: {}, 1: { inner: shapeOf(model.inner) } }, {
        default: "1",
      });
  }
}

/** The highest source comes first. `NAME_FILE` has the text of the file that it names. */
export interface Setup {
  sources: Record<string, string>[];
  mode: string | undefined;
  /** In the last alternative of a `firstOf` of which none is set, an empty text is not enough. */
  isLastResort?: boolean;
}

const KEYS = ["", "P_"].flatMap((prefix) =>
  ["A", "B", "C"].flatMap((name) => ["", "_FILE", "_OLD"].map((end) => prefix + name + end))
);
const texts = fc.constantFrom("", "", "0", "1", "1", "1", "7", "x", " ");
export const setups: fc.Arbitrary<Setup> = fc.record({
  sources: fc.array(fc.dictionary(fc.constantFrom(...KEYS), texts, { maxKeys: 9 }), {
    minLength: 1,
    maxLength: 3,
  }),
  mode: fc.constantFrom(undefined, "test", "live"),
});

/** Writes a setup's files into a folder, and returns the options that load from it. */
export function written({ sources }: Setup, folder: string) {
  function write(name: string, text: string) {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
    return `${folder}/${name}`;
  }
  const [source, ...files] = sources.map((values, i) =>
    Object.fromEntries(
      Object.entries(values).map((
        [key, text],
      ) => [key, key.endsWith("_FILE") ? write(`${key}${i}`, text) : text]),
    )
  );
  return {
    source: source!,
    files: files.map((it, i) => write(`${i}.env`, stringify(it))).reverse(),
  };
}

/** A loaded value, with each secret as `{ secret }`. */
export function opened(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(opened);
  if ("reveal" in value) return { secret: Object(value).reveal() };
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, opened(part)]));
}

/** The texts for a variable, in the order of precedence. */
function candidates({ name, options }: Variable, { sources }: Setup, prefix: string) {
  return sources.flatMap((source) => {
    const own = source[prefix + name];
    const mounted = options.file && source[`${prefix}${name}_FILE`];
    const alias = options.aliases && source[`${prefix}${name}_OLD`];
    const first = mounted === undefined ? { text: own } : { text: own ? FAILS : mounted, mounted };
    return [first, { text: alias }].filter(({ text }) => text !== undefined);
  }) as { text: string | typeof FAILS; mounted?: string }[];
}

function variableValue(model: Variable, setup: Setup, prefix: string): unknown {
  const { reader, options } = model;
  const [, read, fallback] = READERS[reader];
  const wrap = (value: unknown) => options.secret && value !== FAILS ? { secret: value } : value;
  const all = candidates(model, setup, prefix).map(({ text }) => text);
  const text = all.find((text) => text !== "" || options.allowEmpty);
  if (text === FAILS) return FAILS;
  if (text === "" && options.optional && read(text) === FAILS) return undefined;
  if (text !== undefined) return wrap(read(text));
  if (options.default || options.defaultIn && setup.mode === "test") return wrap(fallback);
  if (options.optional || options.optionalIn && setup.mode === "live") return undefined;
  const readsEmpty = reader === "string" && !options.secret && !setup.isLastResort;
  return all.length > 0 && readsEmpty ? "" : FAILS;
}

const switchOf = (name: string): Variable => ({
  type: "variable",
  name,
  reader: "flag",
  options: { default: true },
});

function asVariable({ name, unset }: Model & { type: "schema" }): Variable {
  return { type: "variable", name, reader: "int", options: { [unset]: true } };
}

function isSet(model: Model, setup: Setup, prefix: string): boolean {
  if (model.type === "schema") return isSet(asVariable(model), setup, prefix);
  if (model.type === "variable") {
    return candidates(model, setup, prefix).some(({ text, mounted }) =>
      text !== "" || model.options.allowEmpty || mounted !== undefined
    );
  }
  if ("parts" in model) return model.parts.some((part) => isSet(part, setup, prefix));
  if ("name" in model && isSet(switchOf(model.name), setup, prefix)) return true;
  return isSet(model.inner, setup, model.type === "prefix" ? `${prefix}P_` : prefix);
}

export function valueOf(model: Model, setup: Setup, prefix = ""): unknown {
  if (model.type === "variable") return variableValue(model, setup, prefix);
  if (model.type === "schema") return variableValue(asVariable(model), setup, prefix);
  if (model.type === "firstOf") {
    const chosen = model.parts.find((part) => isSet(part, setup, prefix));
    if (chosen) return valueOf(chosen, setup, prefix);
    return valueOf(model.parts.at(-1)!, { ...setup, isLastResort: true }, prefix);
  }
  if ("parts" in model) {
    const values = model.parts.map((part) => valueOf(part, setup, prefix));
    if (values.includes(FAILS)) return FAILS;
    return model.type === "tuple" ? values : { ...values };
  }
  const inner = valueOf(model.inner, setup, model.type === "prefix" ? `${prefix}P_` : prefix);
  const unlessFailed = (value: unknown) => inner === FAILS ? FAILS : value;
  switch (model.type) {
    case "prefix":
      return inner;
    case "map":
      return unlessFailed([inner]);
    case "refine":
      return inner === 0 ? FAILS : inner;
    case "isSet":
      return isSet(model.inner, setup, prefix);
    case "optional":
      return isSet(model.inner, setup, prefix) ? inner : undefined;
  }
  const on = variableValue(switchOf(model.name), setup, prefix);
  if (on === FAILS) return FAILS;
  if (model.type === "when") return on ? inner : undefined;
  return on ? unlessFailed({ kind: "1", inner }) : { kind: "0" };
}
