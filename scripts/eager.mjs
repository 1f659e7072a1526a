// V8 compiles a function on its first call, and Deno's code cache keeps nothing that is compiled so
// late. A function in parentheses is compiled at once, and so comes from the cache at each start.

/** What a load that succeeds calls. A name that is lacking here only costs a little time. */
const CALLED_AT_START = {
  "env.js": ["load", "loadOrExit", "loadOrThrow"],
  "fp.js": ["attempt", "ok"],
  "validate.js": ["succeed"],
  "internal/dotenv/expand.js": ["link"],
  "internal/parsers.js": ["flag", "int", "isUrl", "isWithin", "port", "url", "wholeNumber"],
  "internal/shape/readers.js": ["parseString", "reader", "variable"],
  "internal/shape/tree.js": ["config", "fallbackOf", "isSchema", "nodeOf"],
  "internal/sources/host.js": ["readVariable", "stateOf", "variableDenier"],
  "internal/sources/open.js": ["isFault", "openSources"],
  "internal/sources/precedence.js": ["ask", "endsSearch", "isEmpty", "isSet", "lookUp"],
  "internal/load/load.js": ["loadAll", "loadParts", "loadShape"],
  "internal/load/outcome.js": ["joined"],
  "internal/load/variable.js": ["isPlainCase", "loadUnset", "loadVariable", "loaded", "read"],
  "internal/report/wording.js": ["report"],
};

/** A Rollup plugin that turns `function f() {}` into `const f = (function () {})`. */
export function eager() {
  return {
    name: "eager",
    transform(code, id) {
      const file = id.replaceAll("\\", "/").split("/dist/modules/").at(-1);
      let hoisted = "";
      let rest = code;
      for (const name of CALLED_AT_START[file] ?? []) {
        // As TypeScript prints it, a function ends at the first brace in the first column.
        const declaration = new RegExp(`^(export )?function ${name}(\\(.*?^\\})`, "ms");
        const [whole, exported = "", definition] = declaration.exec(rest) ?? [];
        if (!whole) this.error(`${file} has no function ${name}; mend scripts/eager.mjs`);
        hoisted += `${exported}const ${name} = (function ${definition});\n`;
        rest = rest.replace(whole, "");
      }
      return hoisted + rest;
    },
  };
}
