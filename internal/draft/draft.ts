// Drafts a settings module: files to mentions, mentions to settings, and settings to text.
import { placeText } from "../report/text.ts";
import { isFault, type Sources } from "../sources/open.ts";
import { answerIn, mentionsInCode, mentionsInDotenv } from "./mentions.ts";
import { moduleText } from "./module.ts";
import { settingsOf } from "./settings.ts";

export interface Draft {
  readonly text: string;
  /** How many variables it declares. */
  readonly count: number;
  /** Each line of the .env files that a load would refuse, as its place and the reason. */
  readonly refusals: readonly string[];
}

function refusalsIn(index: number, sources: Sources): string[] {
  return sources.files[index]!.entries.flatMap((entry): string | string[] => {
    const answer = answerIn(index, entry.key, sources);
    const isRefused = isFault(answer) && answer.type === "refused line" && answer.entry === entry;
    const message = entry.refusal?.message ?? (isRefused && answer.message);
    return message ? `${placeText(entry.file, entry.line)}: ${message}` : [];
  });
}

/** `sources` have the .env files, all of which were read, and an empty environment. */
export function draft(sources: Sources, code: readonly string[]): Draft {
  const mentions = [
    ...sources.files.flatMap((_, index) => mentionsInDotenv(index, sources)),
    ...code.flatMap(mentionsInCode),
  ];
  const settings = settingsOf(mentions, sources);
  const refusals = sources.files.flatMap((_, index) => refusalsIn(index, sources));
  return { text: moduleText(settings), count: settings.length, refusals };
}
