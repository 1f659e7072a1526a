// Generates the loop over each object's fields, since a shared loop sees every shape and is slow.
//
// The generated code knows no rule and no message. It calls each field's own reader, and at anything
// unusual it hands over to the plain loop, with the results that it has so far.
import { attempt, unwrapOr } from "../../fp.ts";
import { MAX_DEPTH } from "../validate/limits.ts";
import type { ReadInput } from "./call.ts";
import { sentValue } from "./input.ts";
import type { InputKind, SchemaNode } from "./node.ts";
import { staysAbsent } from "./objects.ts";
import { Rejection } from "./rejection.ts";

/** These keys need the plain loop's care when they are set: a prototype, or an index. */
const SPECIAL_KEY = /^__proto__$|^\d/;
/** Each field has a variable. With many more, a recursive schema could fill the stack. */
const MAX_COMPILED_FIELDS = 150;

interface GeneratedField {
  /** The key as a string literal, which is the only text that a schema gives the code. */
  readonly quoted: string;
  /** The name of the variable for its value. */
  readonly value: string;
  readonly mayBeAbsent: boolean;
  /** The types of input that are its value as they are. */
  readonly unread: NonNullable<SchemaNode["returnsAsIs"]>;
}

/** The code that reads the field at position `i`. */
function readingOf({ quoted, value, mayBeAbsent, unread }: GeneratedField, i: number): string {
  const tests = unread.map((it) => it === "null" ? "sent !== null" : `typeof sent !== "${it}"`);
  const isLost = `${value} === undefined${mayBeAbsent ? " && sent !== undefined" : ""}`;
  return `
    sent = inherited[${quoted}] === undefined ? input[${quoted}] : sentValue(input, ${quoted});
    ${value} = sent;
    if (${tests.join(" && ") || "true"}) {
      ${value} = read${i}(sent, call);
      if (${value} instanceof Rejection || ${isLost}) { done = ${i + 1}; break reading; }
    }`;
}

/** The code that builds the value. To keep the keys in order, the literal ends at an optional one. */
function buildingOf(fields: readonly GeneratedField[]): string {
  const firstOptional = fields.findIndex(({ mayBeAbsent }) => mayBeAbsent);
  const inLiteral = firstOptional < 0 ? fields : fields.slice(0, firstOptional);
  const literal = inLiteral.map(({ quoted, value }) => `${quoted}: ${value}`);
  const stores = fields.slice(inLiteral.length).map(({ quoted, value }) =>
    `if (${value} !== undefined) values[${quoted}] = ${value};`
  );
  return `const values = { ${literal.join(", ")} };\n${stores.join("\n")}`;
}

function sourceOfReader(fields: readonly GeneratedField[]): string {
  const values = fields.map(({ value }) => value).join(", ");
  return `"use strict";
    const [${fields.map((_, i) => `read${i}`).join(", ")}] = readers;
    const inherited = Object.prototype;
    return (input, call) => {
      const isPlain = input?.constructor === Object && Object.getPrototypeOf(input) === inherited;
      if (!isPlain || call.depth >= ${MAX_DEPTH}) return resume(input, call, []);
      let sent, done, ${values};
      call.depth++;
      reading: {
        ${fields.map(readingOf).join("")}
        ${buildingOf(fields)}
        return finish(input, values, call);
      }
      call.depth--;
      return resume(input, call, [${values}].slice(0, done));
    };`;
}

/** The body of a function that returns a reader, unless the object is left to the plain loop. */
function sourceIfOrdinary({ fields, rest, isPatch }: InputKind): string | undefined {
  const keys = [...fields!.keys()];
  const isOrdinary = keys.length > 0 && keys.length <= MAX_COMPILED_FIELDS && !rest &&
    !keys.some((key) => SPECIAL_KEY.test(key));
  if (!isOrdinary) return undefined;
  return sourceOfReader(Array.from(fields!, ([key, node], i) => ({
    quoted: JSON.stringify(key),
    value: `value${i}`,
    // A `lazy` field throws if its schema is not declared yet.
    mayBeAbsent: isPatch || unwrapOr(attempt(() => staysAbsent(node)), true),
    unread: [...node.returnsAsIs ?? [], ...isPatch ? ["undefined" as const] : []],
  })));
}

export function compiledNode(root: SchemaNode): SchemaNode {
  // By reader, so that schemas which share one still do, and a union still remembers its results.
  const compiled = new Map<ReadInput, SchemaNode>();
  let isAllowed = true;

  function withGeneratedCode(node: SchemaNode): SchemaNode {
    const rebuilt = node.rebuild?.(compile) ?? node;
    const source = node.family === "object" && isAllowed && sourceIfOrdinary(node.accepts()[0]!);
    if (!source) return rebuilt;
    const readers = Array.from(rebuilt.accepts()[0]!.fields!.values(), ({ read }) => read);
    const scope = { ...rebuilt.steps, readers, sentValue, Rejection };
    try {
      const makeReader = new Function(...Object.keys(scope), source);
      return { ...rebuilt, read: makeReader(...Object.values(scope)) };
    } catch (thrown) {
      if (thrown instanceof SyntaxError) throw thrown; // That would be our mistake.
      isAllowed = false; // The host forbids it, and a browser would report each further attempt.
      return rebuilt;
    }
  }

  function compile(node: SchemaNode): SchemaNode {
    if (!compiled.has(node.read)) compiled.set(node.read, withGeneratedCode(node));
    return compiled.get(node.read)!;
  }

  const { read, members } = compile(root);
  return { ...root, read, members };
}
