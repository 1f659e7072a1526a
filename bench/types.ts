// The compiler's work for shapes of growing size.
import { fileURLToPath } from "node:url";
import { assertEquals } from "@std/assert";
import ts from "typescript";
import { inFolder, print } from "./measure.ts";

const READERS = [
  (i: number) => `env.int("V${i}", { default: ${i} })`,
  (i: number) => `env.string("V${i}", { secret: true, description: "${i}" })`,
  (i: number) => `env.oneOf("V${i}", ["a${i}", "b"], { optional: true })`,
  (i: number) => `{ url: env.url("V${i}") }`,
];

function instantiations(path: string, variables: number): number {
  const fields = Array.from({ length: variables }, (_, i) => `v${i}: ${READERS[i % 4]!(i)},`);
  const uses = fields.map((_, i) => `config.v${i}`);
  Deno.writeTextFileSync(
    path,
    `
    import { env } from ${JSON.stringify(fileURLToPath(new URL("../mod.ts", import.meta.url)))};
    const config = env.loadOrExit({ ${fields.join("\n")} });
    export const all: (number | string | object | undefined)[] = [${uses}];`,
  );
  const program = ts.createProgram([path], {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
  });
  assertEquals(
    program.getSemanticDiagnostics(program.getSourceFile(path)).map((it) => it.messageText),
    [],
  );
  return program.getInstantiationCount();
}

export function types(): Promise<void> {
  return inFolder((folder) => {
    const rows = [20, 200, 2000].map((
      n,
    ) => [`${n} variables`, `${instantiations(`${folder}/shape.ts`, n)}`]);
    print("Type-checking a shape (instantiations)", rows);
  });
}
