// Objects whose case is named by a tag.
import { keysOf } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { toSentence } from "../parse/mismatch.ts";
import { expectedOneOf } from "../validate/input.ts";
import { isData, keywords, refuseType, Rejection, type SchemaNode } from "./node.ts";
import { type Data, type FieldNodes, fieldNodes, objectNode, sentValue } from "./objects.ts";
import { oneOfNode, stringNode } from "./values.ts";

/** A case's fields, with the tag first. */
function withTag(tag: string, node: SchemaNode, fields: FieldNodes): FieldNodes {
  return new Map([[tag, node], ...fields]).set(tag, node);
}

/** The case `name`, for each tag that is not in `known`. */
function otherCaseNode(
  tag: string,
  name: string,
  known: readonly string[],
  fields: FieldNodes,
  isStrict: boolean | undefined,
): SchemaNode {
  if (tag === "sentTag" || fields.has("sentTag")) {
    throw new TypeError("With the otherwise option, the key sentTag is taken");
  }
  const text = stringNode("string");
  const sentTag = fields.get(tag) ?? text;
  const anyOther: SchemaNode = {
    read(input, call) {
      const result = sentTag.read(input, call);
      return result instanceof Rejection ? result : name;
    },
    forms: text.forms,
    json(document) {
      const not = known.length > 0 ? { enum: [...known] } : undefined;
      return keywords({ ...sentTag.json(document), type: "string", not });
    },
  };
  const accepted = objectNode(withTag(tag, anyOther, fields), { isStrict });
  const returned = objectNode(
    withTag(tag, oneOfNode([name]), new Map(fields).set("sentTag", text)),
  );
  return {
    read(input, call) {
      const result: Loose = accepted.read(input, call);
      if (!(result instanceof Rejection)) result.sentTag = (input as Data)[tag];
      return result;
    },
    forms: accepted.forms,
    json: (document) => (document.side === "input" ? accepted : returned).json(document),
  };
}

export function variantNode(
  tag: string,
  cases: Loose,
  isStrict: boolean | undefined,
  otherwise: string | undefined,
): SchemaNode {
  const names = keysOf(cases);
  if (typeof tag !== "string" || names.length === 0) {
    throw new TypeError("schema.variant takes the name of a tag, and one or more cases");
  }
  if (otherwise !== undefined && !names.includes(otherwise)) {
    throw new TypeError("The otherwise option is the name of one of the cases");
  }
  const known = names.filter((name) => name !== otherwise);
  const caseNode = (name: string): SchemaNode =>
    objectNode(withTag(tag, oneOfNode([name]), fieldNodes(cases[name])), { isStrict });
  const byTag = new Map(known.map((name) => [name, caseNode(name)]));
  const other = otherwise === undefined
    ? undefined
    : otherCaseNode(tag, otherwise, known, fieldNodes(cases[otherwise]), isStrict);
  const all = [...byTag.values(), ...other ? [other] : []];
  const notACase = toSentence({ expected: expectedOneOf(known) });
  return {
    read(input, call) {
      if (!isData(input)) return refuseType("an object", input);
      const sent = sentValue(input, tag);
      const chosen = typeof sent === "string" ? byTag.get(sent) ?? other : undefined;
      if (chosen) return chosen.read(input, call);
      return new Rejection(other || sent === undefined ? refuseType("text", sent) : notACase, tag);
    },
    forms: () => all.flatMap((node) => node.forms()),
    json: (document) => ({ anyOf: all.map((node) => node.json(document)) }),
  };
}
