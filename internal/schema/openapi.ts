// Translates JSON Schema 2020-12 into the Schema Object of OpenAPI 3.0.
import type { Loose } from "../fp/types.ts";
import { keywords } from "./json_schema.ts";
import type { Json } from "./node.ts";

export const OPENAPI_30 = "openapi-3.0";

/** 3.0 has no type for `null`, and `nullable` counts only beside a type. */
function onlyNull(): Json {
  return { type: "string", nullable: true, enum: [null] };
}

function nullable30(json: Loose): Json {
  if (json.type) {
    return keywords({
      ...json,
      nullable: true,
      enum: json.enum && [...new Set([...json.enum, null])],
    });
  }
  const isOnlyAChoice = json.anyOf && Object.keys(json).length === 1;
  return { anyOf: [...isOnlyAChoice ? json.anyOf : [json], onlyNull()] };
}

function choice30(anyOf: readonly Json[]): Json {
  const isNullable = anyOf.length === 2 && JSON.stringify(anyOf[1]) === '{"type":"null"}';
  return isNullable ? nullable30(toOpenApi30(anyOf[0]!)) : { anyOf: anyOf.map(toOpenApi30) };
}

/** Each side has one bound and a flag, so only the stricter of two is kept. */
function bounds30(
  { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below }: Loose,
): Json {
  return {
    exclusiveMinimum: undefined,
    exclusiveMaximum: undefined,
    ...above >= (minimum ?? -Infinity) && { minimum: above, exclusiveMinimum: true },
    ...below <= (maximum ?? Infinity) && { maximum: below, exclusiveMaximum: true },
  };
}

/** An array must have `items`, and a tuple can only say what its items may be. */
function items30({ items = {}, prefixItems }: Loose): Json {
  return prefixItems ? { anyOf: prefixItems.map(toOpenApi30) } : toOpenApi30(items);
}

export function eachToOpenApi30(byName: Record<string, Json>): Json {
  return Object.fromEntries(Object.entries(byName).map(([name, it]) => [name, toOpenApi30(it)]));
}

export function toOpenApi30(json: Loose): Json {
  const { $ref, anyOf, const: only, examples, prefixItems: _, propertyNames: _names, ...kept } =
    json;
  const { type, properties, additionalProperties: others } = json;
  const translated = keywords({
    ...anyOf && choice30(anyOf),
    ...kept,
    ...type === "null" && onlyNull(),
    ...type === "array" && { items: items30(json) },
    ...type === "number" && bounds30(json),
    ...only !== undefined && { enum: [only] },
    ...properties && { properties: eachToOpenApi30(properties) },
    ...others && { additionalProperties: toOpenApi30(others) },
    ...examples?.length > 0 && { example: examples[0] },
  });
  if (!$ref) return translated;
  // Keywords beside a `$ref` are ignored.
  return Object.keys(translated).length > 0 ? { allOf: [{ $ref }], ...translated } : { $ref };
}
