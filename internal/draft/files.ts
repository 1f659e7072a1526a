// What .env files say about their variables.
import { readSample, type SampleLine } from "../dotenv/sample.ts";
import { type Answer, isFault, type Sources } from "../sources/open.ts";
import { placeText } from "../validate/format.ts";
import { saidAbout } from "./comments.ts";
import type { Mention } from "./mention.ts";

const SAMPLE_NAMES = [
  /(?:^|[._-])(?:example|sample|template|dist)(?:[._-]env)?(?:\.txt)?$/i, // .env.example or example.env
  /(?:^|[._-])(?:env[._-](?:example|sample|template|dist)|(?:example|sample|template)\.env)[._-]/i, // .env.example.test
  /^(?:example|sample|template)(?:\.(?!(?:com|org|net)\.)[\w-]+)+\.env$/i, // example.prod.env
];
/** One machine's own copy, such as example.local.env. But .env.local.example is a sample for one. */
const LOCAL_COPY = /\.local(?:\.|$)(?!.*\b(?:example|sample|template|dist)\b)/i;
const NAMED_FOR_A_SITE = /\.(?:com|org|net)(?:\.env)?$/i; // example.com.env

/** Whether a file is meant to be shared. Any other .env file may have real secrets anywhere. */
export function isSample(path: string): boolean {
  const name = path.split(/[\\/]/).at(-1)!;
  const isPrivate = LOCAL_COPY.test(name) || NAMED_FOR_A_SITE.test(name);
  return SAMPLE_NAMES.some((form) => form.test(name)) && !isPrivate;
}

/** What one of the files of `sources` has for a key, with references filled in. */
function answerIn(index: number, key: string, { fileSources }: Sources): Answer {
  return fileSources[index]?.get(key);
}

type SampleValue = Omit<Mention, "from">;

function readValue(line: SampleLine, index: number, sources: Sources): SampleValue {
  const { key: name, isCommented } = line;
  const isInForce = !isCommented && sources.links.byFile[index]!.get(name)?.line === line.line;
  const answer = isInForce ? answerIn(index, name, sources) : undefined;
  if (answer && !isFault(answer)) return answer;
  if (answer || line.value === undefined) {
    return { name, isCommented, text: "", written: line.text };
  }
  return { name, isCommented, text: line.value };
}

/** In a private file, a comment or a lone word may be an old password. */
function isSafeInPrivateFile({ isCommented, refusal, key, text }: SampleLine): boolean {
  const isLoneWord = refusal !== undefined && text === key && !key.includes("_");
  return !isCommented && !isLoneWord;
}

export function mentionsInFile(index: number, sources: Sources): Mention[] {
  const { path, content } = sources.files[index]!;
  const lines = readSample(content!);
  if (!isSample(path)) {
    return lines.filter(isSafeInPrivateFile)
      .map((line) => ({ ...readValue(line, index, sources), from: "private file" }));
  }
  const said = saidAbout(lines);
  return lines.map((line, i) => ({
    ...readValue(line, index, sources),
    ...said[i],
    from: "sample",
  }));
}

/** Each line that a load would refuse, as its place and the reason. */
export function refusalsIn(index: number, sources: Sources): string[] {
  return sources.files[index]!.entries.flatMap((entry): string[] => {
    const answer = answerIn(index, entry.key, sources);
    const isRefused = isFault(answer) && answer.type === "refused line" && answer.entry === entry;
    const message = entry.refusal?.message ?? (isRefused && answer.message);
    return message ? [`${placeText(entry.file, entry.line)}: ${message}`] : [];
  });
}
