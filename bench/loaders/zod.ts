import * as z from "zod";
import { each, type Source } from "./names.ts";

const schema = z.object(
  each<z.ZodType>(
    () => z.string(),
    () => z.coerce.number().int(),
    () => z.stringbool(),
    () => z.url(),
  ),
);

export const load = (source: Source = Deno.env.toObject()): object => schema.parse(source);
