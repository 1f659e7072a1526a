// A whole API in one process, so that each library's loops see many shapes, as they do in a server.
import { assertEquals } from "@std/assert";
import * as s from "@upfront/core/schema";
import * as z from "zod";
import arktype from "./api/arktype.ts";
import { BODIES, type Endpoint } from "./api/bodies.ts";
import { byArkType, byUpfront, byValibot, byValita, byZod, type Check } from "./api/contenders.ts";
import functions from "./api/functions.ts";
import { payloads } from "./api/payloads.ts";
import upfront from "./api/upfront.ts";
import valibot from "./api/valibot.ts";
import valita from "./api/valita.ts";
import zod from "./api/zod.ts";
import { print, race } from "./measure.ts";

/** The peers cannot read `URLSearchParams`, so their users make a record of it. */
function peer(endpoint: Endpoint, check: Check): Check {
  return endpoint === "query"
    ? (query) => check(Object.fromEntries(query as URLSearchParams))
    : check;
}

const CONTENDERS: Record<string, (endpoint: Endpoint) => Check> = {
  schema: (endpoint) => byUpfront(upfront[endpoint]),
  compile: (endpoint) => byUpfront(s.compile<s.Schema<unknown>>(upfront[endpoint])),
  functions: (endpoint) => byUpfront(functions[endpoint]),
  valibot: (endpoint) => peer(endpoint, byValibot(valibot[endpoint])),
  valita: (endpoint) =>
    peer(endpoint, byValita(valita[endpoint], endpoint === "strictPatch" ? "strict" : "strip")),
  zod: (endpoint) => peer(endpoint, byZod(zod[endpoint])),
  "z.compile": (endpoint) => peer(endpoint, byZod(z.compile<z.ZodType>(zod[endpoint]))),
  arktype: (endpoint) => peer(endpoint, byArkType(arktype[endpoint])),
};

const ENDPOINTS = Object.keys(BODIES) as Endpoint[];

/** Each contender's check for each endpoint, built once. */
const CHECKS = new Map(ENDPOINTS.map((endpoint) => [
  endpoint,
  Object.entries(CONTENDERS).map(([name, build]) => ({ name, check: build(endpoint) })),
]));

const throughJson = (data: unknown): unknown => JSON.parse(JSON.stringify(data));

/** A body as a server has it. */
function received(endpoint: Endpoint, kind: "valid" | "invalid"): unknown {
  const data = throughJson(BODIES[endpoint][kind]);
  if (endpoint !== "query") return data;
  return new URLSearchParams(`${new URLSearchParams(data as Record<string, string>)}`);
}

function geometricMean(values: readonly number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}

/** Checks every result, and warms up each library on all the endpoints before any is timed. */
function warmUp(): void {
  for (const endpoint of ENDPOINTS) {
    const [valid, invalid] = [received(endpoint, "valid"), received(endpoint, "invalid")];
    for (const { name, check } of CHECKS.get(endpoint)!) {
      assertEquals(throughJson(check(valid)), BODIES[endpoint].valid);
      assertEquals((check(invalid) as unknown[]).length, 2, `${name}, ${endpoint}`);
      for (let i = 0; i < 10_000; i++) check(i % 10 === 0 ? invalid : valid);
    }
  }
}

/** Nanoseconds for each contender. */
function timesFor(endpoint: Endpoint, kind: "valid" | "invalid"): number[] {
  const body = received(endpoint, kind);
  const work = CHECKS.get(endpoint)!.map(({ name, check }) => [name, () => check(body)]);
  return race(Object.fromEntries(work)).map(([, ms]) => ms * 1e6);
}

export function api(): void {
  warmUp();
  const names = Object.keys(CONTENDERS);
  const base = names.indexOf("valibot");
  for (const kind of ["valid", "invalid"] as const) {
    const times = ENDPOINTS.map((endpoint) => timesFor(endpoint, kind));
    const ratios = times.map((row) => row.map((time) => time / row[base]!));
    const means = (rows: number[][]) =>
      names.map((_, i) => geometricMean(rows.map((row) => row[i]!)));
    print(`An API, ${kind} bodies (time relative to valibot, and valibot's in ns)`, [
      ["", ...names],
      ...ENDPOINTS.map((endpoint, i) => [endpoint, ...ratios[i]!, times[i]![base]!]),
      ["geometric mean", ...means(ratios)],
    ]);
  }
  payloads();
}
