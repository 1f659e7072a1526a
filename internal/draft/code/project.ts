// What a project's source code says about its variables. The code is parsed, and never run.
import { attempt } from "../../../fp.ts";
import type { SyntaxNode } from "../../syntax/nodes.ts";
import type { Mention } from "../mention.ts";
import { type Helper, toMention } from "./evidence.ts";
import { findHelpers, findUsedReads, type Helpers } from "./helpers.ts";
import { parseFile } from "./parser.ts";
import { readSchemaField } from "./schema_fields.ts";
import { findAppliedSchemas, isExportedSchema, listFields } from "./schemas.ts";
import { References } from "./values.ts";

export interface SourceFile {
  readonly path: string;
  readonly source: string;
}

export interface CodeReport {
  readonly mentions: readonly Mention[];
  /** What the user should know about a file. */
  readonly remarks: readonly string[];
}

/** A file with none of these, and with no helper's name, has no read. */
const MAY_READ =
  /\benv\b|config(?:Service)?\s*\??\.\s*get|\b(?:z|joi)\s*\.\s*object|validationSchema/i;
/** `env[name]` or `env.get(name)` */
const MAY_DEFINE_HELPER =
  /(?:env|config(?:Service)?)\b[^\n.]{0,40}(?:\.?\[|\.get(?:OrThrow)?[<(])(?!\s*["'])/i;

function readSchemas(
  path: string,
  nodes: readonly SyntaxNode[],
  references: References,
): CodeReport {
  const schemas = nodes.flatMap((node) =>
    isExportedSchema(node, path) ? [node.init!] : findAppliedSchemas(node)
  );
  const listed = schemas.flatMap((schema) => listFields(schema));
  const isIncomplete = listed.includes(undefined);
  const properties = new Set(listed.filter((property) => property !== undefined));
  const fields = Array.from(properties, (property) => readSchemaField(property, references));
  const partial = fields.filter((it) => it.isPartial).map(({ mention }) => mention.name);
  const remarks = [
    isIncomplete &&
    `${path} applies a schema that is too complex to follow, or is in another file; compare the draft with it.`,
    partial.length > 0 &&
    `${path} has rules that are too complex to draft; check ${partial.join(", ")}.`,
  ];
  return {
    mentions: fields.map(({ mention }) => mention),
    remarks: remarks.filter((it) => typeof it === "string"),
  };
}

const IMPORTS_ZOD = /["'](?:@t3-oss\/env-\w+|(?:npm:|jsr:@zod\/)?zod(?:[@/][\w.^]+)?)["']/;

interface ParsedFile {
  readonly nodes: readonly SyntaxNode[];
  readonly references: References;
}

function parse({ path, source }: SourceFile): ParsedFile {
  const nodes = parseFile(path, source);
  return { nodes, references: new References(nodes) };
}

function readSourceFile(file: SourceFile, shared: Helpers): CodeReport {
  const { path, source } = file;
  const { nodes, references } = parse(file);
  const helpers = MAY_DEFINE_HELPER.test(source)
    ? new Map([...shared, ...findHelpers(nodes, references, shared)])
    : shared;
  const mentions = nodes.flatMap((node) => findUsedReads(node, references, helpers))
    .flatMap(({ read: { name }, usages }): Mention[] =>
      name === undefined ? [] : [toMention(name, usages)]
    );
  const schemas = readSchemas(path, nodes, references);
  const advice = schemas.mentions.length > 0 && IMPORTS_ZOD.test(source)
    ? [`${path} already has zod schemas for variables; env.schemas takes them as they are.`]
    : [];
  return { mentions: [...schemas.mentions, ...mentions], remarks: [...advice, ...schemas.remarks] };
}

/** The parser's message may quote the code, so only the line is taken from it. */
function skipped({ path }: SourceFile, thrown: unknown): CodeReport {
  const line = Object(thrown).loc?.line;
  const why = line
    ? `it does not parse at line ${line}`
    : `it could not be analysed (${Object(thrown).name})`;
  return { mentions: [], remarks: [`${path} was skipped, since ${why}.`] };
}

export function readProject(files: readonly SourceFile[]): CodeReport {
  const helpers = new Map<string, Helper>();
  for (const file of files) {
    if (!MAY_READ.test(file.source) || !MAY_DEFINE_HELPER.test(file.source)) continue;
    const found = attempt(() => {
      const { nodes, references } = parse(file);
      return findHelpers(nodes, references, helpers);
    });
    if (found.ok === true) found.value.forEach((helper, name) => helpers.set(name, helper));
  }
  const names = [...helpers.keys()];
  const reports = files
    .filter(({ source }) => MAY_READ.test(source) || names.some((name) => source.includes(name)))
    .map((file) => {
      const report = attempt(() => readSourceFile(file, helpers));
      return report.ok === true ? report.value : skipped(file, report.error);
    });
  return {
    mentions: reports.flatMap(({ mentions }) => mentions),
    remarks: reports.flatMap(({ remarks }) => remarks),
  };
}
