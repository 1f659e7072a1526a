// Mentions to settings, each with only what may be written down.
import { Gate } from "../report/redact.ts";
import { redactedComment } from "../report/redact_comment.ts";
import { byName } from "../generate/sections.ts";
import { variable } from "../shape/tree.ts";
import type { Sources } from "../sources/open.ts";
import type { Mention } from "./mentions.ts";
import { readerFor, readerForSecret } from "./reader.ts";

export interface Setting {
  readonly name: string;
  /** The name of a function of `env`. */
  readonly reader: string;
  readonly options: {
    readonly secret: true | undefined;
    readonly optional: true | undefined;
    readonly description: string | undefined;
    readonly example: string | undefined;
  };
}

/** The mentions of one name that decide its reader. A line that is in force beats one that is not. */
function telling(mentions: readonly Mention[]): Mention[] {
  const valued = mentions.filter(({ text, written }) => text.trim() !== "" || written);
  const inForce = valued.filter(({ isOptional }) => !isOptional);
  return inForce.length > 0 ? inForce : valued;
}

function valuesOf(mentions: readonly Mention[]): string[] {
  return telling(mentions).map(({ text, written }) => written ?? text);
}

const REFERENCE = /\$\{\w+\}/g;

/** In `https://host:${PORT}`, the reference would pass for a password. */
function withText(mention: Mention): Mention {
  return { ...mention, text: mention.written?.replace(REFERENCE, "0") ?? mention.text };
}

const RULE = /^[\s#=*~_+<>\p{Pd}─━═]*$/u; // -------
const BANNER = /[#=*~_\p{Pd}─━═]{3}\s*$/u; // --- Mail ---

/** A sample's password is often the word itself, which a comment may use in its own right. */
const NO_SECRET = /^(?:secret|password|token|null|none|true|false|.{0,3})$/is;

function descriptionOf(
  mentions: readonly Mention[],
  gate: Gate,
  secrets: string[],
): string | undefined {
  // A line that is commented out may only be an illustration, in a passage about something else.
  const inForce = mentions.filter(({ isOptional }) => !isOptional);
  const [first] = [...inForce, ...mentions].flatMap(({ comments, isSample }): string | string[] => {
    const lines = comments.filter((line) => !RULE.test(line) && !BANNER.test(line))
      .map((line) => redactedComment(line.trim(), secrets, gate))
      // In a private file, what follows `password:` is likely to be one.
      .map((line) => isSample ? line : gate.withoutCredentials(line));
    return lines.length > 0 ? lines.join("\n") : [];
  });
  return first;
}

/** `sources` have all the .env files that the mentions are from. */
export function settingsOf(mentions: readonly Mention[], sources: Sources): Setting[] {
  const named = byName(mentions);
  const formats = new Map(
    Array.from(named, ([name, all]) => [name, readerFor(name, valuesOf(all))]),
  );
  const gate = new Gate(
    Array.from(formats, ([name, format]) => variable(name, format, {})),
    sources,
  );

  const holders = mentions.filter((mention) => gate.holdsSecret(withText(mention)));
  const secretNames = new Set(holders.map(({ name }) => name));
  const secrets = mentions.filter(({ name }) => secretNames.has(name))
    .map(({ text, written }) => (written ?? text).trim())
    .filter((text) => !NO_SECRET.test(text));

  return Array.from(named, ([name, all]) => {
    const format = formats.get(name)!;
    const secret = secretNames.has(name) || undefined;
    const sample = telling(all).find(({ isSample, text }) => isSample && text.trim() !== "")?.text;
    const isCopy = secrets.some((text) =>
      text === sample || text.length >= 8 && sample?.includes(text)
    );
    return {
      name,
      reader: (secret ? readerForSecret(format) : format).type,
      options: {
        secret,
        optional: all.every(({ isOptional }) => isOptional) || undefined,
        description: descriptionOf(all, gate, secrets),
        example: secret || isCopy ? undefined : sample,
      },
    };
  });
}
