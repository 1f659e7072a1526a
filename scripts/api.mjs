// Prints the public API from the declarations in dist/: the names that each module exports, then
// every declaration that they reach. The package tests compare it with tests/fixtures/api.txt.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";

const modules = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([name]) => name !== "./package.json")
  .map(([name, files]) => [name, resolve(files.import.replace(/\.js$/, ".d.ts"))]);
const program = ts.createProgram(modules.map(([, file]) => file), {
  module: ts.ModuleKind.NodeNext,
});
const checker = program.getTypeChecker();
const reached = new Set();

function reach(symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  for (const node of target.declarations ?? []) {
    const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const file = statement.parent;
    if (file && ts.isSourceFile(file) && file.fileName.startsWith(resolve("dist"))) {
      reached.add(statement);
    }
  }
}

function visit(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) reach(symbol);
  ts.forEachChild(node, visit);
}

for (const [name, file] of modules) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const symbols = checker.getExportsOfModule(module).sort((a, b) => a.name < b.name ? -1 : 1);
  console.log(`module ${name}\n${symbols.map(({ name }) => `  ${name}\n`).join("")}`);
  symbols.forEach(reach);
}
const printer = ts.createPrinter({ removeComments: true });
for (const statement of reached) {
  visit(statement);
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
  console.log(text.replace(/^(export )?(declare )?/, ""));
}
