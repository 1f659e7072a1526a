// upfront init
import { readFileSync } from "node:fs";
import { attempt } from "../../fp.ts";
import { draft } from "../draft/draft.ts";
import type { Mention } from "../draft/mention.ts";
import { counted, printable } from "../report/text.ts";
import { fileFailureText } from "../report/wording.ts";
import { messageOf } from "../shape/user_formats.ts";
import { Sources } from "../sources/open.ts";
import { fitted, type Output } from "./command.ts";
import { codeFilesAt, isCode, usualFile } from "./project_files.ts";

const GET_TOKENIZER = "To read source code, init needs npm:js-tokens. " +
  "Run deno install, or add --node-modules-dir=none to the deno command.";

/** The mentions in the files, and remarks for the user. */
async function readCode(paths: readonly string[]): Promise<[Mention[], string[]]> {
  if (paths.length === 0) return [[], []];
  // Imported here, so that nothing else loads the tokenizer.
  const { hasSchemas, mentionsInCode } = await import("../draft/code.ts").catch((thrown) => {
    throw new Error(`${messageOf(thrown)}\n${GET_TOKENIZER}`);
  });
  const remarks: string[] = [];
  const mentions = paths.flatMap((path): Mention[] => {
    const source = readFileSync(path, "utf8");
    if (hasSchemas(source)) {
      remarks.push(
        `${path} already has zod schemas for variables; env.schemas takes them as they are.`,
      );
    }
    const found = attempt(() => mentionsInCode(path, source));
    if (found.ok === true) return found.value;
    remarks.push(`${path} was skipped, since it could not be split into tokens.`);
    return [];
  });
  return [mentions, remarks];
}

function unprovenText(count: number): string[] {
  if (count === 0) return [];
  const itIs = count === 1 ? "it is" : "they are";
  return [
    `Left ${count} optional, since nothing shows that ${itIs} required. ` +
    'Remove "optional: true" where the program needs a value.',
  ];
}

export async function init(given: readonly string[]): Promise<Output> {
  const paths = given.length > 0 ? given : [usualFile()];
  const sources = new Sources({ source: {}, files: paths.filter((path) => !isCode(path)) });
  for (const { path, failure } of sources.files) {
    if (failure) throw new Error(`${path}: ${fileFailureText(failure)}`);
  }
  const [inCode, remarks] = await readCode(paths.filter(isCode).flatMap(codeFilesAt));

  const { text, count, unproven, refusals } = draft(sources, inCode);
  const where = paths.map((path) => path === "." ? "this folder" : path).join(", ");
  const summary = count > 0
    ? `Drafted ${counted(count, "variable")} from ${where}.`
    : `Found no variable in ${where}.`;
  const lines = [...refusals, summary, ...unprovenText(unproven), ...remarks];
  const error = fitted(lines.map(printable).join("\n"));
  return count > 0 ? { out: text, error } : { status: 2, error };
}
