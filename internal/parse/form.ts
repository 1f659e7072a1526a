// The flat fields of a form to nested data, by their names.
import { error, succeed, type Validation } from "../../validate.ts";
import { setOwn, sparseRecord } from "../fp/guards.ts";
import { byNumber } from "../validate/input.ts";
import { markNumbered } from "../validate/limits.ts";
import type { Problem } from "../validate/problem.ts";

export type FormEntry = readonly [name: string, value: unknown];

export const MAX_FIELDS = 20_000;
export const TOO_MANY_FIELDS: string = `expected a form of at most ${MAX_FIELDS} fields`;

/** Each key of a name can open a group or a list, so few fields can still build a lot. */
const MAX_GROUPS = 100_000;
export const TOO_MANY_GROUPS = "expected a form with fewer nested groups";

/** The most keys that a name may have. */
export const MAX_KEYS = 32;
/** A gap in an array takes memory too, so all the arrays of a form skip fewer indexes than this. */
const GAP_LIMIT = 10_000;

const TOO_MANY_KEYS = `is nested more than ${MAX_KEYS} levels deep`;
const EARLY_BRACKETS = "has [] before its end; write an index, as in rows[0].name";
const CONFLICT = "conflicts with another field; use each name for a value, a list or a group";

/** A visitor can send any name, so a message quotes only a plain one. */
const PLAIN_NAME = /^[\w.[\]-]{1,80}$/;

function aboutField(name: string, problem: string): string {
  return PLAIN_NAME.test(name) ? `the field ${name} ${problem}` : `a field ${problem}`;
}

/** Whether a message is one that `aboutField` makes. */
export function isAboutField(message: string): boolean {
  const name = /^the field (\S+)/.exec(message)?.[1] ?? "";
  return [TOO_MANY_KEYS, EARLY_BRACKETS, CONFLICT].some((it) => message === aboutField(name, it));
}

export function explainForm(message: string): Problem | undefined {
  if (message === TOO_MANY_FIELDS) return { code: "fieldCount", max: MAX_FIELDS };
  if (message === TOO_MANY_GROUPS) return { code: "fieldCount" };
  return isAboutField(message) ? { code: "fieldName" } : undefined;
}

// Names

export const KEY_EDGE: RegExp = /[.[\]]/;
const NEXT_KEY = /\.([^.[\]]+)|\[([^[\]]*)\]/y; // .b or [b]

/** `a[0].b[]` has the keys "a", "0", "b" and "". A name such as `a[b` is one key, as it is. */
function splitName(name: string): string[] {
  const firstLength = name.search(KEY_EDGE);
  if (firstLength <= 0) return [name];
  const keys = [name.slice(0, firstLength)];
  NEXT_KEY.lastIndex = firstLength;
  while (NEXT_KEY.lastIndex < name.length) {
    const match = NEXT_KEY.exec(name);
    if (!match) return [name];
    // Past the limit and a final [], more keys would only take memory.
    if (keys.length < MAX_KEYS + 2) keys.push(match[1] ?? match[2]!);
  }
  return keys;
}

// The tree of names

const DIGITS = /^\d+$/;

/**
 * In `a[7]` the key is an index, in `a[07]` it is padded, and in `a[b]` it is a word. One group cannot
 * have both indexes and words. A padded key may be a row's number or a code, so it fits with either.
 */
type KeyKind = "index" | "padded" | "word";

function kindOfKey(key: string): KeyKind {
  if (!DIGITS.test(key)) return "word";
  return key[0] === "0" && key.length > 1 ? "padded" : "index";
}

/** All that was sent under one name. `a.b`, `a[b]` and `a[b][]` are the same name. */
interface Leaf {
  readonly values: unknown[];
  /** It is a list even with one value. */
  isList: boolean;
}

/** The names that start in the same way. */
class Branch {
  readonly children = new Map<string, Branch | Leaf>();
  /** It is "padded" until a key of another kind is added. */
  kind: KeyKind = "padded";

  /** Records the kind of a new key, and returns whether it can stand beside the others. */
  admit(key: string): boolean {
    const kind = kindOfKey(key);
    if (this.kind === "padded") this.kind = kind;
    return kind === this.kind || kind === "padded";
  }
}

class NameTree {
  readonly root = new Branch();
  branchCount = 0;

  /** Returns what is wrong with the field, if anything is. */
  add(name: string, value: unknown): string | undefined {
    const keys = splitName(name);
    const endsInBrackets = keys.length > 1 && keys.at(-1) === "";
    if (endsInBrackets) keys.pop();
    if (keys.length > MAX_KEYS) return TOO_MANY_KEYS;
    if (keys.includes("", 1)) return EARLY_BRACKETS;
    const leaf = this.#leafAt(keys);
    if (!leaf) return CONFLICT;
    // A flat record has an array where a form repeats a name.
    leaf.isList ||= endsInBrackets || Array.isArray(value) || leaf.values.length > 0;
    if (Array.isArray(value)) leaf.values.push(...value);
    else leaf.values.push(value);
    return undefined;
  }

  /** Finds or makes the leaf for `keys`. There is none if they conflict with an earlier name. */
  #leafAt(keys: readonly string[]): Leaf | undefined {
    let node: Branch | Leaf = this.root;
    for (let at = 0; at < keys.length; at++) {
      if (!(node instanceof Branch)) return undefined;
      const key = keys[at]!;
      let child: Branch | Leaf | undefined = node.children.get(key);
      if (!child) {
        if (at > 0 && !node.admit(key)) return undefined;
        const isLast = at === keys.length - 1;
        if (!isLast) this.branchCount++;
        child = isLast ? { values: [], isList: false } : new Branch();
        node.children.set(key, child);
      }
      node = child;
    }
    return node instanceof Branch ? undefined : node;
  }
}

// Nested data

class DataBuilder {
  #gapCount = 0;

  group({ children }: Branch): Record<string, unknown> {
    const group = {};
    for (const [key, child] of children) setOwn(group, key, this.#data(child));
    return group;
  }

  #data(node: Branch | Leaf): unknown {
    if (!(node instanceof Branch)) return node.isList ? node.values : node.values[0];
    if (node.kind === "word") return this.group(node);
    const container = node.kind === "index" ? this.#indexed(node) : this.group(node);
    markNumbered(container);
    return container;
  }

  /** An array if the gaps allow it, and otherwise an object with its keys in order. */
  #indexed({ children }: Branch): object {
    const keys = [...children.keys()].sort(byNumber);
    const length = Number(keys.at(-1)) + 1;
    const gapCount = this.#gapCount + length - keys.length;
    const fitsArray = gapCount < GAP_LIMIT && keys.every((key) => kindOfKey(key) === "index");
    if (fitsArray) this.#gapCount = gapCount;
    const container = fitsArray ? new Array(length) : sparseRecord();
    for (const key of keys) setOwn(container, key, this.#data(children.get(key)!));
    return container;
  }
}

export function nestFields(
  entries: Iterable<FormEntry>,
): Validation<Record<string, unknown>, string> {
  const tree = new NameTree();
  let count = 0;
  for (const [name, value] of entries) {
    if (value === undefined) continue;
    count += Array.isArray(value) ? value.length : 1;
    if (count > MAX_FIELDS) return error(TOO_MANY_FIELDS);
    const problem = tree.add(name, value);
    if (problem) return error(aboutField(name, problem));
    if (tree.branchCount > MAX_GROUPS) return error(TOO_MANY_GROUPS);
  }
  return succeed(new DataBuilder().group(tree.root));
}
