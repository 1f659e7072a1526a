// Loading 20 variables: a whole process, a warm call, and the size of the program.
import { cpSync, mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assertEquals } from "@std/assert";
import { stringify } from "@upfront/core/dotenv";
import manifest from "../deno.json" with { type: "json" };
import { type Package, published, serveRegistry } from "../tests/support/registry.ts";
import * as envalid from "./loaders/envalid.ts";
import * as hand from "./loaders/hand.ts";
import { each } from "./loaders/names.ts";
import * as t3 from "./loaders/t3-env.ts";
import * as upfront from "./loaders/upfront.ts";
import * as valibot from "./loaders/valibot.ts";
import * as zod from "./loaders/zod.ts";
import { deno, gzippedKb, inFolder, median, print, race } from "./measure.ts";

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

const mainOf = (loader: string): string =>
  `import { load } from "${loader}";\nconsole.log(JSON.stringify({ ...load() }));`;

/** Writes a project with only its own imports and a lockfile. Returns the arguments that run it. */
function writeProgram(parent: string, name: string, settings: object = {}): string[] {
  const folder = `${parent}/${name}`;
  const imports = Object.fromEntries(LOADERS[name]!.map((key) => [key, IMPORTS[key]]));
  mkdirSync(folder, { recursive: true });
  for (const file of [name, "names"]) {
    cpSync(new URL(here(`loaders/${file}.ts`)), `${folder}/${file}.ts`);
  }
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify({ imports, ...settings }));
  Deno.writeTextFileSync(`${folder}/main.ts`, mainOf(`./${name}.ts`));
  return ["--quiet", "--config", `${folder}/deno.json`, `${folder}/main.ts`];
}

function npm(cwd: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command("npm", { args, cwd }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

/** Builds our npm package from a copy of the checkout, and returns the path of its tarball. */
function pack(folder: string): string {
  const isSource = (path: string) => !/[\\/](?:\.git|node_modules|dist|coverage)$/.test(path);
  cpSync(fileURLToPath(here("../")), folder, { recursive: true, filter: isSource });
  npm(folder, "install");
  npm(folder, "pack");
  return `${folder}/upfront-core-${manifest.version}.tgz`;
}

/** The same project, with its packages installed by npm. */
function writeNpmProgram(parent: string, name: string, tarball: string): string[] {
  const args = writeProgram(parent, name, { imports: {} });
  const specs = LOADERS[name]!.map((key) =>
    key === "@upfront/core" ? tarball : IMPORTS[key]!.slice("npm:".length)
  );
  Deno.writeTextFileSync(`${parent}/${name}/package.json`, '{ "type": "module" }');
  npm(`${parent}/${name}`, "install", ...specs);
  return args;
}

/** Runs a program, checks what it prints, and returns the milliseconds that it took. */
function runProgram(args: string[], env: Record<string, string> = SOURCE): number {
  const start = performance.now();
  const output = deno(["run", "--allow-env", "--allow-read", ...args], env);
  const elapsed = performance.now() - start;
  assertEquals(JSON.parse(new TextDecoder().decode(output)), EXPECTED);
  return elapsed;
}

/** valibot as a JSR package. It is the one joined file from npm, which favours it over source. */
function valibotPackage(installed: string): Package {
  const files = { "index.js": Deno.readTextFileSync(`${installed}/dist/index.mjs`) };
  return { name: "@valibot/valibot", version: "1.0.0", exports: { ".": "./index.js" }, files };
}

const ON_JSR: Record<string, Record<string, string>> = {
  upfront: { "@upfront/core": "jsr:@upfront/core" },
  valibot: { valibot: "jsr:@valibot/valibot" },
};

/** Our npm program with other options for its load. Each gets the same values. */
function writeVariants(project: string, args: string[]): [string, string[]][] {
  const path = `${project}/.env`;
  Deno.writeTextFileSync(path, stringify(SOURCE));
  const variants = {
    "source": { source: SOURCE },
    "a .env file": { files: [path] },
    "a .env file, export": { files: [path], export: true },
  };
  const loader = Deno.readTextFileSync(`${project}/upfront.ts`);
  return Object.entries(variants).map(([name, options], i) => {
    Deno.writeTextFileSync(
      `${project}/${i}.ts`,
      loader.replace("{ source }", JSON.stringify(options)),
    );
    Deno.writeTextFileSync(`${project}/main${i}.ts`, mainOf(`./${i}.ts`));
    return [name, args.with(-1, `${project}/main${i}.ts`)];
  });
}

interface Program {
  readonly name: string;
  readonly args: string[];
  readonly times: number[];
}

export function start(): Promise<void> {
  return inFolder(async (folder) => {
    const tarball = pack(`${folder}/package`);
    const programs: Program[] = [];
    const add = (name: string, args: string[]) => programs.push({ name, args, times: [] });
    add("no library", writeProgram(`${folder}/deno`, "hand"));
    for (const name of Object.keys(LOADERS).filter((it) => it !== "hand")) {
      add(`${name}, npm`, writeNpmProgram(`${folder}/npm`, name, tarball));
    }
    const ours = programs.find(({ name }) => name === "upfront, npm")!;
    for (const [name, args] of writeVariants(`${folder}/npm/upfront`, ours.args)) {
      add(`upfront, npm, ${name}`, args);
    }
    add("upfront, clone", writeProgram(`${folder}/deno`, "upfront"));

    const valibotJsr = valibotPackage(`${folder}/npm/valibot/node_modules/valibot`);
    await using registry = serveRegistry([published(), valibotJsr]);
    const env = { JSR_URL: registry.url, DENO_DIR: `${folder}/cache` };
    for (const [name, imports] of Object.entries(ON_JSR)) {
      const args = writeProgram(`${folder}/jsr`, name, { imports });
      add(`${name}, JSR layout`, args);
      // The timed runs block this thread, and with it the registry.
      await new Deno.Command(Deno.execPath(), { args: ["cache", ...args], env }).output();
    }

    for (let round = -3; round < 100; round++) { // The first three fill Deno's caches.
      for (const { name, args, times } of programs) {
        const variables = name.includes(".env") ? env : { ...SOURCE, ...env };
        const elapsed = runProgram(["--cached-only", ...args], variables);
        if (round >= 0) times.push(elapsed);
      }
    }
    const byHand = median(programs[0]!.times);
    print(
      "A whole process (ms, and relative to no library)",
      programs.map(({ name, times }) => [name, median(times), median(times) / byHand]),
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
    const rows = Object.keys(LOADERS).map((name) => {
      const code = bundle(writeProgram(folder, name));
      Deno.writeFileSync(`${folder}/bundle.js`, code);
      runProgram(["--no-config", `${folder}/bundle.js`]);
      return [name, gzippedKb(code)];
    });
    // A bundler keeps all of a namespace that mod.ts exports, and only what is used of a subpath.
    const imports = { "@upfront/core/env": here("../env.ts") };
    const args = writeProgram(`${folder}/subpath`, "upfront", { imports });
    const loader = `${folder}/subpath/upfront/upfront.ts`;
    const text = Deno.readTextFileSync(loader)
      .replace('{ env } from "@upfront/core"', '* as env from "@upfront/core/env"');
    Deno.writeTextFileSync(loader, text);
    runProgram(args);
    rows.push(["upfront, subpath", gzippedKb(bundle(args))]);
    print("Bundled, minified and gzipped (kB)", rows);
  });
}
