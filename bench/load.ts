// Loading 20 variables: a whole process, a warm call, and the size of the program.
import { gzipSync } from "node:zlib";
import { assertEquals } from "@std/assert";
import manifest from "../deno.json" with { type: "json" };
import * as envalid from "./loaders/envalid.ts";
import * as hand from "./loaders/hand.ts";
import { each } from "./loaders/names.ts";
import * as t3 from "./loaders/t3-env.ts";
import * as upfront from "./loaders/upfront.ts";
import * as valibot from "./loaders/valibot.ts";
import * as zod from "./loaders/zod.ts";
import { deno, inFolder, median, print, race } from "./measure.ts";

const SOURCE = each(
  (name) => `text of ${name}`,
  () => "8080",
  () => "true",
  () => "https://example.com/a",
);
const EXPECTED = each<unknown>(
  (name) => SOURCE[name],
  () => 8080,
  () => true,
  (name) => SOURCE[name],
);

const here = (path: string): string => new URL(path, import.meta.url).href;
const IMPORTS: Record<string, string> = { ...manifest.imports, "@upfront/core": here("../mod.ts") };
const LOADERS: Record<string, string[]> = {
  hand: [],
  upfront: ["@upfront/core"],
  envalid: ["envalid"],
  "t3-env": ["@t3-oss/env-core", "zod"],
  zod: ["zod"],
  valibot: ["valibot"],
};

/** Writes a program, with a config of only its own imports. Gives the arguments that name both. */
function writeProgram(folder: string, name: string): string[] {
  const imports = Object.fromEntries(LOADERS[name]!.map((key) => [key, IMPORTS[key]]));
  const [config, main] = [`${folder}/${name}.json`, `${folder}/${name}.ts`];
  Deno.writeTextFileSync(config, JSON.stringify({ imports, lock: false, nodeModulesDir: "none" }));
  Deno.writeTextFileSync(
    main,
    `import { load } from "${
      here(`loaders/${name}.ts`)
    }";\nconsole.log(JSON.stringify({ ...load() }));`,
  );
  return ["--quiet", "--config", config, main];
}

/** Runs a program, checks what it prints, and gives the milliseconds that it took. */
function runProgram(args: string[]): number {
  const start = performance.now();
  const output = deno(["run", "--allow-env", ...args], SOURCE);
  const elapsed = performance.now() - start;
  assertEquals(JSON.parse(new TextDecoder().decode(output)), EXPECTED);
  return elapsed;
}

export function start(): Promise<void> {
  return inFolder((folder) => {
    const programs = Object.keys(LOADERS).map((name) => ({
      name,
      args: writeProgram(folder, name),
      times: [] as number[],
    }));
    for (let round = -3; round < 30; round++) { // The first three fill Deno's caches.
      for (const { args, times } of programs) {
        const elapsed = runProgram(args);
        if (round >= 0) times.push(elapsed);
      }
    }
    const base = median(programs[0]!.times);
    print(
      "A whole process (ms, times the hand-written loader)",
      programs.map(({ name, times }) => [name, median(times), median(times) / base]),
    );
  });
}

export function warm(): void {
  const contenders: Record<string, () => unknown> = {};
  for (
    const [name, { load }] of Object.entries({ hand, upfront, envalid, "t3-env": t3, zod, valibot })
  ) {
    assertEquals({ ...load(SOURCE) }, EXPECTED);
    contenders[name] = () => load(SOURCE);
  }
  print("A warm load from a record (µs)", race(contenders).map(([name, ms]) => [name, ms * 1000]));
}

export function size(): Promise<void> {
  return inFolder((folder) => {
    const bundle = (args: string[]) => deno(["bundle", "--minify", ...args]);
    const kB = (code: Uint8Array) => gzipSync(code, { level: 9 }).length / 1000;
    const rows = Object.keys(LOADERS).map((name) => {
      const code = bundle(writeProgram(folder, name));
      Deno.writeFileSync(`${folder}/bundle.js`, code);
      runProgram(["--no-config", `${folder}/bundle.js`]);
      return [name, kB(code)];
    });
    const alone = bundle(["--no-config", here("../validate.ts")]);
    print("Bundled, minified and gzipped (kB)", [...rows, ["validate.ts alone", kB(alone)]]);
  });
}
