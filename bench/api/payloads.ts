// Real JSON from two published packages: plain nested objects, with no formats.
import postcodes from "@ideal-postcodes/api-fixtures";
import webhooks from "@octokit/webhooks-examples" with { type: "json" };
import { assertEquals } from "@std/assert";
import * as s from "@upfront/core/schema";
import * as z from "zod";
import { print, race } from "../measure.ts";
import { byArkType, byUpfront, byValibot, byValita, byZod, type Check } from "./contenders.ts";
import { LIBRARIES, schemaFor } from "./shapes.ts";

/** Payloads of one kind, which share a schema. */
type Samples = readonly unknown[];

const CONTENDERS: Record<string, (samples: Samples) => Check> = {
  schema: (samples) => byUpfront(schemaFor(samples, LIBRARIES.upfront)),
  compile: (samples) =>
    byUpfront(s.compile<s.Schema<unknown>>(schemaFor(samples, LIBRARIES.upfront))),
  valibot: (samples) => byValibot(schemaFor(samples, LIBRARIES.valibot)),
  valita: (samples) => byValita(schemaFor(samples, LIBRARIES.valita), "strip"),
  zod: (samples) => byZod(schemaFor(samples, LIBRARIES.zod)),
  "z.compile": (samples) => byZod(z.compile(schemaFor(samples, LIBRARIES.zod))),
  arktype: (samples) => byArkType(schemaFor(samples, LIBRARIES.arktype)),
};

/** The package has recorded responses, in groups within groups. */
function bodiesOf(recorded: object): unknown[] {
  return "body" in recorded ? [recorded.body] : Object.values(recorded).flatMap(bodiesOf);
}

const EVENTS = webhooks as unknown as { name: string; examples: Samples }[];
const COMMON_EVENTS = ["push", "pull_request", "issues", "issue_comment", "workflow_run"];

const SETS: Record<string, readonly Samples[]> = {
  "GitHub's webhooks, five events": EVENTS.filter(({ name }) => COMMON_EVENTS.includes(name))
    .map(({ examples }) => examples),
  "GitHub's webhooks, all events": EVENTS.map(({ examples }) => examples),
  "Ideal Postcodes' responses": [
    postcodes.postcodes,
    postcodes.addresses,
    postcodes.autocomplete,
    postcodes.udprn,
    postcodes.errors,
  ].map(bodiesOf),
};

/** Checks each result, and returns a function that reads every payload once. */
function readerOfAll(kinds: readonly Samples[], build: (samples: Samples) => Check): () => void {
  const jobs = kinds.flatMap((samples) => {
    const check = build(samples);
    return samples.map((it) => ({ check, body: JSON.parse(JSON.stringify(it)) }));
  });
  for (const { check, body } of jobs) assertEquals(check(body), body);
  const readAll = () => jobs.map(({ check, body }) => check(body));
  for (let i = 0; i < 300; i++) readAll();
  return readAll;
}

export function payloads(): void {
  const names = Object.keys(CONTENDERS);
  const rows = Object.entries(SETS).map(([title, kinds]) => {
    const work = names.map((name) => [name, readerOfAll(kinds, CONTENDERS[name]!)]);
    const times = race(Object.fromEntries(work)).map(([, ms]) => ms);
    const base = times[names.indexOf("valibot")]!;
    const count = kinds.flat().length;
    return [`${title} (${count})`, ...times.map((time) => time / base), base * 1000 / count];
  });
  print("Real payloads (time relative to valibot, and valibot's in µs for one)", [
    ["", ...names],
    ...rows,
  ]);
}
