// What ten times the input costs, in time and in memory.
import { assertEquals } from "@std/assert";
import { env, fp, validate } from "@upfront/core";
import { parse } from "@upfront/core/dotenv";
import { CONFIG, deno, print, race } from "./measure.ts";

const upTo = <T>(n: number, f: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => f(i));

/** How many values or errors a result holds. */
function count(result: validate.Validation<object, unknown>): number {
  return result.ok ? Object.keys(result.value).length : result.error.length;
}

function loading(
  text: string | undefined,
): (n: number) => () => validate.Validation<object, unknown> {
  return (n) => {
    const shape = Object.fromEntries(upTo(n, (i) => [`v${i}`, env.int(`V_${i}`)]));
    const source = Object.fromEntries(text === undefined ? [] : upTo(n, (i) => [`V_${i}`, text]));
    return () => env.load(shape, { source });
  };
}

function parsing(line: (i: number) => string): ReturnType<typeof loading> {
  return (n) => parse.bind(null, upTo(n, line).join("\n"));
}

const WORK: Record<string, [small: number, prepare: ReturnType<typeof loading>]> = {
  "copying a record, by hand": [200, (n) => {
    const record = Object.fromEntries(upTo(n, (i) => [`v${i}`, i]));
    return () => validate.succeed(Object.fromEntries(Object.entries(record)));
  }],
  "variables, valid": [200, loading("1")],
  "variables, invalid": [200, loading("x")],
  "variables, missing": [200, loading(undefined)],
  "validate.traverse, valid": [
    1000,
    (n) => validate.traverse.bind(null, upTo(n, Number), validate.succeed),
  ],
  "validate.traverse, errors": [
    1000,
    (n) => validate.traverse.bind(null, upTo(n, Number), validate.error),
  ],
  "fp.traverse, errors": [1000, (n) => {
    const items = upTo(n, Number);
    return () => fp.traverse(validate.applicative, items, validate.error);
  }],
  "lines, by split()": [10_000, (n) => {
    const text = upTo(n, (i) => `K${i}=value`).join("\n");
    return () =>
      validate.succeed(Object.fromEntries(text.split("\n").map((line) => line.split("="))));
  }],
  "lines": [10_000, parsing((i) => `K${i}=value`)],
  "broken lines": [10_000, parsing((i) => `K${i}: value`)],
  "chained references": [5000, parsing((i) => i ? `K${i}=$K${i - 1}` : "K0=x")],
};

/** All bytes that one call allocates, which bound its peak. The heap is so large that none is freed. */
function allocated(name: string, n: number): number {
  const flags =
    "--v8-flags=--min-semi-space-size=1024,--max-semi-space-size=1024,--expose-gc,--no-opt,--no-maglev";
  const args = ["run", "--quiet", "-A", "--config", CONFIG, flags, import.meta.url, name, `${n}`];
  return Number(new TextDecoder().decode(deno(args)));
}

export function growth(): void {
  const rows = Object.entries(WORK).map(([name, [n, prepare]]) => {
    const sizes = { small: prepare(n), large: prepare(n * 10) };
    assertEquals([count(sizes.small()), count(sizes.large())], [n, n * 10]);
    const [small, large] = race(sizes).map(([, ms]) => ms) as [number, number];
    return [name, `${n * 10}`, large, large / small, allocated(name, n * 10) / allocated(name, n)];
  });
  print("Ten times the input (size, ms, times the time, times the memory)", rows);
}

if (import.meta.main) {
  const work = WORK[Deno.args[0]!]![1](Number(Deno.args[1]));
  for (let i = 0; i < 3; i++) work();
  (globalThis as { gc?: () => void }).gc!();
  const before = Deno.memoryUsage().heapUsed;
  work();
  console.log(`${Deno.memoryUsage().heapUsed - before}`);
}
