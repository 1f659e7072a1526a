// Lists and tuples.
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import type { ReadInput } from "./call.ts";
import { refuseType } from "./input.ts";
import { jsonFor, keywords } from "./json_schema.ts";
import type { SchemaNode } from "./node.ts";
import { Rejection, wrongCount } from "./rejection.ts";
import { lengthLimits } from "./values.ts";

/** `items` has a node for each position, or one for all. */
function arrayReader(items: readonly SchemaNode[], limits: LengthBounds): ReadInput {
  const readers = items.map(({ read }) => read);
  return (input, call) => {
    if (!Array.isArray(input)) return refuseType("a list", input);
    if (call.depth >= MAX_DEPTH) return new Rejection(TOO_DEEP);
    const countRejection = wrongCount(input.length, limits);
    if (countRejection) return countRejection;
    const values = new Array(input.length);
    let rejection: Rejection | undefined;
    call.depth++;
    for (let i = 0; i < input.length && !rejection?.isFull; i++) {
      const result = readers[readers.length > 1 ? i : 0]!(input[i], call);
      if (result instanceof Rejection) rejection = call.addError(rejection, i, result);
      else values[i] = result;
    }
    call.depth--;
    return rejection ?? values;
  };
}

type ListLimits = LengthBounds & { readonly separator?: string | undefined };

export function listNode(item: SchemaNode, options: ListLimits | undefined): SchemaNode {
  const limits = lengthLimits(options);
  const separator = options?.separator;
  if (separator === "") throw new TypeError("The separator of a list must not be empty");
  const { minLength: minItems, maxLength: maxItems } = limits;
  return {
    read: arrayReader([item], limits),
    accepts: () => [{ type: "array", items: [item], separator }],
    family: "list",
    rebuild: (replace) => listNode(replace(item), { ...limits, separator }),
    json: (document) =>
      keywords({ type: "array", items: jsonFor(item, document), minItems, maxItems }),
  };
}

export function tupleNode(items: readonly SchemaNode[]): SchemaNode {
  const { length } = items;
  return {
    read: arrayReader(items, { minLength: length, maxLength: length }),
    accepts: () => [{ type: "array", items, isTuple: true }],
    family: "tuple",
    rebuild: (replace) => tupleNode(items.map((item) => replace(item))),
    json: (document) =>
      keywords({
        type: "array",
        // Neither draft allows an empty list here.
        [document.target === "draft-07" ? "items" : "prefixItems"]: length > 0
          ? items.map((item) => jsonFor(item, document))
          : undefined,
        minItems: length,
        maxItems: length,
      }),
  };
}
