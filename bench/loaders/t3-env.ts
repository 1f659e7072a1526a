import { createEnv } from "@t3-oss/env-core";
import * as z from "zod";
import { each, type Source } from "./names.ts";

const server = each<z.ZodType>(
  () => z.string(),
  () => z.coerce.number().int(),
  () => z.stringbool(),
  () => z.url(),
);

export const load = (source: Source = Deno.env.toObject()): object =>
  createEnv({ server, runtimeEnv: source, isServer: true });
