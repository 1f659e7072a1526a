import * as v from "valibot";
import { each, type Source } from "./names.ts";

const schema = v.object(each<v.GenericSchema<string, unknown>>(
  () => v.string(),
  () => v.pipe(v.string(), v.transform(Number), v.integer()),
  () => v.pipe(v.picklist(["true", "false"]), v.transform((text) => text === "true")),
  () => v.pipe(v.string(), v.url()),
));

export const load = (source: Source = Deno.env.toObject()): object => v.parse(schema, source);
