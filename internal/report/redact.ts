// The one gate. Whatever was read from a source passes through here before anyone may see it.
import { attempt, unwrapOr } from "../../fp.ts";
import { isSurelyAName, UNREADABLE, type Use, wholeReference } from "../dotenv/expand.ts";
import type { Detail, Finding, Invalid, Missing, Reading, ReadingTree } from "../load/findings.ts";
import { listReadings } from "../load/outcome.ts";
import { keySpans, looksLikePath } from "../secrets/credentials.ts";
import type { Ground } from "../secrets/names.ts";
import { Secrecy } from "../secrets/secrecy.ts";
import { listFragments, masked, withoutFragments } from "../secrets/spans.ts";
import { asTyped } from "../shape/describe.ts";
import type { Remark } from "../shape/format.ts";
import type { VariableNode } from "../shape/nodes.ts";
import type { Shape } from "../shape/public_types.ts";
import { MASK } from "../shape/secret.ts";
import { variablesIn } from "../shape/tree.ts";
import type { Denier } from "../sources/host.ts";
import type { Found, Origin, Sources } from "../sources/open.ts";
import { messageOf } from "../validate/errors.ts";
import type { Explanation, Place, Redacted, Shown, ShownField, Subject } from "./redacted.ts";

/** What a rule received. */
interface Inputs {
  readonly readings: readonly Reading[];
  readonly names: ReadonlySet<string>;
  readonly nameList: readonly string[];
  readonly fragments: ReadonlySet<string>;
  readonly isGuess: boolean;
}

const IS_SHOWN: Record<ShownField, true> = {
  type: true,
  key: true,
  alias: true,
  winner: true,
  reference: true,
  mode: true,
  meant: true,
  character: true,
  readAs: true,
  message: true,
  firstLine: true,
  used: true,
  later: true,
  higher: true,
  lower: true,
};

/** Drops every field that is not known to be safe. */
function keepShownFields(detail: Detail): Shown<Detail> {
  const entries = Object.entries(detail).filter(([field]) => Object.hasOwn(IS_SHOWN, field));
  return Object.fromEntries(entries) as Shown<Detail>;
}

function remembered<K, V>(memory: Map<K, V>, key: K, make: () => V): V {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}

/**
 * What `oneOf`, `flag` or `duration` has accepted is not a secret, whatever its name suggests. If a
 * password is the same word, a mask would give that away.
 */
function cannotBeSecret({ variable, isOnlyTested }: Reading): boolean {
  return variable.format.acceptsNoSecret === true && !isOnlyTested;
}

/** Decides what may be shown of one shape and its sources. */
export class Gate {
  readonly #sources: Sources;
  readonly #secrecy: Secrecy;
  // Many findings share one text or one rule, so what is costly to work out is kept.
  readonly #hasCredentials = new Map<Found, boolean>();
  readonly #inputs = new Map<ReadingTree, Inputs>();
  readonly #secretNumbers = new Map<string, number>();
  readonly #fragments = new Map<string, Set<string>>();

  constructor(shape: Shape, sources: Sources) {
    this.#sources = sources;
    this.#secrecy = new Secrecy(variablesIn(shape), sources);
  }

  redact(finding: Finding): Redacted {
    const safe = this.#redact(finding);
    return "variable" in safe ? { ...safe, variable: this.#withSafeExample(safe.variable) } : safe;
  }

  /** Drops an example that may be the real value of a secret. */
  #withSafeExample(variable: VariableNode): VariableNode {
    const { example, ...options } = variable.options;
    const { format } = variable;
    if (!example || format.acceptsNoSecret && format.parse(example, options).ok) return variable;
    const isKey = this.#secrecy.ground(variable.name) && keySpans(example, "").length > 0;
    return isKey || this.#secrecy.overlapsSecret(example) ? { ...variable, options } : variable;
  }

