// What source code says about its variables. The code is read as text, and never run.
import { branchesOf } from "./branches.ts";
import type { Mention, Need } from "./mention.ts";
import { type Read, readsIn } from "./reads.ts";
import { Tokens } from "./tokens.ts";
import { literalAt, type Usage, usageOf } from "./usage.ts";

const COMPONENT = /\.(?:vue|svelte|astro)$/i;
const WITHOUT_JSX = /\.[cm]?ts$/i; // There, <T>value is a cast.

const FRONT_MATTER = /^\s*---\r?\n([^]*?)\n---([^]*)/; // Its content, and the rest of the file
const SCRIPT_TAG = /<script\b[^<>]*>|<\/script>/;
const IN_BRACES = /\{[^{}]*\}/g;

/** The code of a component: its front matter, its scripts, and the braces in its markup. */
function scriptsOf(component: string): string {
  const [, matter = "", rest = component] = FRONT_MATTER.exec(component) ?? [];
  const code = rest.split(SCRIPT_TAG).flatMap((part, i) => {
    const isScript = i % 2 === 1;
    return isScript ? [part] : part.match(IN_BRACES) ?? [];
  });
  return [matter, ...code].join("\n;");
}

/** How many uses of a constant are examined, which keeps the search linear. */
const MOST_USES = 20;

/** The index of the first of these ascending places that is after `at`, by binary search. */
function indexAfter(places: readonly number[], at: number): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle]! <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first uses of a local name after its declaration, within its block. */
function usesOf(tokens: Tokens, declared: number, block: number): number[] {
  const places = tokens.placesOf(tokens.at(declared).text);
  const first = indexAfter(places, declared);
  const end = block < 0 ? Infinity : tokens.endOf(block);
  return places.slice(first, first + MOST_USES).filter((at) =>
    at < end && !tokens.is(at - 1, ".", "?.")
  );
}

type PlacedUsage = Usage & { readonly at: number };

/** The usage of the read itself, then that of each use of the constant that gets its value. */
function usagesOf(tokens: Tokens, read: Read): PlacedUsage[] {
  const { form, start, defaultAt } = read;
  const own: Usage = form === "binding" ? { constant: start } : usageOf(tokens, read);
  if (form === "demand") own.isChecked = true;
  if (form === "test" || defaultAt !== undefined) own.isOptional = true;
  if (defaultAt !== undefined) own.fallback = literalAt(tokens, defaultAt)?.text;
  if (own.constant === undefined) return [{ ...own, at: start }];

  const { parent } = tokens.at(own.constant);
  const block = form === "binding" ? tokens.at(parent).parent : parent;
  const later = usesOf(tokens, own.constant, block)
    .map((at) => ({ ...usageOf(tokens, { start: at, end: at }), at }));
  return [{ ...own, at: start }, ...later];
}

/** A check or a `!` in a branch proves nothing about the programs that do not take the branch. */
function needOf(usages: PlacedUsage[], tokens: Tokens, branches: boolean[]): Need | undefined {
  // The place of a check is that of its `if` or its `assert`.
  const check = usages.filter(({ isChecked }) => isChecked)
    .map(({ at }) => tokens.is(tokens.at(at).parent, "(") ? tokens.at(at).parent : at)
    .find((at) => !branches[at]);
  if (check !== undefined) return tokens.at(check).parent < 0 ? "checked at start" : "asserted";
  if (usages.some(({ isOptional }) => isOptional)) return "handled if missing";
  return usages.some(({ isAsserted, at }) => isAsserted && !branches[at]) ? "asserted" : undefined;
}

export function mentionsInCode(path: string, source: string): Mention[] {
  if (!/env|config/i.test(source)) return [];
  const isComponent = COMPONENT.test(path);
  const tokens = isComponent
    ? new Tokens(scriptsOf(source), false)
    : new Tokens(source, !WITHOUT_JSX.test(path));
  const branches = branchesOf(tokens);
  return readsIn(tokens).map((read) => {
    const usages = usagesOf(tokens, read);
    return {
      name: read.name,
      from: "code",
      text: "",
      need: needOf(usages, tokens, branches),
      type: usages.find(({ type }) => type)?.type,
      fallback: usages.find(({ fallback }) => fallback)?.fallback,
    };
  });
}

const SCHEMA_LIBRARY = /["'](?:@t3-oss\/env-\w+|(?:npm:|jsr:@zod\/)?zod(?:[@/][\w.^]+)?)["']/;
const SCHEMA_OF_VARIABLE = /\b[A-Z][A-Z\d_]+: z\b/;

/** Whether a file already describes variables with zod, alone or through t3-env. */
export function hasSchemas(source: string): boolean {
  return SCHEMA_LIBRARY.test(source) && SCHEMA_OF_VARIABLE.test(source) && /\benv\b/i.test(source);
}
