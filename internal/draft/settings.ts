// Weighs the mentions of each variable, and decides how to declare it.
import { byName } from "../generate/sections.ts";
import type { Format } from "../shape/format.ts";
import * as formats from "../shape/formats.ts";
import type { Sources } from "../sources/open.ts";
import type { Mention, Need } from "./mention.ts";
import { readerFor, readerForSecret } from "./reader.ts";
import { Secrets } from "./secrets.ts";

export type Value = string | number | boolean | readonly string[];

export interface Setting {
  readonly name: string;
  /** The name of a function of `env`. */
  readonly reader: string;
  /** The values of `oneOf`. */
  readonly choices: readonly string[] | undefined;
  readonly options: {
    readonly secret: true | undefined;
    readonly optional: true | undefined;
    readonly default: Value | undefined;
    readonly description: string | undefined;
    readonly example: string | undefined;
  };
  /** It is optional only because nothing shows that it is required. */
  readonly isUnproven: boolean;
}

/** The lines that have a value. One that is in force beats one that is commented out. */
function withValues(mentions: readonly Mention[]): Mention[] {
  const valued = mentions.filter(({ text, written }) => text.trim() !== "" || written);
  const inForce = valued.filter(({ isCommented }) => !isCommented);
  return inForce.length > 0 ? inForce : valued;
}

/** The code's default, or else a comment's. There is none if two reads disagree. */
function fallbackOf(mentions: readonly Mention[]): string | undefined {
  // A comment may only describe the default, as in "defaults to GitHub" for a URL.
  const isPlausible = ({ from, name, fallback = "" }: Mention) =>
    from === "code" || readerFor(name, []).parse(fallback).ok;
  const all = mentions.filter((it) => it.fallback?.trim() && isPlausible(it));
  const inCode = all.filter(({ from }) => from === "code");
  const [only, ...others] = new Set((inCode.length > 0 ? inCode : all).map((it) => it.fallback));
  return others.length === 0 ? only : undefined;
}

interface Reading {
  readonly format: Format;
  readonly choices?: readonly string[];
  readonly fallback: string | undefined;
}

function readingOf(name: string, mentions: readonly Mention[]): Reading {
  const inFiles = withValues(mentions).map(({ text, written }) => written ?? text);
  const fallback = fallbackOf(mentions);
  const values = fallback === undefined ? inFiles : [...inFiles, fallback];
  const type = mentions.find((it) => it.type)?.type;
  const choices = mentions.find((it) => it.choices)?.choices;
  const format = readerFor(name, values, type);
  const fits = choices && values.every((value) => choices.includes(value));
  const isChoice = fits && !type && format !== formats.FLAG;
  if (isChoice) return { format: formats.oneOfFormat(choices), choices, fallback };
  return { format, fallback };
}

/** The first rule that applies decides. */
function requirementOf(mentions: readonly Mention[]): "required" | "optional" | "unproven" {
  const has = (need: Need) => mentions.some((it) => it.need === need);
  const lines = mentions.filter(({ from }) => from !== "code");
  const inForce = lines.filter(({ isCommented }) => !isCommented);
  const hasValue = withValues(inForce.slice(-1)).length > 0;
  if (has("checked at start") || inForce.some((it) => it.need === "called required")) {
    return "required";
  }
  if (has("called optional") || lines.length > 0 && inForce.length === 0) return "optional";
  if (mentions.some(({ fallback }) => fallback)) return "optional";
  if (has("asserted") && hasValue) return "required";
  if (has("handled if missing")) return "optional";
  return has("asserted") || hasValue ? "required" : "unproven";
}

/** A text as the `default` option takes it, or `undefined` if the reader refuses it. */
function asDefault(text: string, format: Format): Value | undefined {
  const parsed = format.parse(text);
  if (!parsed.ok || format.returnsAnyType) return undefined;
  return format === formats.DURATION || format === formats.SIZE ? text : parsed.value as Value;
}

function descriptionOf(mentions: readonly Mention[], secrets: Secrets): string | undefined {
  // A line that is commented out may only be an illustration, in a passage about something else.
  const inForce = mentions.filter(({ isCommented }) => !isCommented);
  const lines = [...inForce, ...mentions].find((it) => it.description?.length)?.description;
  return lines?.map((line) => secrets.redacted(line)).join("\n");
}

function settingOf(
  name: string,
  mentions: readonly Mention[],
  reading: Reading,
  secrets: Secrets,
): Setting {
  const isSecret = secrets.has(name);
  const format = isSecret ? readerForSecret(reading.format) : reading.format;
  const writable = (text: string | undefined) =>
    text && secrets.mayWrite(name, text) ? text : undefined;
  const requirement = requirementOf(mentions);
  const fallback = requirement === "required" ? undefined : writable(reading.fallback);
  const value = fallback === undefined ? undefined : asDefault(fallback, format);
  const isOptional = requirement !== "required" && value === undefined;
  const sample = withValues(mentions).find(({ from, text }) => from === "sample" && text.trim());
  const repeatsDefault = value !== undefined && sample?.text === fallback;
  return {
    name,
    reader: format.type,
    choices: isSecret ? undefined : reading.choices,
    options: {
      secret: isSecret || undefined,
      optional: isOptional || undefined,
      default: value,
      description: descriptionOf(mentions, secrets),
      example: repeatsDefault ? undefined : writable(sample?.text),
    },
    isUnproven: requirement === "unproven",
  };
}

/** `sources` have all the .env files that the mentions are from. */
export function settingsOf(mentions: readonly Mention[], sources: Sources): Setting[] {
  const named = byName(mentions);
  const readings = new Map(Array.from(named, ([name, all]) => [name, readingOf(name, all)]));
  const readers = new Map(Array.from(readings, ([name, { format }]) => [name, format]));
  const secrets = new Secrets(named, readers, sources);
  return [...named]
    .filter(([, all]) => !all.every((mention) => secrets.isPastedKey(mention)))
    .map(([name, all]) => settingOf(name, all, readings.get(name)!, secrets));
}
