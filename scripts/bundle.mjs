// Joins the compiled files of dist/modules/ into entry points that start quickly.
import { basename, resolve } from "node:path";
import { rollup } from "rollup";

const moduleOf = (name) => resolve(`dist/modules/${name}.js`);

/** A file of pure ASCII loads faster, as V8 can hold it in one byte for each character. */
const ASCII_ONLY = {
  name: "ascii",
  renderChunk: (code) =>
    code.replace(
      /[\u0080-\uffff]/g,
      (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
};

export async function bundle(entries, outputs) {
  const names = entries.map((file) => basename(file, ".ts"));
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, moduleOf(name)])),
    external: /^node:|^@std\//,
    context: "globalThis",
    preserveEntrySignatures: "strict",
  });
  for (const output of outputs) {
    await build.write({
      ...output,
      plugins: [ASCII_ONLY],
      // All that mod.js reaches is one chunk, since each further file slows the start.
      manualChunks: { core: [moduleOf("mod")] },
      chunkFileNames: "shared/[name].js",
      hoistTransitiveImports: false,
      generatedCode: "es2015",
      exports: "named",
    });
  }
}
