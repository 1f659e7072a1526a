// Joins the compiled files of dist/modules/ into entry points that start quickly.
import { rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { rollup } from "rollup";
import { eager } from "./eager.mjs";

const moduleOf = (name) => resolve(`dist/modules/${name}.js`);
const DOOR = moduleOf("front_door");

/** Each export of the modules that mod.js reaches, with a name for it that no program has. */
async function innerExports() {
  const found = [];
  const listing = {
    name: "listing",
    moduleParsed({ id, exports }) {
      if (id === moduleOf("mod")) return;
      const prefix = `upfront$${basename(id, ".js")}$`;
      for (const name of exports) found.push({ id, name, alias: prefix + name });
    },
  };
  await rollup({ input: moduleOf("mod"), plugins: [listing] });
  return found;
}

/**
 * Rollup would split mod.js by what each other entry point uses. It stays whole if it exports all
 * that they share. No type shows those exports.
 */
async function buildSharing(shared, entries) {
  const lines = shared.map(({ id, name, alias }) =>
    `export { ${name} as ${alias} } from ${JSON.stringify(id)};`
  );
  writeFileSync(DOOR, ['export * from "./mod.js";', ...lines.sort()].join("\n"));
  const names = entries.map((file) => basename(file, ".ts"));
  const input = { ...Object.fromEntries(names.map((name) => [name, moduleOf(name)])), mod: DOOR };
  const external = /^node:|^@std\//;
  return await rollup({ input, external, context: "globalThis", plugins: [eager()] });
}

/** A file of pure ASCII loads faster, as V8 can hold it in one byte for each character. */
const ASCII_ONLY = {
  name: "ascii",
  renderChunk: (code) =>
    code.replace(
      /[\u0080-\uffff]/g,
      (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
};

const CHUNKS = {
  plugins: [ASCII_ONLY],
  manualChunks: { mod: [DOOR] },
  chunkFileNames: "shared-[hash].js",
  hoistTransitiveImports: false,
  generatedCode: "es2015",
  exports: "named",
};

/** Each export slows the start, so a trial with all of them shows which are needed. */
export async function bundle(entries, outputs) {
  const all = await innerExports();
  const trial = await buildSharing(all, entries);
  const { output: chunks } = await trial.generate(CHUNKS);
  const needed = new Set(
    chunks.flatMap(({ importedBindings }) => importedBindings["mod.js"] ?? []),
  );
  const build = await buildSharing(all.filter(({ alias }) => needed.has(alias)), entries);
  for (const output of outputs) await build.write({ ...output, ...CHUNKS });
  rmSync(DOOR);
}