  #redact(finding: Finding): Redacted {
    switch (finding.type) {
      case "denied":
        return { type: "denied", name: finding.name, by: finding.by };
      case "denied reference":
        return this.#deniedReference(finding.name, finding.use, finding.by);
      case "unreadable":
        return { type: "unreadable", name: finding.name, why: finding.why };
      case "refused line": {
        const { name, message, isIndirect } = finding;
        return { type: "line", name, message, isIndirect, ...this.placeOf(finding) };
      }
      case "cut value":
      case "blocking line":
      case "skipped line": {
        const { message, entry: { file, line } } = finding;
        return { type: "line", message, file, line };
      }
      case "both set": {
        const { type, name, variable } = finding;
        return { type, name, variable, ...this.placeOf(finding) };
      }
      case "mounted file": {
        const { name: through, path, failure, variable: { name } } = finding;
        return { type: "file", name, through, failure, ...this.#mountedPlace(through, path) };
      }
      case "unread file":
        return { type: "file", file: finding.path, failure: finding.failure };
      case "missing":
        return this.#missing(finding);
      case "invalid":
        return this.#invalid(finding);
      case "map threw":
      case "broken rule": {
        const explanation = this.#explanation(finding.inputs, finding.remark);
        const about = { explanation, ...this.#subject(finding.inputs) };
        if (finding.type === "map threw") return { type: "invalid", ...about };
        return { type: "broken rule", ...about };
      }
      case "untaggable":
        return { type: "untaggable", kind: finding.kind, ...this.#subject(finding.inputs) };
      case "undeclared key": {
        // It may be a secret that was pasted on a line of its own.
        const { type, message, entry: { key, file, line } } = finding;
        return { type, name: this.withoutCredentials(key), message, file, line };
      }
      case "overridden line": {
        const { type, winner, entry: { key, file, line } } = finding;
        return { type, name: key, winner, file, line };
      }
      case "blocks export":
        return { type: "blocks export", file: finding.entry.file, line: finding.entry.line };
      case "not exported":
        return { type: "not exported", name: finding.name, by: finding.by };
      case "no environment":
        return { type: "no environment" };
      default:
        return {
          ...keepShownFields(finding),
          name: finding.variable.name,
          ...this.placeOf(finding.at),
        };
    }
  }

  #missing({ type, variable, found, reason, choice, hasUnusedFallback }: Missing): Redacted {
    const unsetName = found?.isUnset && found.entry ? wholeReference(found.entry)?.name : undefined;
    const isEmpty = found !== undefined;
    const why = { reason, choice, hasUnusedFallback, isEmpty, unsetName };
    return { type, name: variable.name, variable, ...why, ...this.placeOf(found) };
  }

  #invalid({ variable, found, complaint, fitsUnquoted, unfilledReference }: Invalid): Redacted {
    const ground = this.groundOf(found);
    const hasCredentials = remembered(
      this.#hasCredentials,
      found,
      () => this.#secrecy.hasCredentials(found.text, found.name),
    );
    const isSensitive = ground !== undefined || hasCredentials;
    const { item } = complaint;
    // A separator may cut credentials in two, so no item of such a list is shown.
    const isHidden = item ? isSensitive : ground !== undefined;

    let explanation: Explanation;
    if ("expected" in complaint) {
      const { expected, hint, exactHint = hint } = complaint;
      explanation = { expected, hint: isSensitive ? hint : exactHint };
    } else if (!isSensitive || complaint.isOurs) {
      explanation = { remark: complaint.remark, hint: complaint.hint };
    } else {
      const isGuess = ground === "guessed" && !hasCredentials;
      explanation = { isWithheld: true, isGuess, hint: complaint.hint };
    }
    return {
      type: "invalid",
      name: variable.name,
      variable,
      explanation,
      received: isHidden
        ? undefined
        : this.withoutCredentials(item?.text ?? found.text, found.name),
      itemNumber: item?.number,
      fitsUnquoted,
      unfilled: this.#unfilled(unfilledReference, ground),
      ...this.placeOf(found),
    };
  }

