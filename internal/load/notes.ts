// Finds values that load, and are probably not what the user meant. A false alarm costs more than a
// missing note, so each check stays quiet in doubt. None of them needs a permission.
import { assignedKeys, wholeReference } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import type { VariableNode } from "../shape/nodes.ts";
import type { Shape } from "../shape/public_types.ts";
import { fallbackOf, namesOf, variablesIn } from "../shape/tree.ts";
import { type Found, isFault, type Sources, textOf } from "../sources/open.ts";
import { findRank, lookUpName } from "../sources/precedence.ts";
import { lineOf } from "./files.ts";
import type { Detail, Observation } from "./findings.ts";
import { isClearTypo, isSameMode } from "./near_misses.ts";
import type { Context } from "./outcome.ts";

/** A note, and the line to point to. */
type Note = Detail & { readonly entry?: Entry | undefined };

function observed(variable: VariableNode, notes: readonly (Note | undefined)[]): Observation[] {
  return notes.filter((note) => note !== undefined).map(({ entry, ...detail }) => (
    { ...detail, variable, at: { name: variable.name, entry } }
  ));
}

/** `CHANNEL = #alerts` */
function valueInComment({ name }: VariableNode, { sources }: Context): Note | undefined {
  const entry = sources.links.latest.get(name);
  return entry?.form === "word after #" ? { type: "value in a comment", entry } : undefined;
}

// A variable that is set

/** `run` and other loaders copy a file's values into the environment, without their quotes. */
function isQuotedInAFile(name: string, text: string, { fileSources, links }: Sources): boolean {
  return fileSources.some((source, i) => {
    const entry = links.byFile[i]!.get(name);
    return entry?.form === "quoted" && textOf(source.get(name)) === text;
  });
}

/** Compose reads `TOKEN=  # set this` as the value `# set this`. A comment has only one line. */
export function isStrayComment({ name, text, entry, path }: Found, sources: Sources): boolean {
  const isFromEnvironment = entry === undefined && path === undefined;
  if (!isFromEnvironment || !text.startsWith("# ") || text.trimEnd().includes("\n")) return false;
  return !isQuotedInAFile(name, text, sources);
}

/** The environment has an earlier file's value, and so hides that of a later file. */
function preloaded({ name, text }: Found, { sources }: Context): Note | undefined {
  const lines = sources.links.byFile.map((entries, i) => {
    const entry = entries.get(name);
    return { entry, value: entry && textOf(sources.passive.fileSources[i]?.get(name)) };
  }).filter(({ value }) => value);
  const lower = lines.find(({ value }) => value === text);
  const highest = lines.at(-1);
  if (!lower?.entry || !highest || highest.value === text) return undefined;
  return { type: "preloaded", lower: lineOf(lower.entry), entry: highest.entry };
}

/** `PATH=./bin:$PATH`, where the environment wins over the line. */
function unusedExtension({ name, text }: Found, { sources }: Context): Note | undefined {
  const entry = sources.links.latest.get(name);
  const parts = entry?.parts ?? [];
  const extendsItself = parts.some((part) => typeof part !== "string" && part.name === name);
  const addsText = parts.some((part) => typeof part === "string" && !text.includes(part));
  return extendsItself && addsText ? { type: "unused extension", entry } : undefined;
}

/** The place of an entry's file among the files. */
function indexOfFile(entry: Entry, { links }: Sources): number {
  return links.byFile.findIndex((entries) => entries.get(entry.key) === entry);
}

/** A later file has `REGOIN`. A key that is beside the right one is another tool's. */
function typoInLaterFile(used: Entry, { sources, nearMisses }: Context): Note | undefined {
  const { byFile } = sources.links;
  const at = indexOfFile(used, sources);
  if (at === byFile.length - 1) return undefined;
  const entry = nearMisses.inFiles(used.key)?.entry;
  if (!entry || !isClearTypo(used.key, entry.key) || entry.text === used.text) return undefined;
  const isOnlyLater = byFile.findIndex((entries) => entries.has(entry.key)) > at;
  if (!isOnlyLater || entry.text === "") return undefined;
  return { type: "typo in a later file", key: entry.key, used: lineOf(used), entry };
}

/** A later file has `NAME=`, or passes on an unset variable, so an earlier file's value is used. */
function skippedBlank(used: Entry, variable: VariableNode, { sources }: Context): Note | undefined {
  const at = indexOfFile(used, sources);
  const entry = sources.passive.fileSources.slice(at + 1)
    .flatMap((source) => namesOf(variable).map((name) => source.get(name)))
    .findLast((answer): answer is Found => textOf(answer)?.trim() === "")?.entry;
  const hasOwnNote = entry?.form === "word after #";
  return entry && !hasOwnNote ? { type: "skipped blank", used: lineOf(used), entry } : undefined;
}

/** The notes on where a text comes from, in a load that has files. */
export function notesOnOrigin(
  found: Found,
  variable: VariableNode,
  context: Context,
): Observation[] {
  if (found.path !== undefined) return [];
  const notes = found.entry
    ? [
      typoInLaterFile(found.entry, context),
      skippedBlank(found.entry, variable, context),
      valueInComment(variable, context),
    ]
    : [preloaded(found, context) ?? unusedExtension(found, context)];
  return observed(variable, notes);
}

