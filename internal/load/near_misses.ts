// Finds what the user may have meant for a variable: a misspelt name, or a line joined to another.
import { assignedKeys } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { judgeNames, secretKeyPattern, wordSet } from "../secrets/names.ts";
import type { VariableNode } from "../shape/nodes.ts";
import type { Shape } from "../shape/public_types.ts";
import { namesOf, variablesIn } from "../shape/tree.ts";
import type { Origin, Sources } from "../sources/open.ts";

/** Whether `edits` insertions, deletions, changes or swaps of neighbours turn `a` into `b`. */
function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  if (edits === 0) return false;
  const skip = (i: number, j: number) =>
    isWithinEdits(edits - 1, a.slice(same + i), b.slice(same + j));
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skip(1, 1) || skip(1, 0) || skip(0, 1) || isSwap && skip(2, 2);
}

const NUMBERING = /_?\d+/g; // _2 in URL_2

/**
 * Only the words that differ count, and a short one may differ in one letter only. So `PROT` is a
 * typo for `PORT`, and `DB_HOST` is not one for `DB_PORT`, nor is `URL_2` for `URL_1`.
 */
function isTypo(name: string, other: string, edits: number): boolean {
  if (!isWithinEdits(edits, name, other)) return false;
  if (name === other) return true;
  if (name.replace(NUMBERING, "") === other.replace(NUMBERING, "")) return false;
  const otherWords = other.split("_");
  const differing = name.split("_").filter((word) => !otherWords.includes(word)).join("");
  if (differing.length > 4) return true;
  return differing.length !== 1 && isWithinEdits(1, name, other);
}

/** A stricter test, for a load that succeeds. `APP_URL` is not clearly a typo for `API_URL`. */
export function isClearTypo(name: string, other: string): boolean {
  const [a, b] = [name.toUpperCase(), other.toUpperCase()];
  if (name === other || !isTypo(a, b, 1)) return false;
  const changed = a.length === b.length ? [...a].filter((letter, i) => letter !== b[i]) : [];
  const otherWords = b.split("_");
  return changed.length !== 1 ||
    a.split("_").some((word) => word.length > 4 && !otherWords.includes(word));
}

const ABBREVIATIONS = new Map([["prd", "prod"], ["stg", "stag"], ["stage", "stag"]]);

/** Whether two modes differ only by a typo, or as `prod` does from `production`. */
export function isSameMode(mode: string, other: string): boolean {
  const [shorter = "", longer = ""] = [mode, other]
    .map((it) => it.trim().toLowerCase())
    .sort((a, b) => a.length - b.length);
  const start = ABBREVIATIONS.get(shorter) ?? shorter;
  const isShortened = start.length >= 3 && longer.startsWith(start) && /^[a-z]+$/.test(longer);
  return isShortened || isTypo(shorter, longer, shorter.length > 6 ? 2 : 1);
}

/** What comes before a `KEY=` that is meant as part of the value: `a;KEY=` or `-DKEY=`. */
const BEFORE_A_PROPERTY = /[\s;,&?_-]$|-D$/;

