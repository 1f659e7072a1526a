// What ten times the input costs, in time and in memory.
import { assertEquals } from "@std/assert";
import { env, fp, parse as parsers, validate } from "@upfront/core";
import { parse } from "@upfront/core/dotenv";
import { toPermissions } from "@upfront/core/generate";
import { costlyRequests } from "./costly.ts";
import { CONFIG, deno, print, race } from "./measure.ts";

const upTo = <T>(n: number, f: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => f(i));

/** How many values or errors a result contains. */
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

/** Writes a .env file that is removed when the process ends. */
function dotenvFile(text: string): string {
  const path = Deno.makeTempFileSync();
  Deno.writeTextFileSync(path, text);
  addEventListener("unload", () => Deno.removeSync(path));
  return path;
}

const chainLine = (i: number): string => i ? `K${i}=$K${i - 1}` : "K0=x";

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
  "form fields, nested": [1000, (n) => {
    const query = new URLSearchParams(upTo(n, (i) => [`row${i}.tags[0]`, "a"]));
    return () => parsers.form(query);
  }],
  "lines, by split()": [10_000, (n) => {
    const text = upTo(n, (i) => `K${i}=value`).join("\n");
    return () =>
      validate.succeed(Object.fromEntries(text.split("\n").map((line) => line.split("="))));
  }],
  "lines": [10_000, parsing((i) => `K${i}=value`)],
  "broken lines": [10_000, parsing((i) => `K${i}: value`)],
  "chained references": [5000, parsing(chainLine)],
  "invalid variables on a chain": [400, (n) => {
    const files = [dotenvFile(upTo(n, chainLine).join("\n"))];
    const shape = upTo(n, (i) => env.int(`K${i}`));
    return () => env.load(shape, { source: {}, files });
  }],
  "toPermissions, references": [4000, (n) => {
    const files = [dotenvFile(`V=${upTo(n, (i) => `$r${i}`).join("")}`)];
    return () => {
      const [names] = toPermissions(env.string("V"), { files }).split(" ");
      return validate.succeed(names!.split(",").slice(1));
    };
  }],
  "refine errors over a secret": [400, (n) => {
    const items = upTo(n, () => "plum");
    const shape = env.refine(
      env.list("V", { secret: true }),
      (list) => validate.traverse(list.reveal().keys(), (i) => validate.error(`bad: #${i}`)),
    );
    return () => env.load(shape, { source: { V: items.join() } });
  }],
};

/**
 * All bytes that one call allocates, which bound its peak. The heap is so large that none is freed.
 */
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
  print("Ten times the input (size, ms, time ratio, memory ratio)", rows);
  costlyRequests();
}

if (import.meta.main) {
  const work = WORK[Deno.args[0]!]![1](Number(Deno.args[1]));
  for (let i = 0; i < 3; i++) work();
  (globalThis as { gc?: () => void }).gc!();
  const before = Deno.memoryUsage().heapUsed;
  work();
  console.log(`${Deno.memoryUsage().heapUsed - before}`);
}
