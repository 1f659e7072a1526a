// How each library's users call a schema.
import type * as valita from "@badrap/valita";
import type { Validation } from "@upfront/core";
import { type } from "arktype";
import * as v from "valibot";
import type * as z from "zod";

/** Returns the value, or the list of errors. */
export type Check = (body: unknown) => unknown;

export function byUpfront(check: (body: unknown) => Validation<unknown, unknown>): Check {
  return (body) => {
    const result = check(body);
    return result.ok ? result.value : result.error;
  };
}

export function byValibot(schema: v.GenericSchema): Check {
  return (body) => {
    const result = v.safeParse(schema, body);
    return result.success ? result.output : result.issues;
  };
}

export function byValita(schema: valita.Type, mode: "strict" | "strip"): Check {
  const options = { mode };
  return (body) => {
    const result = schema.try(body, options);
    return result.ok ? result.value : result.issues;
  };
}

export function byZod(schema: z.ZodType): Check {
  return (body) => {
    const result = schema.safeParse(body);
    return result.success ? result.data : result.error.issues;
  };
}

export function byArkType(schema: Check): Check {
  return (body) => {
    const result = schema(body);
    return result instanceof type.errors ? [...result] : result;
  };
}
