// Where a project names its variables: in .env files, and in source code.
import { readSample } from "../dotenv/sample.ts";
import { type Answer, type Found, isFault, type Sources } from "../sources/open.ts";

/** One place that names a variable. The text is empty where no value is known. */
export interface Mention extends Found {
  /** The line is commented out, or the code has something to fall back on. */
  readonly isOptional: boolean;
  /** It is in a file that is meant to be shared, so its value may be an example. */
  readonly isSample: boolean;
  readonly comments: readonly string[];
  /** The line has a value, but what that comes to is not known. */
  readonly written?: string | undefined;
}

const SAMPLE_NAME = /(?:^|[._-])(?:example|sample|template|dist)(?:[._-][^\\/]*)?$/i; // .env.example

/** What one of the files of `sources` says of a key, with references filled in. */
export function answerIn(index: number, key: string, { fileSources }: Sources): Answer {
  return fileSources[index]?.get(key);
}

export function mentionsInDotenv(index: number, sources: Sources): Mention[] {
  const { path, content } = sources.files[index]!;
  const isSample = SAMPLE_NAME.test(path.split(/[\\/]/).at(-1)!);
  return readSample(content!).map((line) => {
    const { key: name, isCommented: isOptional, comments } = line;
    const mention = { name, isOptional, isSample, comments };
    const entry = sources.links.byFile[index]!.get(name);
    const isInForce = !isOptional && entry?.line === line.line;
    const answer = isInForce ? answerIn(index, name, sources) : undefined;
    if (answer && !isFault(answer)) return { ...mention, ...answer };
    if (answer || line.value === undefined) return { ...mention, text: "", written: line.text };
    return { ...mention, text: line.value };
  });
}

const COMMENT_LINE = /^\s*(?:\/\/|\/?\*).*$/gm;
const QUOTED_NAME = /\s*["'`](?<name>[\w.-]+)["'`]\s*/.source;

const READS = [
  new RegExp(`\\bDeno\\s*\\.env\\s*\\.(?:get|(?<test>has))\\(${QUOTED_NAME},?\\s*\\)`, "g"),
  new RegExp(`\\bprocess\\s*\\??\\.env(?:\\?\\.)?\\[${QUOTED_NAME}\\]`, "g"),
  /\bprocess\s*\??\.env\s*\??\.(?<name>[A-Za-z_]\w*)\b(?!\$|\()/g, // Not hasOwnProperty(
];
const DESTRUCTURING = /\{(?<names>[^{}]*)\}\s*=\s*process\.env\b(?![.[?])/g;
const DESTRUCTURED = /(?:^|,)\s*(?<name>[A-Za-z_]\w*)\s*(?::\s*\w+\s*)?(?<fallback>=)?/g;
const IS_WRITTEN = /^\s*=(?![=>])/;
const HAS_FALLBACK = /^\)?\s*(?:\?\?|\|\||&&|[=!]==?|\?)/; // ?? "a", === "1" or ?.trim()

export function mentionsInCode(source: string): Mention[] {
  const code = source.replace(COMMENT_LINE, "");
  const found: [at: number, name: string, isOptional: boolean][] = [];
  for (const { 0: text, index, groups } of READS.flatMap((read) => [...code.matchAll(read)])) {
    const after = code.slice(index + text.length, index + text.length + 40);
    if (IS_WRITTEN.test(after)) continue;
    found.push([index, groups!.name!, groups!.test !== undefined || HAS_FALLBACK.test(after)]);
  }
  for (const { index, groups } of code.matchAll(DESTRUCTURING)) {
    for (const { groups: part } of groups!.names!.matchAll(DESTRUCTURED)) {
      found.push([index, part!.name!, part!.fallback !== undefined]);
    }
  }
  return found.sort(([a], [b]) => a - b).map(([, name, isOptional]): Mention => (
    { name, text: "", isOptional, isSample: false, comments: [] }
  ));
}
