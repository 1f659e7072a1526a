import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { assert, assertEquals } from "@std/assert";
import manifest from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { command, CONFIG, ROOT, urlOf } from "./support/process.ts";

/** A module may import only from its own layer or a later one. */
const LAYERS = [
  "cli.ts",
  "internal/cli/",
  "internal/draft/",
  "lint.ts",
  "internal/syntax/",
  "mod.ts",
  "generate.ts",
  "internal/generate/",
  "schema.ts",
  "internal/schema/",
  "encoding.ts",
  "env.ts",
  "internal/report/",
  "internal/load/",
  "internal/secrets/",
  "internal/sources/",
  "internal/shape/",
  "dotenv.ts",
  "internal/dotenv/",
  "parse.ts",
  "internal/parse/",
  "validate.ts",
  "internal/validate/",
  "fp.ts",
  "internal/fp/",
];
const layerOf = (path: string) => LAYERS.findIndex((layer) => path.startsWith(layer));

const SOURCES = [
  ...readdirSync(ROOT),
  ...readdirSync(`${ROOT}internal`, { recursive: true }).map((name) =>
    `internal/${name}`.replaceAll("\\", "/")
  ),
].filter((name) => name.endsWith(".ts")).sort();
const codeOf = (path: string) =>
  Deno.readTextFileSync(ROOT + path).replace(/^\s*(\/\*\*|\*|\/\/).*$/gm, "");
const inside = (folder: string) => SOURCES.filter((path) => path.startsWith(`internal/${folder}/`));
const using = (pattern: RegExp) => SOURCES.filter((path) => pattern.test(codeOf(path)));
const isCli = (path: string) => path === "cli.ts" || path.startsWith("internal/cli/");

const IMPORT = /^(?:import|export) (type )?[^;]*?\bfrom "([^"]+)";$/gm;

/** Paths from the root, and the specifiers of packages. An import of only types loads nothing. */
function importsOf(path: string, { withTypes = true } = {}) {
  return [...codeOf(path).matchAll(IMPORT)]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , it]) =>
      it!.startsWith(".") ? new URL(it!, `file:///${path}`).pathname.slice(1) : it!
    );
}

/** The modules that importing `start` loads or, with `withTypes`, depends on. */
function loadedBy(start: string, { withTypes = false } = {}) {
  const loaded = new Set([start]);
  for (const path of loaded) {
    for (const next of importsOf(path, { withTypes })) {
      if (SOURCES.includes(next)) loaded.add(next);
    }
  }
  return [...loaded];
}

/** The only modules outside the CLI that import a package. */
const PACKAGES = new Map([
  ["encoding.ts", "@std/encoding/"],
  ["internal/draft/code/parser.ts", `npm:@babel/parser@${npm.devDependencies["@babel/parser"]}`],
]);

Deno.test("the CLI loads the parser only when init asks for it", () => {
  assertEquals(loadedBy("cli.ts").filter((path) => PACKAGES.has(path)), []);
});

Deno.test("imports point down the layers, and only the listed modules import packages", () => {
  for (const path of SOURCES) {
    assert(layerOf(path) >= 0, `${path} is in no layer`);
    for (const target of importsOf(path)) {
      const isAllowed = SOURCES.includes(target)
        ? layerOf(target) >= layerOf(path)
        : target.startsWith(isCli(path) ? "node:" : PACKAGES.get(path) ?? "./");
      assert(isAllowed, `${path} imports ${target}`);
    }
  }
});

Deno.test("no module depends on itself, not even through types", () => {
  const isInCycle = (path: string) =>
    importsOf(path).some((next) =>
      SOURCES.includes(next) && loadedBy(next, { withTypes: true }).includes(path)
    );
  assertEquals(SOURCES.filter(isInCycle), []);
});

Deno.test("each name in internal/ is declared once", () => {
  const declaration = /^(?:export )?(?:async )?(?:function|const|type|interface|class) (\w+)/gm;
  const names = SOURCES.filter((path) => path.startsWith("internal/"))
    .flatMap((
      path,
    ) => [...new Set(Array.from(codeOf(path).matchAll(declaration), ([, name]) => name))]);
  assertEquals(names.filter((name, i) => names.indexOf(name) < i), []);
});

