// The gate's rule for the comments of a .env file. Only `init` needs it.
import { type KnownValues, MASK, masked } from "../secrets/spans.ts";
import type { Gate } from "./redact.ts";

/** Twenty or more characters of a key, with a digit and then a letter among them. */
const RANDOM_WORD = /(?<![\w+/.:-])(?=[\w+/-]{0,60}?\d[A-Za-z])[\w+/-]{20,}=*/g;

/** Masks `secrets`, credentials, and any word that looks like a key. */
export function redactedComment(text: string, secrets: KnownValues, gate: Gate): string {
  const rest = masked(text, secrets.findIn(text));
  return rest.replace(
    /\S*[^\s.,;]/g,
    (word) => gate.withoutCredentials(word).replace(RANDOM_WORD, MASK),
  );
}
