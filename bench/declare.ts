// What a schema costs before any request: the time to declare or compile 100, and the size of one.
import { assertEquals } from "@std/assert";
import { bundledKb, CONFIG, deno, median, print } from "./measure.ts";

const NAMES = ["upfront", "upfront_compiled", "valibot", "zod", "zod_compiled"];
const moduleOf = (name: string) => import.meta.resolve(`./schemas/${name}.ts`);

/** A program declares its schemas once, before any code is optimized, so each run is a new process. */
function timeInNewProcess(name: string): number {
  const args = ["run", "--quiet", "-A", "--config", CONFIG, import.meta.url, name];
  return Number(new TextDecoder().decode(deno(args)));
}

export function declare(): void {
  const rounds = Array.from({ length: 21 }, () => NAMES.map(timeInNewProcess));
  print(
    "Schemas of eight fields (ms to declare 100, and kB of one, minified and gzipped)",
    NAMES.map((name, i) => [name, median(rounds.map((it) => it[i]!)), bundledKb(moduleOf(name))]),
  );
}

if (import.meta.main) {
  const library = await import(moduleOf(Deno.args[0]!));
  const start = performance.now();
  // Each has a key of its own, since V8 would compile the same text only once.
  const schemas = Array.from({ length: 100 }, (_, i) => library.declare(`name${i}`));
  const elapsed = performance.now() - start;
  const valid = {
    id: crypto.randomUUID(),
    email: "mia@example.com",
    name99: "Mia",
    plan: "free",
    rows: [],
  };
  const bodies = [valid, { ...valid, plan: "gold" }];
  assertEquals(bodies.map((body) => library.accepts(schemas[99], body)), [true, false]);
  console.log(`${elapsed}`);
}
