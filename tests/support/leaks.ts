import { assert } from "@std/assert";
import { withoutPaths } from "./process.ts";

/** No message has two of these letters in a row, so a pair in the output came from a secret. */
export const LEAK = /[QXZJ]{2}/i;

export function assertHidden(text: string) {
  assert(!LEAK.test(withoutPaths(text)), text);
}
