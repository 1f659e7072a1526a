// Asks the compiler about a program.
import ts from "typescript";
import { command, folder, ROOT, urlOf } from "./process.ts";

/** What `deno check` prints. */
export async function typeErrors(code: string, exactOptionalPropertyTypes: boolean) {
  const config = {
    imports: { "@upfront/core": urlOf("mod.ts") },
    compilerOptions: { exactOptionalPropertyTypes },
  };
  using dir = folder({ "main.ts": code, "deno.json": JSON.stringify(config) });
  const options = { cwd: dir.path, env: { NO_COLOR: "1" } };
  return (await command(Deno.execPath(), ["check", "-q", "main.ts"], options)).stderr;
}

/** What an editor shows for each of these expressions, after `code`. */
export function hovers(code: string, expressions: string[]) {
  const text = code + expressions.map((it, i) => `const hover${i} = ${it};\n`).join("");
  using dir = folder({ "main.ts": text });
  const path = dir.at("main.ts").replaceAll("\\", "/");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getScriptFileNames: () => [path],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      strict: true,
      types: [],
      paths: { "@upfront/core": [`${ROOT}mod.ts`] },
    }),
  });
  return expressions.map((_, i) => {
    const { displayParts } = service.getQuickInfoAtPosition(path, text.indexOf(`hover${i} `))!;
    return ts.displayPartsToString(displayParts).replace(/^const \w+: |\b(?:fp|validate|s)\./g, "")
      .replace(/\s+/g, " ");
  });
}
