// Runs Upfront and its peers side by side, and checks each one's result.
//
//   deno task bench [start] [warm] [results] [form] [api] [declare] [requests] [traverse] [dotenv] [size]
//     [growth] [types]
import { cpus } from "node:os";
import { api } from "./api.ts";
import { declare } from "./declare.ts";
import { dotenv } from "./dotenv.ts";
import { form } from "./form.ts";
import { growth } from "./growth.ts";
import { size, start, warm } from "./load.ts";
import { requests } from "./requests.ts";
import { results } from "./results.ts";
import { traverse } from "./traverse.ts";
import { types } from "./types.ts";

const all = new Map(
  Object.entries({
    start,
    warm,
    results,
    form,
    api,
    declare,
    requests,
    traverse,
    dotenv,
    size,
    growth,
    types,
  }),
);

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ${cpus().length} × ${cpus()[0]?.model}`,
);
for (const name of Deno.args.length > 0 ? Deno.args : all.keys()) {
  const run = all.get(name);
  if (!run) throw new Error(`There is no benchmark ${name}; use ${[...all.keys()].join(", ")}`);
  await run();
}
