// A project's own functions that read the variable that they are given, such as `getEnv("PORT")`.
import {
  ancestorsOf,
  calleeNameOf,
  isFunction,
  keyOf,
  stringOf,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import { findBinding, findImport } from "../../syntax/scope.ts";
import { applyHelper, collectUsages, describeHelper, type Helper } from "./evidence.ts";
import { findReads, type Read, UPPER_NAME } from "./reads.ts";
import type { Usage } from "./usage.ts";
import { type References, resolve, resolveFunction } from "./values.ts";

/** Helpers by their names, since an import is never followed to its file. */
export type Helpers = ReadonlyMap<string, Helper>;

export interface UsedRead {
  readonly read: Read;
  readonly usages: readonly Usage[];
}

/** Such names are too common to mean the helper when they are a method. */
const COMMON_METHOD = /^(?:get|has|read|value|string|number|bool(?:ean)?|int|require)$/;

function findCalledHelper(call: SyntaxNode, helpers: Helpers): Helper | undefined {
  const callee = unwrap(call.callee!);
  const imported = findImport(callee)?.name;
  const name = imported && imported !== "default" ? imported : calleeNameOf(call);
  const helper = helpers.get(name);
  if (!helper || callee.type === "MemberExpression" && COMMON_METHOD.test(name)) return undefined;
  // A function of this file that has the same name is another one, unless it reads a variable too.
  const local = resolveFunction(callee);
  return !local || readers.has(local) ? helper : undefined;
}

/** The functions that were found to be helpers. */
const readers = new WeakSet<SyntaxNode>();

/** The reads at one node, with what the code does with each. */
export function findUsedReads(
  node: SyntaxNode,
  references: References,
  helpers: Helpers,
): UsedRead[] {
  const direct = findReads(node).map((read) => ({ read, usages: collectUsages(read, references) }));
  const key = node.type === "CallExpression" && direct.length === 0
    ? node.arguments![0]
    : undefined;
  const helper = key && findCalledHelper(node, helpers);
  if (!helper) return direct;
  const name = stringOf(resolve(key));
  if (name !== undefined && !UPPER_NAME.test(name)) return [];
  const read: Read = { name, key, node, form: "value" };
  return [{ read, usages: collectUsages(read, references, applyHelper(helper, node)) }];
}

/** The function whose first parameter is this key. */
function findOwner(key: SyntaxNode): SyntaxNode | undefined {
  const binding = unwrap(key).type === "Identifier" ? findBinding(unwrap(key)) : undefined;
  return binding && ancestorsOf(key).find((it) => isFunction(it) && it.params![0] === binding);
}

function nameOfFunction({ id, parent }: SyntaxNode): string {
  return id?.name ?? parent!.id?.name ?? keyOf(parent!.left ?? parent!);
}

/** How many helpers may be built on one another. */
const MOST_LAYERS = 3;

/** The helpers that one file defines. `known` are those that it may build on. */
export function findHelpers(
  nodes: readonly SyntaxNode[],
  references: References,
  known: Helpers,
): Helpers {
  const found = new Map<string, Helper>();
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const helpers = new Map([...known, ...found]);
    const byOwner = new Map<SyntaxNode, Usage[]>();
    for (const { read, usages } of nodes.flatMap((it) => findUsedReads(it, references, helpers))) {
      const owner = read.name === undefined ? findOwner(read.key!) : undefined;
      if (owner) byOwner.set(owner, [...byOwner.get(owner) ?? [], ...usages]);
    }
    for (const [owner, usages] of byOwner) {
      if (nameOfFunction(owner) === "") continue;
      readers.add(owner);
      found.set(nameOfFunction(owner), describeHelper(owner, usages));
    }
    if (found.size === 0) break;
  }
  return found;
}
