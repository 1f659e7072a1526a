// Turns the compiled files into the modules of the npm package, with their dependencies inside.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rollup } from "rollup";

/** A file of pure ASCII loads faster, as V8 can hold it in one byte for each character. */
const ASCII_ONLY = {
  name: "ascii",
  renderChunk: (code) =>
    code.replace(
      /[\u0080-\uffff]/g,
      (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
};

/** Deno's `npm:name@1.0.0` is the package `name`, and internal/cli/spawn.ts is cross-spawn. */
const ALIASES = {
  name: "aliases",
  resolveId(specifier, importer) {
    if (isBuiltin(specifier)) {
      return { id: specifier.replace(/^(node:)?/, "node:"), external: true };
    }
    const name = specifier === "./spawn.js" ? "cross-spawn" : /^npm:(.+)@/.exec(specifier)?.[1];
    return name ? this.resolve(name, importer) : null;
  },
};

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** The licence of each package that has code in the build. */
function licencesOf(build) {
  const folders = new Set(build.watchFiles.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  return Array.from(folders, (folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
  }).sort().join("\n\n");
}

export async function bundle(compiled, entries) {
  const moduleOf = (name) => resolve(compiled, `${name}.js`);
  const names = entries.map((file) => basename(file, ".ts"));
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, moduleOf(name)])),
    plugins: [ALIASES, nodeResolve(), commonjs()],
    context: "globalThis",
    preserveEntrySignatures: "strict",
  });
  const common = { generatedCode: "es2015", exports: "named", hoistTransitiveImports: false };
  const joined = {
    ...common,
    plugins: [ASCII_ONLY],
    // All that mod.js reaches is one chunk, since each further file slows the start.
    manualChunks: { core: [moduleOf("mod")] },
    chunkFileNames: "shared/[name].js",
  };
  await build.write({ ...joined, dir: "dist", format: "es" });
  await build.write({ ...joined, dir: "dist/cjs", format: "cjs" });
  await build.write({
    ...common,
    dir: "dist/modules",
    preserveModules: true,
    preserveModulesRoot: compiled,
    // npm leaves any folder named node_modules out of a package.
    entryFileNames: ({ name }) => `${name.replace(/^.*node_modules/, "vendor")}.js`,
  });
  writeFileSync("dist/THIRD_PARTY_LICENSES", licencesOf(build));
}
