// What the commands share.
import process from "node:process";
import type { parseArgs } from "node:util";
import type { Issue } from "../report/issue.ts";
import { formatIssues } from "../report/layout.ts";
import type { LoadOptions } from "../report/report.ts";
import { wrapped } from "../report/text.ts";
import { terminalWidth } from "../sources/host.ts";
import type { Signal } from "./platform.ts";

export const OPTIONS = {
  dotenv: { type: "string", multiple: true },
  /** The same as --dotenv. Node reads this one itself, even after the name of the program. */
  "env-file": { type: "string", multiple: true },
  "dotenv-if-exists": { type: "string", multiple: true },
  override: { type: "boolean" },
  mode: { type: "string" },
  strict: { type: "boolean" },
  json: { type: "boolean" },
  check: { type: "string" },
  out: { type: "string" },
  "names-only": { type: "boolean" },
  /** The name of the module's export. The `export` of a load is --export-env. */
  export: { type: "string" },
  "export-env": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"] & {
  /** The .env files of all file options, in their order. */
  readonly files: readonly string[];
  /** For each of them, whether it must exist. */
  readonly requireFiles: readonly boolean[];
};

export function loadOptions({ files, requireFiles, override, mode, strict }: Flags): LoadOptions {
  return { files, requireFiles, override, mode, strict };
}

/** What to print, and the exit status. */
export interface Output {
  readonly status?: number;
  readonly out?: string;
  readonly error?: string;
  /** The signal to die of. The status applies if that does not work. */
  readonly signal?: Signal | undefined;
}

/** An argument as a message may quote it. The value of a misplaced `TOKEN=abc` may be a secret. */
export function withoutValue(argument: string): string {
  return argument.replace(/=.*/s, "=…");
}

const RED = 31;
export const GREEN = 32;

/** Colours the first line, only on a terminal and never with NO_COLOR. */
export function headed(text: string, colour: number, stream: { isTTY?: boolean }): string {
  if (!stream.isTTY || process.env.NO_COLOR) return text;
  return text.replace(/.*/, `\x1b[${colour}m$&\x1b[0m`);
}

/** Breaks the lines of a message to fit standard error, if that is a terminal. */
export function fitted(message: string): string {
  const width = terminalWidth("stderr");
  if (width === undefined) return message;
  return message.split("\n").flatMap((line) => wrapped("", line, "  ", width)).join("\n");
}

/** The report on a bad config, as the last thing that a command prints. */
export function problemsText(issues: readonly Issue[]): string {
  return headed(formatIssues(issues, { width: terminalWidth("stderr") }), RED, process.stderr);
}
