// Where code reads a variable, in each of the usual ways.
import type { Tokens } from "./tokens.ts";

/** The tokens from `start` to `end`, inclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Read extends Span {
  readonly name: string;
  readonly form:
    /** The span is an expression with the variable's value. */
    | "value"
    /** The span is a local name that gets the value, in a destructuring or an import. */
    | "binding"
    /** `Deno.env.has` */
    | "test"
    /** NestJS's `getOrThrow` */
    | "demand";
  /** Where a default starts, in `{ A = 1 }` or `get("A", 1)`. */
  readonly defaultAt?: number | undefined;
}

const ANY_NAME = /^[\w.-]+$/;
/** Where the object may have other members too, as NestJS's config has `app.port`. */
const UPPER_NAME = /^[A-Z][A-Z\d_]*$/;
/** Vite sets these itself. */
const VITE_NAMES = ["MODE", "DEV", "PROD", "SSR", "BASE_URL"];
const CONFIG_SERVICE = /^_?config(?:Service)?$/i;

/** An expression for the whole environment, and the names that it may have. */
interface Environment extends Span {
  readonly has: (name: string) => boolean;
}

const hasAny = (name: string): boolean => ANY_NAME.test(name);
const hasUpper = (name: string): boolean => UPPER_NAME.test(name);
const hasOfVite = (name: string): boolean => hasUpper(name) && !VITE_NAMES.includes(name);

/** The expression that has the word `env` at this place. */
function environmentAt(tokens: Tokens, at: number): Environment[] {
  if (tokens.spells(at - 2, "process", ".") || tokens.spells(at - 2, "Bun", ".")) {
    return [{ start: at - 2, end: at, has: hasAny }];
  }
  if (tokens.spells(at - 4, "import", ".", "meta", ".")) {
    return [{ start: at - 4, end: at, has: hasOfVite }];
  }
  const isCopy = tokens.spells(at - 2, "Deno", ".", "env", ".", "toObject", "(", ")");
  return isCopy ? [{ start: at - 2, end: at + 4, has: hasAny }] : [];
}

/** One entry of `{ a, b: c, d = 1 }` or `{ a, b as c }`. */
interface Entry {
  readonly key: string;
  /** The place of its local name. */
  readonly local: number;
}

function entriesOf(tokens: Tokens, brace: number): Entry[] {
  return tokens.inside(brace).filter((at) => tokens.is(at - 1, "{", ",")).map((at) => ({
    key: tokens.stringAt(at) ?? tokens.at(at).text,
    local: tokens.is(at + 1, ":", "as") ? at + 2 : at,
  })).filter(({ key }) => key !== "...");
}

/** The entries of each `import { … } from` a module whose name matches. */
function importsFrom(tokens: Tokens, module: RegExp): Entry[] {
  return tokens.placesOf("from")
    .filter((at) => tokens.is(at - 1, "}") && module.test(tokens.stringAt(at + 1) ?? ""))
    .flatMap((at) => entriesOf(tokens, tokens.at(at - 1).partner ?? at));
}

/** Every expression for the environment, also under a local name. */
function environmentsIn(tokens: Tokens): Environment[] {
  const direct = tokens.placesOf("env").flatMap((at) => environmentAt(tokens, at));
  const assigned = direct
    .filter(({ start, end }) => tokens.is(start - 1, "=") && !tokens.is(end + 1, ".", "?.", "["))
    .map(({ start }) => start - 2);
  const imported = importsFrom(tokens, /^(?:(?:node:)?process|\$env\/dynamic\/\w+)$/)
    .filter(({ key }) => key === "env")
    .map(({ local }) => local);
  const aliases = new Set([...assigned, ...imported].map((at) => tokens.at(at).text));
  const aliased = [...aliases].flatMap((alias) => tokens.placesOf(alias))
    .filter((at) => !tokens.is(at - 1, ".", "?."))
    .map((at) => ({ start: at, end: at, has: hasUpper }));
  return [...direct, ...aliased];
}

function bindingOf(tokens: Tokens, { key, local }: Entry): Read {
  const defaultAt = tokens.is(local + 1, "=") ? local + 2 : undefined;
  return { name: key, form: "binding", start: local, end: local, defaultAt };
}

/** `env.A`, `env["A"]` or `const { A } = env` */
function readsOf(tokens: Tokens, { start, end }: Environment): Read[] {
  const bracket = tokens.is(end + 1, "?.") ? end + 2 : end + 1;
  if (tokens.is(bracket, "[")) {
    const name = tokens.is(bracket + 2, "]") ? tokens.stringAt(bracket + 1) : undefined;
    return name ? [{ name, form: "value", start, end: bracket + 2 }] : [];
  }
  if (tokens.spells(end + 1, ".")) {
    const isMethod = tokens.is(end + 3, "(") && !tokens.at(end + 3).startsLine;
    return isMethod ? [] : [{ name: tokens.at(end + 2).text, form: "value", start, end: end + 2 }];
  }
  if (!tokens.spells(start - 2, "}", "=")) return [];
  return entriesOf(tokens, tokens.at(start - 2).partner ?? start).map((it) =>
    bindingOf(tokens, it)
  );
}

/** The longest list of type arguments to skip, as in `get<string | undefined>(`. */
const MOST_TYPE_TOKENS = 12;

/** `Deno.env.get("A")` or `configService.get("A")`, where the method's name is at this place. */
function callAt(tokens: Tokens, at: number, form: Read["form"]): Read[] {
  let open = at + 1;
  if (tokens.is(open, "<")) {
    while (open < at + MOST_TYPE_TOKENS && !tokens.is(open, "(")) {
      open++;
    }
  }
  const name = tokens.stringAt(open + 1);
  if (!name || !tokens.is(open, "(") || !tokens.is(open + 2, ")", ",")) return [];
  const end = tokens.endOf(open);
  if (tokens.spells(at - 4, "Deno", ".", "env", ".")) {
    return hasAny(name) ? [{ name, form, start: at - 4, end }] : [];
  }
  const isOfNest = CONFIG_SERVICE.test(tokens.at(at - 2).text) && tokens.spells(at - 1, ".");
  if (!isOfNest || !hasUpper(name)) return [];
  const hasDefault = tokens.is(open + 2, ",") && !tokens.is(open + 3, ")", "{"); // Not { infer: true }
  const start = tokens.spells(at - 4, "this", ".") ? at - 4 : at - 2;
  return [{ name, form, start, end, defaultAt: hasDefault ? open + 3 : undefined }];
}

function isWrite(tokens: Tokens, { form, start, end }: Read): boolean {
  return form === "value" && (tokens.is(end + 1, "=") || tokens.is(start - 1, "delete"));
}

export function readsIn(tokens: Tokens): Read[] {
  const calls = (method: string, form: Read["form"]) =>
    tokens.placesOf(method).flatMap((at) => callAt(tokens, at, form));
  return [
    ...environmentsIn(tokens).flatMap((it) =>
      readsOf(tokens, it).filter(({ name }) => it.has(name))
    ),
    ...importsFrom(tokens, /^\$env\/static\/\w+$/).map((it) => bindingOf(tokens, it)),
    ...calls("get", "value"),
    ...calls("has", "test"),
    ...calls("getOrThrow", "demand"),
  ].filter((read) => !isWrite(tokens, read)).sort((a, b) => a.start - b.start);
}
