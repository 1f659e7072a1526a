// The one gate. Whatever was read from a source passes through here before anyone may see it.
import { attempt, unwrapOr } from "../../fp.ts";
import { isSurelyAName, UNREADABLE, type Use, wholeReference } from "../dotenv/expand.ts";
import {
  type Cause,
  type Finding,
  type Outcome,
  type Reading,
  readingsOf,
} from "../load/outcome.ts";
import { asTyped } from "../shape/describe.ts";
import { messageOf } from "../shape/readers.ts";
import { MASK } from "../shape/secret.ts";
import {
  type Complaint,
  type Remark,
  type Shape,
  type VariableNode,
  variablesIn,
} from "../shape/tree.ts";
import type { Found, Sources } from "../sources/open.ts";
import { type Ground, looksLikePath, Secrecy } from "./secrecy.ts";

export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** `file` is the name `NAME_FILE`, in place of a path that may be a secret. */
  readonly isPathHidden?: boolean;
}

/** A finding, with only what may be shown. */
export interface Redacted extends Place {
  readonly cause: Cause;
  readonly isWarning?: boolean | undefined;
  /** The name that was looked up. */
  readonly name?: string | undefined;
  /** The declaration, for its description and what it expects. */
  readonly variable?: VariableNode | undefined;
  /** The variables that a rule was given, if they are several. */
  readonly inputNames?: readonly string[];
  /** The key whose value holds a denied reference. */
  readonly referrer?: string;
  /** The unset variable that the line only passes on. */
  readonly unsetName?: string;
  readonly itemNumber?: number | undefined;
  readonly received?: string | undefined;
  readonly expected?: string;
  readonly hint?: string | undefined;
  /** What the user's code said. With `isWithheld` in its place, that may quote a secret. */
  readonly remark?: string;
  readonly isWithheld?: boolean;
  /** Only the name suggests that there is a secret. */
  readonly isGuess?: boolean;
  /** The secret whose line seems to be joined to this value. */
  readonly joinedKey?: string | undefined;
}

// Fragments of secrets in a rule's message

/** A message is masked where it shares this many characters in a row with a secret. */
const FRAGMENT = 4;

/** İ stays, since its lower case is longer and would shift every place after it. */
function lowerCase(text: string): string {
  return text.replace(/[^İ]+/g, (run) => run.toLowerCase());
}

/** Each run of that length in the secrets, and each shorter secret whole. */
function fragmentsOf(secrets: readonly string[]): Set<string> {
  const fragments = new Set<string>();
  for (const secret of secrets.map(lowerCase)) {
    const length = Math.min(FRAGMENT, secret.length);
    for (let at = 0; at + length <= secret.length; at++) {
      fragments.add(secret.slice(at, at + length));
    }
  }
  return fragments;
}

/** What a rule was given. */
interface Inputs {
  readonly readings: readonly Reading[];
  readonly names: ReadonlySet<string>;
  readonly nameList: readonly string[];
  readonly fragments: ReadonlySet<string>;
  readonly isGuess: boolean;
}

/** Masks fragments in any letter case. The names of the variables stay readable. */
function withoutFragments(message: string, { fragments, names }: Inputs): string {
  if (fragments.size === 0) return message;
  const lower = lowerCase(message);
  const isHidden = new Array<boolean>(message.length).fill(false);
  for (let start = 0; start < lower.length; start++) {
    for (let end = start + 1; end <= start + FRAGMENT; end++) {
      if (fragments.has(lower.slice(start, end))) isHidden.fill(true, start, end);
    }
  }
  for (const { 0: word, index } of message.matchAll(/\w+/g)) {
    if (names.has(word)) isHidden.fill(false, index, index + word.length);
  }
  let masked = "";
  for (let at = 0; at < message.length; at++) {
    if (!isHidden[at]) masked += message[at];
    else if (!isHidden[at - 1]) masked += MASK;
  }
  return masked;
}

/** Twenty or more characters of a key, with a digit and then a letter among them. */
const RANDOM_WORD = /(?<![\w+/.:-])(?=[\w+/-]{0,60}?\d[A-Za-z])[\w+/-]{20,}=*/g;