Deno.test("mod.ts loads no export that only the CLI or the generators use", () => {
  const core = loadedBy("mod.ts");
  assertEquals(core.filter((path) => /^internal\/(cli|draft|generate)\//.test(path)), []);
  const code = [...core, "dotenv.ts", "encoding.ts"].map(codeOf).join("\n");
  const unused = core.filter((path) => path.startsWith("internal/")).flatMap((path) =>
    Array.from(
      codeOf(path).matchAll(/^export (?:function|const|class) (\w+)/gm),
      ([, name]) => name,
    )
      .filter((name) => code.match(new RegExp(`\\b${name}\\b`, "g"))!.length === 1)
  );
  assertEquals(unused, [], `Nothing that mod.ts loads uses ${unused}`);
});

Deno.test("shape/ reaches no file or source, and load/ and sources/ build no issue", () => {
  const fromShape = inside("shape").flatMap((path) => importsOf(path));
  assertEquals(fromShape.filter((path) => /dotenv|sources/.test(path)), []);
  const early = [...inside("sources"), ...inside("load")];
  assertEquals(early.filter((path) => /\bIssue\b|\bconsole\./.test(codeOf(path))), []);
  assertEquals(using(/format\.type\s*[!=]==/), []);
});

Deno.test("only the gate masks, and judges what is secret", () => {
  assertEquals(using(/\bMASK\b/), [
    "internal/report/redact.ts",
    "internal/secrets/spans.ts",
    "internal/shape/secret.ts",
  ]);
  const judges = SOURCES.filter((path) => importsOf(path).includes("internal/secrets/secrecy.ts"));
  assertEquals(judges, ["internal/report/redact.ts"]);
});

Deno.test("the CLI loads only through loadAndReport(), so it cannot print a raw finding", () => {
  const imported = SOURCES.filter(isCli).flatMap((path) => importsOf(path));
  assertEquals(imported.filter((path) => /^internal\/(load\/|sources\/precedence)/.test(path)), []);
  assertEquals(using(/\.findings\b/).filter(isCli), []);
});

Deno.test("only host.ts and the CLI touch the host, and only compile.ts generates code", () => {
  const touching = using(/(?<!")\b(?:Deno|process)\??\.\w/).filter((path) => !isCli(path));
  assertEquals(touching, ["internal/sources/host.ts"]);
  assertEquals(using(/\beval\(|\bFunction\(/), ["internal/schema/compile.ts"]);
});

Deno.test("every exported function and constant has an example", () => {
  for (const path of SOURCES.filter((path) => !path.startsWith("internal/"))) {
    const text = Deno.readTextFileSync(ROOT + path);
    const documented = new Set<string>();
    for (
      const [, comment, name] of text.matchAll(
        /(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?^export (?:async )?(?:function|const) (\w+)[<(:\s]/gm,
      )
    ) {
      if (comment?.includes("@example")) documented.add(name!);
      assert(documented.has(name!), `${name} in ${path} needs a doc comment with an @example`);
    }
  }
});

Deno.test("deno.json and package.json agree on the version and the modules", () => {
  assertEquals([npm.name, npm.version], [manifest.name, manifest.version]);
  const { "./package.json": itself, ...modules } = npm.exports;
  assertEquals([itself, "dependencies" in npm], ["./package.json", false]);
  const built = Object.entries(modules).map(([name, files]) => {
    const names = Object.values(files).map((file) => file.replace(/.*\/(.*)js$/, "./$1ts"));
    return [name, ...new Set(names)];
  });
  assertEquals(built, Object.entries(manifest.exports));
});

Deno.test("JSR would get only the modules, the README, the licence and the manifest", async () => {
  const args = ["publish", "--config", CONFIG, "--dry-run", "--allow-dirty"];
  const { code, stderr } = await command(Deno.execPath(), args, { env: { NO_COLOR: "1" } });
  assertEquals(code, 0, stderr);
  const files = Array.from(
    stderr.matchAll(/^ +file:\/\/(.+) \([\d.]+K?B\)$/gm),
    ([, path]) => `file://${path}`,
  );
  const expected = [...SOURCES, "README.md", "LICENSE"].map(urlOf);
  assertEquals(files.sort(), [...expected, pathToFileURL(CONFIG).href].sort());
});
