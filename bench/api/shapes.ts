// The shape that some real payloads have in common, and its schema in each library.
import * as valita from "@badrap/valita";
import * as s from "@upfront/core/schema";
import { type } from "arktype";
import * as v from "valibot";
import * as z from "zod";

// deno-lint-ignore no-explicit-any
type AnySchema = any;

/** How one library declares each kind of value. */
interface Library {
  readonly leaves: Record<"string" | "number" | "boolean" | "null" | "unknown", AnySchema>;
  readonly nullable: (schema: AnySchema) => AnySchema;
  readonly list: (item: AnySchema) => AnySchema;
  readonly object: (fields: [key: string, schema: AnySchema, isOptional: boolean][]) => AnySchema;
}

function withOptional(
  make: (fields: never) => AnySchema,
  optional: (schema: never) => AnySchema,
): Library["object"] {
  return (fields) =>
    make(
      Object.fromEntries(
        fields.map(([key, it, isOptional]) => [key, isOptional ? optional(it as never) : it]),
      ) as never,
    );
}

export const LIBRARIES = {
  upfront: {
    leaves: {
      string: s.string(),
      number: s.number(),
      boolean: s.boolean(),
      null: s.oneOf([null]),
      unknown: s.unknown(),
    },
    nullable: s.nullable,
    list: s.list,
    object: withOptional(s.object, (it) => s.optional(it)),
  },
  valibot: {
    leaves: {
      string: v.string(),
      number: v.number(),
      boolean: v.boolean(),
      null: v.null(),
      unknown: v.unknown(),
    },
    nullable: (it) => v.nullable(it),
    list: (it) => v.array(it),
    object: withOptional((it) => v.object(it), (it) => v.optional(it)),
  },
  valita: {
    leaves: {
      string: valita.string(),
      number: valita.number(),
      boolean: valita.boolean(),
      null: valita.null(),
      unknown: valita.unknown(),
    },
    nullable: (it) => it.nullable(),
    list: (it) => valita.array(it),
    object: withOptional(valita.object, (it: valita.Type) => it.optional()),
  },
  zod: {
    leaves: {
      string: z.string(),
      number: z.number(),
      boolean: z.boolean(),
      null: z.null(),
      unknown: z.unknown(),
    },
    nullable: z.nullable,
    list: z.array,
    object: withOptional(z.object, z.optional),
  },
  arktype: {
    leaves: {
      string: type.string,
      number: type.number,
      boolean: type.boolean,
      null: type.null,
      unknown: type.unknown,
    },
    nullable: (it) => it.or(type.null),
    list: (it) => it.array(),
    object: (fields) =>
      type.raw(
        Object.fromEntries(
          fields.map(([key, it, isOptional]) => [isOptional ? `${key}?` : key, it]),
        ),
      ),
  },
} satisfies Record<string, Library>;

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "list" : typeof value;
}

/** A schema that accepts each of the samples, and knows all their keys. */
export function schemaFor(samples: readonly unknown[], library: Library): AnySchema {
  const values = samples.filter((it) => it !== null);
  if (values.length < samples.length) {
    return values.length > 0 ? library.nullable(schemaFor(values, library)) : library.leaves.null;
  }
  const kinds = [...new Set(values.map(kindOf))];
  if (kinds.length !== 1) return library.leaves.unknown;
  if (kinds[0] === "list") return library.list(schemaFor(values.flat(), library));
  if (kinds[0] !== "object") return library.leaves[kinds[0] as "string"];
  const objects = values as Record<string, unknown>[];
  return library.object([...new Set(objects.flatMap(Object.keys))].map((key) => {
    const present = objects.filter((it) => key in it).map((it) => it[key]);
    return [key, schemaFor(present, library), present.length < objects.length];
  }));
}
