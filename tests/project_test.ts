import { readdirSync } from "node:fs";
import { assert, assertEquals } from "@std/assert";
import manifest from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { command, CONFIG, ROOT } from "./support/process.ts";

/** A module may import only what stands at its own place or later. */
const LAYERS = [
  "cli.ts",
  "mod.ts",
  "generate.ts",
  "encoding.ts",
  "env.ts",
  "internal/",
  "dotenv.ts",
  "internal/dotenv/",
  "parse.ts",
  "validate.ts",
  "fp.ts",
];
const layerOf = (path: string) => LAYERS.findLastIndex((layer) => path.startsWith(layer));

const SOURCES = [
  ...readdirSync(ROOT),
  ...readdirSync(`${ROOT}internal`, { recursive: true }).map((name) => `internal/${name}`),
].filter((name) => name.endsWith(".ts"));
const codeOf = (path: string) =>
  Deno.readTextFileSync(ROOT + path).replace(/^\s*(\/\*\*|\*|\/\/).*$/gm, "");

Deno.test("imports point down, and only encoding.ts and cli.ts reach outside", () => {
  for (const path of SOURCES) {
    for (const [, specifier] of codeOf(path).matchAll(/(?:from|^import) "([^"]+)";$/gm)) {
      const allowed = specifier!.startsWith(".")
        ? layerOf(new URL(specifier!, `file:///${path}`).pathname.slice(1)) >= layerOf(path)
        : { "cli.ts": /^node:/, "encoding.ts": /^@std\/encoding\// }[path]?.test(specifier!);
      assert(allowed, `${path} imports ${specifier}`);
    }
  }
});

Deno.test("only host.ts and cli.ts touch the host, and nothing generates code", () => {
  const using = (pattern: RegExp) => SOURCES.filter((path) => pattern.test(codeOf(path))).sort();
  assertEquals(using(/\bDeno\??\.\w|\bprocess\??\.\w/), ["cli.ts", "internal/host.ts"]);
  assertEquals(using(/\beval\(|\bFunction\(/), []);
});

Deno.test("every export has an example", () => {
  for (const path of SOURCES.filter((path) => !path.startsWith("internal/"))) {
    const text = Deno.readTextFileSync(ROOT + path);
    const documented = new Set<string>();
    for (
      const [, comment, name] of text.matchAll(
        /(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?^export \w+ (\w+)[<(:\s]/gm,
      )
    ) {
      if (comment?.includes("@example")) documented.add(name!);
      assert(documented.has(name!), `${name} in ${path}`);
    }
  }
});

Deno.test("deno.json and package.json agree on the version and the modules", () => {
  assertEquals([npm.name, npm.version], [manifest.name, manifest.version]);
  const built = Object.entries(manifest.exports).map((
    [name, file],
  ) => [name, file.replace(/^\.\/(.*)ts$/, "./dist/$1js")]);
  assertEquals(npm.exports, Object.fromEntries(built));
});

Deno.test("JSR would get only the modules, the README, the licence and the manifest", async () => {
  const args = ["publish", "--config", CONFIG, "--dry-run", "--allow-dirty"];
  const { code, stderr } = await command(Deno.execPath(), args, { env: { NO_COLOR: "1" } });
  assertEquals(code, 0, stderr);
  const files = Array.from(
    stderr.matchAll(/^ +file:\/\/(.+) \([\d.]+K?B\)$/gm),
    ([, path]) => decodeURI(path!),
  );
  const expected = [...SOURCES, "README.md", "LICENSE"].map((path) => ROOT + path);
  assertEquals(files.sort(), [...expected, CONFIG].sort());
});
