// Lists and tuples.
import { countError } from "../validate/containers.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import {
  type Json,
  type JsonDocument,
  keywords,
  refuseType,
  Rejection,
  type SchemaNode,
} from "./node.ts";
import { nodeIn } from "./standard.ts";
import { lengthLimits } from "./values.ts";

/** `items` has a node for each position, or one for all. */
function arrayNode(
  items: readonly SchemaNode[],
  limits: LengthBounds,
  writeItems: (document: JsonDocument) => Json,
): SchemaNode {
  return {
    read(input, call) {
      if (!Array.isArray(input)) return refuseType("a list", input);
      const error = call.depth >= MAX_DEPTH ? TOO_DEEP : countError(input.length, limits);
      if (error) return new Rejection(error);
      const values = new Array(input.length);
      let rejection: Rejection | undefined;
      call.depth++;
      for (let i = 0; i < input.length && !rejection?.isFull; i++) {
        const result = items[items.length > 1 ? i : 0]!.read(input[i], call);
        if (result instanceof Rejection) rejection = call.addError(rejection, i, result);
        else values[i] = result;
      }
      call.depth--;
      return rejection ?? values;
    },
    forms: () => [{ type: "array", items }],
    json(document) {
      const { minLength: minItems, maxLength: maxItems } = limits;
      return keywords({ type: "array", ...writeItems(document), minItems, maxItems });
    },
  };
}

export function listNode(item: SchemaNode, options: LengthBounds | undefined): SchemaNode {
  return arrayNode([item], lengthLimits(options), (document) => ({ items: item.json(document) }));
}

export function tupleNode(items: readonly SchemaNode[]): SchemaNode {
  return arrayNode(items, { minLength: items.length, maxLength: items.length }, (document) => {
    if (items.length === 0) return {}; // Neither draft allows an empty list here.
    const keyword = document.target === "draft-07" ? "items" : "prefixItems";
    return { [keyword]: items.map((item) => item.json(document)) };
  });
}

export function memberNodes(members: unknown, place: string): SchemaNode[] {
  if (!Array.isArray(members)) throw new TypeError(`${place} takes a list of schemas`);
  return Array.from(members, (member, i) => nodeIn(member, `member ${i + 1} of ${place}`));
}