// A variable that is not set

/** `PORT` for `SHOP_PORT`. Beside the prefix of a small group, it is another tool's key. */
function withoutPrefix(variable: VariableNode, context: Context): Note | undefined {
  const { name, prefix, format, options } = variable;
  const { sources, nearMisses } = context;
  const entry = prefix ? sources.links.latest.get(name.slice(prefix.length)) : undefined;
  if (!entry?.text || nearMisses.isDeclared(entry.key)) return undefined;
  const { variables } = nearMisses;
  const sharing = variables.filter((it) => it.prefix === prefix);
  const hasRival = variables.some((it) => it.name !== name && it.name === it.prefix + entry.key);
  if (sharing.length * 2 < variables.length || hasRival) return undefined;
  const fits = entry.parts !== undefined || format.parse(entry.text, options).ok;
  return fits ? { type: "without prefix", key: entry.key, entry } : undefined;
}

/** `LIMIT=${MAX_LIMT}` */
function typoInReference({ name }: VariableNode, context: Context): Note | undefined {
  const { sources, nearMisses } = context;
  const entry = sources.links.latest.get(name);
  const reference = entry && wholeReference(entry)?.name;
  if (!reference || reference === name) return undefined;
  const passedOn = lookUpName(name, sources.passive);
  if (isFault(passedOn) || !passedOn?.isUnset) return undefined;
  const declared = nearMisses.variables.map((it) => it.name);
  const key = [...assignedKeys(sources.links), ...declared, ...sources.environment.names()]
    .find((it) => isClearTypo(reference, it) && textOf(lookUpName(it, sources.passive)));
  return key ? { type: "typo in a reference", reference, key, entry } : undefined;
}

/** `prod` for `production`, unless some variable knows the mode as it is given. */
function typoInMode({ options }: VariableNode, { mode, nearMisses }: Context): Note | undefined {
  if (!mode || !options.defaultIn || Object.hasOwn(options.defaultIn, mode)) return undefined;
  const meant = Object.keys(options.defaultIn).find((it) => isSameMode(mode, it));
  if (!meant) return undefined;
  const isKnown = nearMisses.variables.some((it) =>
    Object.hasOwn(it.options.defaultIn ?? {}, mode)
  );
  return isKnown ? undefined : { type: "typo in the mode", mode, meant };
}

/** These are settings of their own, which other tools read. */
const OWN_FILE_SETTING = /(?:^|_)(?:LOG|PID|ENV|LOCK|COMPOSE|SSL_CERT)$/;

/** `BANNER_FILE`, for a reader without `file: true`. */
function unreadFileName(variable: VariableNode, context: Context): Note | undefined {
  const { name, format, options } = variable;
  if (options.file || format.reads === "a switch") return undefined;
  const found = lookUpName(`${name}_FILE`, context.sources.passive);
  if (isFault(found) || !found?.text || OWN_FILE_SETTING.test(name)) return undefined;
  if (context.nearMisses.isDeclared(found.name)) return undefined;
  return { type: "unread file name", entry: found.entry };
}

/** `NAME=shopPORT=9000` */
function insideAnotherLine(variable: VariableNode, context: Context): Note | undefined {
  const { nearMisses, mode } = context;
  const entry = nearMisses.lineContaining(variable.name);
  if (!entry) return undefined;
  // For a secret, there is a warning on the line or a problem with the variable.
  const isReported = nearMisses.joinedSecret(entry) === variable.name &&
    (nearMisses.isDeclared(entry.key) || !fallbackOf(variable, mode));
  return isReported ? undefined : { type: "inside another line", key: entry.key, entry };
}

const ON_UNSET = [
  valueInComment,
  withoutPrefix,
  typoInReference,
  typoInMode,
  unreadFileName,
  insideAnotherLine,
];

export function notesOnUnset(variable: VariableNode, context: Context): Observation[] {
  return observed(variable, ON_UNSET.map((check) => check(variable, context)));
}

// Alternatives

/** An alternative was chosen, although a higher source sets a later one. */
export function notesOnChoice(chosen: Shape, later: Shape, { sources }: Context): Observation[] {
  if (sources.files.length === 0) return [];
  const { passive, links } = sources;
  const own = variablesIn(chosen);
  const ownNames = own.flatMap(namesOf);
  const rank = findRank(ownNames, passive);
  const key = variablesIn(later).flatMap(namesOf).find((name) => findRank([name], passive) < rank);
  const variable = own.find((it) => findRank(namesOf(it), passive) === rank);
  if (!key || !variable) return [];
  const winner = lookUpName(key, passive);
  const ignored = isFault(winner) ? undefined : winner?.entry;
  if (passive.inTurn[rank] === passive.environment) {
    return observed(variable, [{ type: "overridden alternative", key, entry: ignored }]);
  }
  const entry = namesOf(variable).map((name) => links.latest.get(name)).find(Boolean);
  const higher = ignored && lineOf(ignored);
  return observed(variable, [{ type: "ignored alternative", key, higher, entry }]);
}
