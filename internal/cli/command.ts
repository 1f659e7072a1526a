// What the commands share.
import process from "node:process";
import type { parseArgs } from "node:util";

export const OPTIONS = {
  dotenv: { type: "string", multiple: true },
  /** The same as --dotenv. Node reads this one itself, even after the name of the program. */
  "env-file": { type: "string", multiple: true },
  mode: { type: "string" },
  strict: { type: "boolean" },
  json: { type: "boolean" },
  check: { type: "string" },
  export: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** What to print, and the exit status. */
export interface Output {
  readonly status?: number;
  readonly out?: string;
  readonly error?: string;
}

export const RED = 31;
export const GREEN = 32;

/** Colours the first line, only on a terminal and never with NO_COLOR. */
export function headed(text: string, colour: number, stream: { isTTY?: boolean }): string {
  if (!stream.isTTY || process.env.NO_COLOR) return text;
  return text.replace(/.*/, `\x1b[${colour}m$&\x1b[0m`);
}
