// Builds the npm package into dist/. It runs on Node, since npm calls it for a git dependency.
//
//   dist/*.js      ES modules. mod.js is one file, since each file slows every start, and the other
//                  entry points import what they share from it.
//   dist/cjs/      The same in CommonJS, for Jest and for a Node that cannot require an ES module.
//   dist/modules/  A file for each source file, from which a bundler takes only what is used.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import process from "node:process";
import { rollup } from "rollup";
import ts from "typescript";

const { exports, compilerOptions } = JSON.parse(readFileSync("deno.json", "utf8"));
const entries = Object.values(exports).map((file) => basename(file, ".ts"));

function compile(output) {
  const { options } = ts.convertCompilerOptionsFromJson({
    ...compilerOptions,
    strict: true,
    target: "es2023",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    rewriteRelativeImportExtensions: true,
    rootDir: ".",
    ...output,
  }, ".");
  const program = ts.createProgram(Object.values(exports), options);
  const problems = ts.getPreEmitDiagnostics(program);
  if (problems.length > 0) {
    console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
    process.exit(1);
  }
  program.emit();
}

const moduleOf = (name) => resolve(`dist/modules/${name}.js`);

/**
 * Rollup would split mod.js by what each other entry point uses. It stays whole if it exports all
 * that they may share, so this gives it such exports, under names that no program has or sees in a
 * type.
 */
async function writeFrontDoor() {
  const lines = [];
  const listing = {
    name: "listing",
    moduleParsed({ id, exports }) {
      const renamed = exports.map((name) => `${name} as upfront$${basename(id, ".js")}$${name}`);
      const isPublic = id === moduleOf("mod");
      lines.push(`export ${isPublic ? "*" : `{ ${renamed} }`} from ${JSON.stringify(id)};`);
    },
  };
  await rollup({ input: moduleOf("mod"), plugins: [listing] });
  writeFileSync(moduleOf("front_door"), lines.sort().join("\n"));
}

async function bundle(outputs) {
  await writeFrontDoor();
  const input = Object.fromEntries(entries.map((name) => [name, moduleOf(name)]));
  input.mod = moduleOf("front_door");
  const build = await rollup({ input, external: /^node:|^@std\//, context: "globalThis" });
  for (const output of outputs) {
    await build.write({
      ...output,
      manualChunks: { mod: [input.mod] },
      chunkFileNames: "shared-[hash].js",
      hoistTransitiveImports: false,
      generatedCode: "es2015",
      exports: "named",
    });
  }
  rmSync(input.mod);
}

rmSync("dist", { recursive: true, force: true });
compile({ outDir: "dist/cjs", declaration: true, emitDeclarationOnly: true });
cpSync("dist/cjs", "dist", { recursive: true });
compile({ outDir: "dist/modules", removeComments: true });
await bundle([{ dir: "dist", format: "es" }, { dir: "dist/cjs", format: "cjs" }]);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": ["./cli.js"] }\n');
// Not `env -S node --`, which would keep Node from looking at --env-file: Alpine's env has no -S.
writeFileSync("dist/cli.js", `#!/usr/bin/env node\n${readFileSync("dist/cli.js", "utf8")}`);
chmodSync("dist/cli.js", 0o755);