const SEVERAL_ASSIGNMENTS = /^[^\s=-][^\s=]*(?:\s+\w+=\S*)+$/; // The value of `export A=1 B=2`
const IN_AN_OPTION = /(?:^|\s)-\S*$|[.:|{("']$/; // --env or spring.

/** A line is searched for names only up to this length, and this far back from any one place. */
const LONGEST_LINE = 10_000;
const LOOK_BACK = 100;
const EQUALS_BEFORE_A_VALUE = /=(?=[^=])/g;

/** Whether the `KEY=` at this place in a value is a line of its own that was joined to it. */
function startsALine(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - LOOK_BACK), at);
  if (/\s$/.test(before)) return SEVERAL_ASSIGNMENTS.test(text);
  return !BEFORE_A_PROPERTY.test(before) && !IN_AN_OPTION.test(before);
}

const SET_ON_UNIX = /* @__PURE__ */ wordSet(
  "_ SHELL SHLVL TERM COLORTERM TERM_PROGRAM TERM_PROGRAM_VERSION HOME USER LOGNAME PATH PWD " +
    "OLDPWD LANG LANGUAGE MAIL TZ TMPDIR HOSTNAME DISPLAY EDITOR VISUAL PAGER LESS LINES COLUMNS " +
    "PS1 PS2 PS3 PS4 LS_COLORS TMUX SSH_AUTH_SOCK SSH_CLIENT SSH_CONNECTION SSH_TTY",
);
const SET_ON_WINDOWS = /* @__PURE__ */ wordSet(
  "OS Path PATHEXT PROMPT PUBLIC APPDATA LOCALAPPDATA USERNAME USERDOMAIN USERPROFILE HOMEDRIVE " +
    "HOMEPATH COMPUTERNAME ComSpec SystemRoot windir TEMP TMP",
);
const LOCALE_OR_DESKTOP = /^(?:LC|XDG|DBUS)_\w+$/;

/** Nobody typed such a name, so it is not a typo. */
function isSetByTheSystem(name: string): boolean {
  return SET_ON_UNIX.has(name) || SET_ON_WINDOWS.has(name) || LOCALE_OR_DESKTOP.test(name);
}

/** Searches for one shape and its sources. It gives up after a million comparisons in all. */
export class NearMisses {
  readonly #shape: Shape;
  readonly #sources: Sources;
  #budget = 1_000_000;
  // Most loads need none of these, so each is worked out on first use.
  #declaredNames: Set<string> | undefined;
  #secretKey: RegExp | false | undefined;
  #joined: Map<string | undefined, Entry> | undefined;
  #containing: Map<string, Entry> | undefined;
  #variables: VariableNode[] | undefined;
  #keys: string[] | undefined;
  #environmentNames: string[] | undefined;

  constructor(shape: Shape, sources: Sources) {
    this.#shape = shape;
    this.#sources = sources;
  }

  get variables(): readonly VariableNode[] {
    return this.#variables ??= variablesIn(this.#shape);
  }

  isDeclared(name: string): boolean {
    this.#declaredNames ??= new Set(this.variables.flatMap(namesOf));
    return this.#declaredNames.has(name);
  }

  /** An undeclared key of the files that may be a typo for `name`. */
  inFiles(name: string): Origin | undefined {
    const { links } = this.#sources;
    if (links.latest.size === 0) return undefined;
    this.#keys ??= assignedKeys(links).filter((key) => !this.isDeclared(key));
    const key = this.#closest(name, this.#keys);
    return key === undefined ? undefined : { name: key, entry: links.latest.get(key) };
  }

  /** This lists the environment, so a load calls it only after it has failed. */
  inEnvironment(name: string): Origin | undefined {
    this.#environmentNames ??= this.#sources.environment.names()
      .filter((other) => !this.isDeclared(other) && !isSetByTheSystem(other));
    const other = this.#closest(name, this.#environmentNames);
    return other === undefined ? undefined : { name: other };
  }

  /** The secret whose line seems to be joined to this one, as STRIPE is in `NAME=shopSTRIPE=x`. */
  joinedSecret({ text }: Entry): string | undefined {
    if (!text.includes("=")) return undefined;
    this.#secretKey ??= secretKeyPattern(judgeNames(this.variables)) ?? false;
    const match = this.#secretKey && this.#secretKey.exec(text);
    if (!match || BEFORE_A_PROPERTY.test(text.slice(0, match.index).slice(-2))) return undefined;
    return match[1];
  }

  /** The line that seems to end with the assignment of this secret. */
  joinedTo(name: string): Entry | undefined {
    const entries = this.#sources.links.latest.values();
    this.#joined ??= new Map(Array.from(entries, (entry) => [this.joinedSecret(entry), entry]));
    return this.#joined.get(name);
  }

  /** The unquoted line that seems to contain the assignment of any declared name. */
  lineContaining(name: string): Entry | undefined {
    if (this.#sources.files.length === 0) return undefined;
    this.#containing ??= new Map(
      [...this.#sources.links.latest.values()].flatMap((entry) =>
        this.#namesInside(entry).map((inner) => [inner, entry] as const)
      ),
    );
    return this.#containing.get(name);
  }

  #namesInside({ text, form, refusal }: Entry): string[] {
    if (form === "quoted" || refusal || text.length > LONGEST_LINE) return [];
    return [...text.matchAll(EQUALS_BEFORE_A_VALUE)].flatMap(({ index: end }): string[] => {
      for (let start = Math.max(0, end - LOOK_BACK); start < end; start++) {
        const name = text.slice(start, end);
        if (this.isDeclared(name)) return startsALine(text, start) ? [name] : [];
      }
      return [];
    });
  }

  #closest(name: string, others: readonly string[]): string | undefined {
    this.#budget -= others.length;
    if (this.#budget < 0) return undefined;
    const upper = name.toUpperCase();
    const within = (edits: number) => (other: string) => isTypo(upper, other.toUpperCase(), edits);
    const typos = others.filter(within(2));
    return typos.find(within(0)) ?? typos.find(within(1)) ?? typos[0];
  }
}
