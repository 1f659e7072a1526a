// Objects whose case is named by a tag.
import { keysOf } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { REQUIRED } from "../validate/input.ts";
import { isData, notListed, refuseType, sentValue } from "./input.ts";
import { jsonFor, keywords } from "./json_schema.ts";
import type { Data, FieldNodes, SchemaNode } from "./node.ts";
import { mapNodes, objectNode } from "./objects.ts";
import { Rejection, violation } from "./rejection.ts";
import { fieldNodes } from "./standard.ts";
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
    accepts: () => [{ type: "string" }],
    json(document) {
      const not = known.length > 0 ? { enum: [...known] } : undefined;
      return keywords({ ...jsonFor(sentTag, document), type: "string", not });
    },
  };
  const accepted = objectNode(withTag(tag, anyOther, fields), { isStrict });
  const returned = objectNode(
    withTag(tag, oneOfNode([name]), new Map(fields).set("sentTag", text)),
  );
  const around = (object: SchemaNode): SchemaNode => ({
    read(input, call) {
      const result = object.read(input, call);
      const value: Loose = result instanceof Rejection ? result.soFar?.value : result;
      // A check on `sentTag` waits until the tag is valid.
      if (value) value.sentTag = value[tag] === name ? (input as Data)[tag] : value[tag];
      return result;
    },
    accepts: object.accepts,
    rebuild: (replace) => around(replace(object)),
    json: (document) => (document.side === "input" ? accepted : returned).json(document),
  });
  return around(accepted);
}

/** `other` reads the input whose tag is a text that `byTag` lacks. */
function casesNode(tag: string, byTag: FieldNodes, other: SchemaNode | undefined): SchemaNode {
  const all = [...byTag.values(), ...other ? [other] : []];
  const notACase = notListed([...byTag.keys()]);
  return {
    read(input, call) {
      if (!isData(input)) return refuseType("an object", input);
      const sent = sentValue(input, tag);
      const chosen = typeof sent === "string" ? byTag.get(sent) ?? other : undefined;
      if (chosen) return chosen.read(input, call);
      if (sent === undefined) return new Rejection(REQUIRED, tag);
      return violation("invalid", other ? refuseType("text", sent) : notACase, tag);
    },
    accepts: () => all.flatMap((node) => node.accepts()),
    rebuild: (replace) =>
      casesNode(tag, mapNodes(byTag, (node) => replace(node)), other && replace(other)),
    json: (document) => ({ anyOf: all.map((node) => node.json(document)) }),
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
  return casesNode(tag, byTag, other);
}
