// Source files to syntax trees. This is the only module that needs the parser.
// deno-lint-ignore no-import-prefix -- The CLI may run under the user's import map, not ours.
import { parse, type ParserPlugin } from "npm:@babel/parser@7.29.21";
import { attempt } from "../../../fp.ts";
import type { Loose } from "../../fp/types.ts";
import type { SyntaxNode } from "../../syntax/nodes.ts";

const COMPONENT = /\.(?:vue|svelte|astro)$/i;
const WITHOUT_JSX = /\.[cm]?ts$/i; // There, <T>value is a cast.

function parseProgram(code: string, hasJsx: boolean): SyntaxNode {
  const plugins: ParserPlugin[] = [
    ["estree", { classFeatures: true }],
    "typescript",
    "decorators-legacy",
    "decoratorAutoAccessors",
    "deprecatedImportAssert",
    ...hasJsx ? ["jsx" as const] : [],
  ];
  return parse(code, {
    plugins,
    sourceType: "unambiguous",
    errorRecovery: true, // A name that is declared twice, for example, does not matter here.
    allowAwaitOutsideFunction: true,
    allowReturnOutsideFunction: true,
    createImportExpressions: true,
    attachComment: false,
  }).program as SyntaxNode;
}

const FRONT_MATTER = /^\s*---\r?\n([^]*?)\n---([^]*)/; // Its content, and the rest of the file
const SCRIPT_TAG = /(<script\b(?:"[^"]*"|[^<>"])*>|<\/script>)/;
const NOT_CODE = /\btype=["'](?!module|text\/(?:java|type)script)|\/>$/; // type="application/ld+json"
const JSX_SCRIPT = /\blang=["'][jt]sx/;
const IN_BRACES = /(?<=\{)[^{}]*\benv\b[^{}]*(?=\})/g;
const BLOCK_START = /^\s*[#:@]\w+(?: if)?/; // The #if of Svelte's {#if ready}

/** The code of a component: its front matter, its scripts, and the expressions in its markup. */
function extractScripts(component: string): string {
  const [, frontMatter = "", rest = component] = FRONT_MATTER.exec(component) ?? [];
  const parts = rest.split(SCRIPT_TAG);
  const code = parts.flatMap((part, i) => {
    const tagBefore = parts[i - 1] ?? "";
    if (i % 2 === 1) return [];
    if (tagBefore.startsWith("<script") && !NOT_CODE.test(tagBefore)) return [part];
    const expressions = (part.match(IN_BRACES) ?? []).map((it) =>
      `(${it.replace(BLOCK_START, "")})`
    );
    return expressions.filter((it) => attempt(() => parseProgram(it, false)).ok);
  });
  return [frontMatter, ...code].join("\n;");
}

/** Gives each node its `parent`, and lists all of them, each before the nodes inside it. */
function listNodes(program: SyntaxNode): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  function visit(value: Loose, parent: SyntaxNode | undefined): void {
    if (Array.isArray(value)) return value.forEach((item) => visit(item, parent));
    if (typeof value?.type !== "string") return;
    nodes.push(value);
    for (const field in value) {
      if (field !== "parent" && typeof value[field] === "object") visit(value[field], value);
    }
    value.parent = parent;
  }
  visit(program, undefined);
  return nodes;
}

/** Returns the nodes of a file. It throws if the file does not parse. */
export function parseFile(path: string, source: string): SyntaxNode[] {
  const program = COMPONENT.test(path)
    ? parseProgram(extractScripts(source), JSX_SCRIPT.test(source))
    : parseProgram(source, !WITHOUT_JSX.test(path));
  return listNodes(program);
}
