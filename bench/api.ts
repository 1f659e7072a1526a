// A whole API in one process, so that each library's loops see many shapes, as they do in a server.
import { assertEquals } from "@std/assert";
import type { Validation } from "@upfront/core";
import { type } from "arktype";
import * as v from "valibot";
import arktype from "./api/arktype.ts";
import { BODIES, type Endpoint } from "./api/bodies.ts";
import functions from "./api/functions.ts";
import upfront from "./api/upfront.ts";
import valibot from "./api/valibot.ts";
import valita from "./api/valita.ts";
import zod from "./api/zod.ts";
import { print, race } from "./measure.ts";

/** Returns the value, or the list of errors. */
type Check = (body: unknown) => unknown;

const ours = (check: (body: unknown) => Validation<unknown, unknown>): Check => (body) => {
  const result = check(body);
  return result.ok ? result.value : result.error;
};

/** The peers cannot read `URLSearchParams`, so their users make a record of it. */
function peer(endpoint: Endpoint, check: Check): Check {
  return endpoint === "query"
    ? (query) => check(Object.fromEntries(query as URLSearchParams))
    : check;
}

const CONTENDERS: Record<string, (endpoint: Endpoint) => Check> = {
  schema: (endpoint) => ours(upfront[endpoint]),
  functions: (endpoint) => ours(functions[endpoint]),
  valibot(endpoint) {
    const schema = valibot[endpoint];
    return peer(endpoint, (body) => {
      const result = v.safeParse(schema, body);
      return result.success ? result.output : result.issues;
    });
  },
  valita(endpoint) {
    const schema = valita[endpoint];
    const options = { mode: endpoint === "strictPatch" ? "strict" : "strip" } as const;
    return peer(endpoint, (body) => {
      const result = schema.try(body, options);
      return result.ok ? result.value : result.issues;
    });
  },
  zod(endpoint) {
    const schema = zod[endpoint];
    return peer(endpoint, (body) => {
      const result = schema.safeParse(body);
      return result.success ? result.data : result.error.issues;
    });
  },
  arktype(endpoint) {
    const schema: Check = arktype[endpoint];
    return peer(endpoint, (body) => {
      const result = schema(body);
      return result instanceof type.errors ? [...result] : result;
    });
  },
};

const ENDPOINTS = Object.keys(BODIES) as Endpoint[];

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
    for (const [name, contender] of Object.entries(CONTENDERS)) {
      const check = contender(endpoint);
      assertEquals(throughJson(check(valid)), BODIES[endpoint].valid);
      assertEquals((check(invalid) as unknown[]).length, 2, `${name}, ${endpoint}`);
      for (let i = 0; i < 10_000; i++) check(i % 10 === 0 ? invalid : valid);
    }
  }
}

/** Nanoseconds for each contender. */
function timesFor(endpoint: Endpoint, kind: "valid" | "invalid"): number[] {
  const body = received(endpoint, kind);
  const work = Object.entries(CONTENDERS).map(([name, contender]) => {
    const check = contender(endpoint);
    return [name, () => check(body)];
  });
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
      ["geometric mean of the first five", ...means(ratios.slice(0, 5))],
      ["geometric mean of all", ...means(ratios)],
    ]);
  }
}