  #unfilled(reference: string | undefined, ground: Ground): { reference?: string } | undefined {
    if (reference === undefined) return undefined;
    return ground || this.#secrecy.overlapsSecret(reference) ? {} : { reference };
  }

  /** A loaded value as one would type it, or the mask. It is `null` if no text parses to it. */
  value(reading: Reading): string | null {
    const { variable, found, value } = reading;
    if (this.#groundOfValue(reading)) return MASK;
    const text = found?.text ?? asTyped(variable, value);
    return text && !cannotBeSecret(reading) ? this.withoutCredentials(text, variable.name) : text;
  }

  /** A default as one would type it, or `null`. It is whole or absent, since it may be copied. */
  default(variable: VariableNode, value: unknown): string | null {
    const text = this.value({ variable, found: undefined, value });
    return text?.includes(MASK) ? null : text;
  }

  placeOf(origin: Origin | undefined): Place {
    if (origin?.path !== undefined) return this.#mountedPlace(origin.name, origin.path);
    return { file: origin?.entry?.file, line: origin?.entry?.line };
  }

  #mountedPlace(name: string, path: string): Place & { file: string } {
    return this.mayShowPath(name, path) ? { file: path } : { file: name, isPathHidden: true };
  }

  /** Whether the value of a `NAME_FILE` is a path, and not the secret itself. */
  mayShowPath(name: string, path: string): boolean {
    const isForSecret = this.#secrecy.ground(name) !== undefined;
    return looksLikePath(path, isForSecret) || this.#sources.readMounted(path).ok;
  }

  /**
   * Whether a reference is surely a name, or harmless if not. `$Tree` in `k9$Tree!x` is neither.
   */
  mayShowReference({ reference, entry }: Use): boolean {
    if (isSurelyAName(reference) || this.#secrecy.isDeclared(reference.name)) return true;
    return this.#sources.links.target.has(reference) || !this.#secrecy.mayHoldPassword(entry);
  }

  /**
   * Why a whole text from this origin is hidden, if it is: it is a secret's, comes from a mounted
   * file, or may take in a secret.
   */
  groundOf({ name, entry, path }: Origin): Ground {
    if (path !== undefined || entry && this.#secrecy.takesSecret(entry)) return "certain";
    return this.#secrecy.ground(name);
  }

  #groundOfValue(reading: Reading): Ground {
    const ground = this.groundOf(reading.found ?? reading.variable);
    return ground === "guessed" && cannotBeSecret(reading) ? undefined : ground;
  }

  withoutCredentials(text: string, name?: string): string {
    return masked(text, this.#secrecy.credentialSpans(text, name));
  }

  #deniedReference(name: string, use: Use, by: Denier): Redacted {
    const { key, file, line } = use.entry;
    return this.mayShowReference(use)
      ? { type: "denied", name: use.reference.name, by, referrer: key, file, line }
      : { type: "line", name, message: UNREADABLE, isIndirect: key !== name, file, line };
  }

  #subject(received: ReadingTree): Subject & Place {
    const { readings: [first], nameList } = this.#inputsOf(received);
    if (!first || nameList.length > 1) return { inputNames: nameList };
    return { name: first.variable.name, variable: first.variable, ...this.placeOf(first.found) };
  }

  #explanation(received: ReadingTree, { remark, isThrown, isOurs }: Remark): Explanation {
    if (isOurs) return { remark };
    const inputs = this.#inputsOf(received);
    // An exception was not written with secrets in mind, and may quote a single character.
    if (isThrown && inputs.fragments.size > 0) return { isWithheld: true, isGuess: inputs.isGuess };
    return { remark: withoutFragments(remark.slice(0, 400), inputs.fragments, inputs.names) };
  }

  #inputsOf(received: ReadingTree): Inputs {
    return remembered(this.#inputs, received, () => this.#collectInputs(received));
  }

  #collectInputs(received: ReadingTree): Inputs {
    const readings = listReadings(received);
    const names = new Set(readings.map(({ variable }) => variable.name));
    const secrets = readings.flatMap((reading) => this.#secretsIn(reading));
    const numbers = this.#secretNumbers;
    const key = secrets.map((secret) => remembered(numbers, secret, () => numbers.size)).join();
    const fragments = remembered(this.#fragments, key, () => listFragments(secrets));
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
      if (cannotBeSecret(reading)) return [];
      const spans = this.#secrecy.credentialSpans(text, reading.variable.name);
      return spans.map(([start, end]) => text.slice(start, end));
    }
    const json = typeof value === "object" ? attempt(() => JSON.stringify(value)) : undefined;
    const plain = attempt(() => String(value));
    return [text, json?.ok ? json.value : "", unwrapOr(plain, "")].filter(Boolean);
  }
}
