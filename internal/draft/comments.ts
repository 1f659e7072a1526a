// What the comments of a sample file say about its variables.
import type { SampleLine } from "../dotenv/sample.ts";
import type { Mention, Need } from "./mention.ts";

// Which comment belongs to which variable

const RULED_LINE = /^[\s#=*~_+<>\p{Pd}─━═]*$/u; // -------
const BANNER = /[#=*~_\p{Pd}─━═]{3}$/u; // --- Mail ---
/** "Database", "Mail settings" or "For the S3 driver:" */
const TITLE =
  /^[\w-]+:?$|^(?:if|for|when) .*:$|^(?:\S+ ){1,5}(?:settings|config|configuration|options|variables|vars)\W*$/i;
const GENERIC_WORDS = ["url", "uri", "key", "api", "enabled"];
const NAME_IN_PROSE = /\b[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\b/g;

function splitProse(text: string): string[] {
  return (text.toLowerCase().match(/[a-z]{3,}/g) ?? []).map((word) => word.replace(/s$/, ""));
}

/** The lines after the last banner or ruled line, without a title at their start. */
function withoutHeading(comments: readonly string[]): string[] {
  const lines = comments.map((line) => line.trim());
  const lastRule = lines.findLastIndex((line) =>
    line !== "" && (RULED_LINE.test(line) || BANNER.test(line))
  );
  const rest = lines.slice(lastRule + 1).filter((line) => line !== "");
  return TITLE.test(rest[0] ?? "") ? rest.slice(1) : rest;
}

/** Whether the text has a word of this name that the other names lack. */
function singlesOut(text: string, name: string, others: readonly string[]): boolean {
  const shared = new Set(others.flatMap(splitProse));
  const said = new Set(splitProse(text));
  const own = splitProse(name).filter((word) => !shared.has(word));
  const telling = own.length > 1 ? own.filter((word) => !GENERIC_WORDS.includes(word)) : own;
  return text.includes(name) || telling.length > 0 && telling.every((word) => said.has(word));
}

/** The comment above a line, unless it is about the whole group or about another variable. */
function ownLines(line: SampleLine, followers: readonly string[], keys: Set<string>): string[] {
  const lines = withoutHeading(line.above);
  const text = lines.join("\n");
  const subject = text.match(NAME_IN_PROSE)?.find((name) => text.startsWith(name));
  if (subject !== undefined && subject !== line.key && keys.has(subject)) return [];
  return followers.length === 0 || singlesOut(text, line.key, followers) ? lines : [];
}

// What a comment says

const SAYS_OPTIONAL =
  /(?:^|[([,;:.-] ?|\bis )optional\b|\boptional\W*$|\bnot (?:required|needed)\b|\bleave (?:it |this )?(?:blank|empty|unset)\b/im;
const SAYS_REQUIRED = /\b(?:required|mandatory|must be set)\b/i;
/** "Required for Google login" or "only required if" is no proof. */
const QUALIFIED =
  /\b(?:required|mandatory|set)\W+(?:for|to|in|on|with|by)\b|\b(?:if|when|unless|only|either|whether|at least)\b/i;
const OPTIONAL_HEADING = /^(?:\S+ ){0,3}optional(?: \S+){0,3}$/im;

function needIn(text: string): Need | undefined {
  if (SAYS_OPTIONAL.test(text)) return "called optional";
  const sentence = text.split(/[.;] |\n/).find((it) => SAYS_REQUIRED.test(it));
  if (sentence === undefined) return undefined;
  return QUALIFIED.test(sentence) ? "called optional" : "called required";
}

/** "Default: 10", "defaults to `info`" or "(default 5)" */
const SAYS_DEFAULT =
  /(?:\bdefault(?: value)?(?: is:?| ?[:=])|\bdefaults to:?|\(default) ?(?:(["'`])(?<quoted>[^"'`\n]+)\1|(?<word>[^\s"'`(),;]+?)(?=\.?(?:$|[,;)]| [(-])|\. ))/im;
const NO_VALUE =
  /^(?:none|empty|unset|blank|null|undefined|nothing|disabled|enabled|unlimited|random|auto)$/i;

function defaultIn(text: string): string | undefined {
  const { quoted, word } = SAYS_DEFAULT.exec(text)?.groups ?? {};
  return quoted ?? (word === undefined || NO_VALUE.test(word) ? undefined : word);
}

const LISTS_CHOICES =
  /\b(?:one of:?|(?:options|choices|(?:possible|allowed|valid|supported|accepted) values)(?: are:?|:))\s(?<list>[^\n()]+?)(?:\.?$|\. |;| \()/im;
const CHOICE = /^["'`]?(?<value>[\w.-]+)["'`]?$/;

function choicesIn(text: string): string[] | undefined {
  const items = LISTS_CHOICES.exec(text)?.groups?.list?.split(/,? or |[,|]/) ?? [];
  const values = items.map((item) => CHOICE.exec(item.trim())?.groups?.value);
  const known = values.filter((value) => value !== undefined);
  return known.length > 1 && known.length === values.length ? [...new Set(known)] : undefined;
}

/** A longer comment is not searched, which keeps the search linear. */
const LONGEST = 2000;

type Said = Pick<Mention, "description" | "need" | "fallback" | "choices">;

/** Lines that follow one another with no comment or blank line between them. */
function groupLines(lines: readonly SampleLine[]): SampleLine[][] {
  const groups: SampleLine[][] = [];
  for (const line of lines) {
    if (line.continuesGroup) groups.at(-1)!.push(line);
    else groups.push([line]);
  }
  return groups;
}

/** What the comments say about each line, in the same order. */
export function saidAbout(lines: readonly SampleLine[]): Said[] {
  const keys = new Set(lines.map(({ key }) => key));
  return groupLines(lines).flatMap((group) => {
    const first = group[0]!;
    const followers = group.filter(({ key, after }) => key !== first.key && after === undefined);
    const own = ownLines(first, followers.map(({ key }) => key), keys);
    const heading = first.above.map((it) => it.trim()).filter((it) => !own.includes(it))
      .join("\n").slice(0, LONGEST);
    const groupNeed = OPTIONAL_HEADING.test(heading) ? "called optional" : needIn(heading);
    return group.map((line) => {
      const above = line === first ? own : [];
      const after = line.after?.trim() ? [line.after.trim()] : [];
      const text = [...after, ...above].join("\n").slice(0, LONGEST);
      const description = above.length > 0 && (after.length === 0 || group.length === 1)
        ? above
        : after;
      return {
        description,
        need: needIn(text) ?? groupNeed,
        fallback: defaultIn(text),
        choices: choicesIn(text),
      };
    });
  });
}
