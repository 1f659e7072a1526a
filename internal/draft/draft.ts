// Drafts a settings module: files to mentions, mentions to settings, and settings to text.
import type { Sources } from "../sources/open.ts";
import { mentionsInFile, refusalsIn } from "./files.ts";
import type { Mention } from "./mention.ts";
import { moduleText } from "./module.ts";
import { settingsOf } from "./settings.ts";

export interface Draft {
  readonly text: string;
  /** How many variables it declares. */
  readonly count: number;
  /** How many of them are optional only because nothing shows that they are required. */
  readonly unproven: number;
  /** Each line of the .env files that a load would refuse, as its place and the reason. */
  readonly refusals: readonly string[];
}

/** `sources` have the .env files, all of which were read, and an empty environment. */
export function draft(sources: Sources, inCode: readonly Mention[]): Draft {
  const inFiles = sources.files.flatMap((_, index) => mentionsInFile(index, sources));
  const settings = settingsOf([...inFiles, ...inCode], sources);
  return {
    text: moduleText(settings),
    count: settings.length,
    unproven: settings.filter(({ isUnproven }) => isUnproven).length,
    refusals: sources.files.flatMap((_, index) => refusalsIn(index, sources)),
  };
}