function remembered<K, V>(memory: Map<K, V>, key: K, make: () => V): V {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

/** Decides what may be shown of one shape and its sources. */
export class Gate {
  readonly #sources: Sources;
  readonly #secrecy: Secrecy;
  // Many findings share one text or one rule, so what is costly to work out is kept.
  readonly #hasCredentials = new Map<Found, boolean>();
  readonly #inputs = new Map<Outcome, Inputs>();
  readonly #secretNumbers = new Map<string, number>();
  readonly #fragments = new Map<string, Set<string>>();

  constructor(shape: Shape, sources: Sources) {
    const entries = sources.files.flatMap((file) => file.entries);
    this.#sources = sources;
    this.#secrecy = new Secrecy(variablesIn(shape), entries, sources.links);
  }

  isDeclared(name: string): boolean {
    return this.#secrecy.isDeclared(name);
  }

  redact(finding: Finding): Redacted {
    const { cause, isWarning, variable, found, complaint, inputs, reference, entry } = finding;
    const name = finding.name ?? variable?.name;
    const safe = { cause, isWarning, name, variable, ...this.placeOf(found ?? finding) };
    if (reference) return this.#deniedReference(safe, { reference, entry: entry! });
    if (inputs) return { ...safe, ...this.#aboutInputs(inputs, complaint as Remark | undefined) };
    if (found?.isUnset) return { ...safe, unsetName: wholeReference(found.entry!)!.name };
    if (cause.type === "joined lines") {
      return { ...safe, joinedKey: this.#secrecy.joinedKey(found!.entry!.text) };
    }
    return complaint ? { ...safe, ...this.#aboutText(found!, complaint) } : safe;
  }

  #aboutText(found: Found, complaint: Complaint): Partial<Redacted> {
    const ground = this.#groundOf(found);
    const hasCredentials = remembered(
      this.#hasCredentials,
      found,
      () => this.#secrecy.hasCredentials(found.text),
    );
    const isSensitive = ground !== undefined || hasCredentials;
    const { item } = complaint;
    // A separator may cut credentials in two, so no item of such a list is shown.
    const isHidden = item ? isSensitive : ground !== undefined;
    const received = isHidden ? undefined : this.withoutCredentials(item?.text ?? found.text);
    const about = { received, itemNumber: item?.number };
    if ("expected" in complaint) {
      const { expected, hint, exactHint = hint } = complaint;
      return { ...about, expected, hint: isSensitive ? hint : exactHint };
    }
    if (!isSensitive || complaint.isOurs) return { ...about, remark: complaint.remark };
    return { ...about, isWithheld: true, isGuess: ground === "guessed" && !hasCredentials };
  }

  /** A loaded value as one would type it, or the mask. It is `null` if no text gives it. */
  value(reading: Reading): string | null {
    const { variable, found, value } = reading;
    if (this.#groundOfValue(reading)) return MASK;
    const text = found?.text ?? asTyped(variable, value);
    return text && this.withoutCredentials(text);
  }

  /** A default as one would type it, or `null`. It is whole or absent, since it may be copied. */
  default(variable: VariableNode, value: unknown): string | null {
    const text = this.value({ variable, found: undefined, value });
    return text?.includes(MASK) ? null : text;
  }

  /** Whether any of a text would be hidden, whatever reader has accepted it. */
  holdsSecret(found: Found): boolean {
    return this.#groundOf(found) !== undefined || this.#secrecy.hasCredentials(found.text);
  }

  placeOf({ name, entry, path }: Pick<Finding, "name" | "entry" | "path">): Place {
    if (path === undefined) return { file: entry?.file, line: entry?.line };
    // With no name, it is a .env file, which the program itself names.
    const isShown = name === undefined || this.mayShowPath(name, path);
    return isShown ? { file: path } : { file: name, isPathHidden: true };
  }

  /** Whether what a `NAME_FILE` holds is a path, and not the secret itself. */
  mayShowPath(name: string, path: string): boolean {
    const isForSecret = this.#secrecy.ground(name) !== undefined;
    return looksLikePath(path, isForSecret) || this.#sources.readMounted(path).ok;
  }

  /** Whether a reference is surely a name, or harmless if not. `$Tree` in `k9$Tree!x` is neither. */
  mayShowReference({ reference, entry }: Use): boolean {
    if (isSurelyAName(reference) || this.isDeclared(reference.name)) return true;
    return this.#sources.links.target.has(reference) || !this.#secrecy.mayHoldPassword(entry);
  }

  /** The line that a secret's assignment seems to be joined to, for each such secret. */
  joinedLines(): Map<string, Place> {
    const places = new Map<string, Place>();
    for (const entry of this.#sources.links.latest.values()) {
      const key = this.#secrecy.joinedKey(entry.text);
      if (key !== undefined) places.set(key, { file: entry.file, line: entry.line });
    }
    return places;
  }

  /** A text is hidden if it is a secret's, comes from a mounted file, or may take in a secret. */
  #groundOf({ name, entry, path }: Pick<Found, "name" | "entry" | "path">): Ground {
    if (path !== undefined || entry && this.#secrecy.takesSecret(entry)) return "certain";
    return this.#secrecy.ground(name);
  }

  /** What `flag` or `duration` has accepted is no secret, whatever its name suggests. */
  #groundOfValue({ variable, found, isOnlyTested }: Reading): Ground {
    const ground = this.#groundOf(found ?? variable);
    const isCleared = variable.format.acceptsNoSecret && !isOnlyTested;
    return ground === "guessed" && isCleared ? undefined : ground;
  }

  withoutCredentials(text: string): string {
    let masked = text;
    for (const [start, end] of this.#secrecy.credentialSpans(text).reverse()) {
      masked = masked.slice(0, start) + MASK + masked.slice(end);
    }
    return masked;
  }

  /** A comment of a .env file, without `secrets`, credentials, or a word that looks like a key. */
  comment(text: string, secrets: readonly string[]): string {
    const rest = secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
    return rest.replace(/\S+/g, (word) => this.withoutCredentials(word).replace(RANDOM_WORD, MASK));
  }

  #deniedReference(safe: Redacted, use: Use): Redacted {
    if (this.mayShowReference(use)) {
      return { ...safe, name: use.reference.name, referrer: use.entry.key };
    }
    const isIndirect = use.entry.key !== safe.name;
    return { ...safe, cause: { type: "refused line", message: UNREADABLE, isIndirect } };
  }

  #aboutInputs(outcome: Outcome, complaint: Remark | undefined): Partial<Redacted> {
    const inputs = remembered(this.#inputs, outcome, () => this.#inputsOf(outcome));
    const [first] = inputs.readings;
    const subject = first && inputs.names.size === 1
      ? { name: first.variable.name, variable: first.variable, ...this.placeOf(first.found ?? {}) }
      : { inputNames: inputs.nameList };
    if (!complaint) return subject;
    if (complaint.isOurs) return { ...subject, remark: complaint.remark };
    // An exception was not written with secrets in mind, and may quote a single character.
    if (complaint.isThrown && inputs.fragments.size > 0) {
      return { ...subject, isWithheld: true, isGuess: inputs.isGuess };
    }
    return { ...subject, remark: withoutFragments(complaint.remark.slice(0, 400), inputs) };
  }

  #inputsOf(outcome: Outcome): Inputs {
    const readings = readingsOf(outcome);
    const names = new Set(readings.map(({ variable }) => variable.name));
    const secrets = readings.flatMap((reading) => this.#secretsIn(reading));
    const numbers = this.#secretNumbers;
    const key = secrets.map((secret) => remembered(numbers, secret, () => numbers.size)).join();
    const fragments = remembered(this.#fragments, key, () => fragmentsOf(secrets));
    const grounds = readings.map((reading) => this.#groundOfValue(reading));
    const isGuess = grounds.includes("guessed") && !grounds.includes("certain");
    return { readings, names, nameList: [...names], fragments, isGuess };
  }

  /** The texts that would give away what is secret in a reading. */
  #secretsIn(reading: Reading): string[] {
    const { found, value } = reading;
    if (value === undefined) return [];
    const text = found?.text ?? messageOf(value);
    if (!this.#groundOfValue(reading)) {
      return this.#secrecy.credentialSpans(text).map(([start, end]) => text.slice(start, end));
    }
    const json = typeof value === "object" ? attempt(() => JSON.stringify(value)) : undefined;
    const plain = attempt(() => String(value));
    return [text, json?.ok ? json.value : "", unwrapOr(plain, "")].filter(Boolean);
  }
}
