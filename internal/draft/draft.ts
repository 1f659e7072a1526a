// Drafts a settings module: files to mentions, mentions to settings, and settings to text.
import type { Sources } from "../sources/open.ts";
import { mentionsInFile, refusalsIn } from "./files.ts";
import type { Mention } from "./mention.ts";
import { moduleText } from "./module.ts";
import { draftSettings, type Requirement } from "./settings.ts";

export interface Draft {
  readonly text: string;
  /** For each variable that it declares, why that is required or not. */
  readonly requirements: readonly Requirement[];
  /** Each line of the .env files that a load would refuse, as its place and the reason. */
  readonly refusals: readonly string[];
}

/** `sources` have the .env files, all of which were read, and an empty environment. */
export function draft(sources: Sources, inCode: readonly Mention[]): Draft {
  const inFiles = sources.files.flatMap((_, index) => mentionsInFile(index, sources));
  const settings = draftSettings([...inFiles, ...inCode], sources);
  return {
    text: moduleText(settings),
    requirements: settings.map(({ requirement }) => requirement),
    refusals: sources.files.flatMap((_, index) => refusalsIn(index, sources)),
  };
}
