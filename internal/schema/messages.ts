// The user's own wording for the rules of one schema.
import type { SchemaNode } from "./node.ts";
import { Rejection, type RuleName } from "./rejection.ts";

export type MessageTable = { readonly [Rule in RuleName]?: string | undefined };

/** These limits are part of a format, so `invalid` covers them unless they have a message. */
const OF_A_FORMAT: readonly RuleName[] = ["protocols", "requireTld"];

/** Only an error with a `rule` is reworded. One about a part, the depth or a user's rule has none. */
export function wordedNode(inner: SchemaNode, given: MessageTable): SchemaNode {
  const messages = { ...given };
  const isMessage = (message: unknown) => message === undefined || typeof message === "string";
  if (typeof given !== "object" || !Object.values(messages).every(isMessage)) {
    throw new TypeError('The messages option has a text for each rule, as in { required: "…" }');
  }
  const { read, json, annotations } = inner;
  return {
    read(input, call) {
      const result = read(input, call);
      if (!(result instanceof Rejection) || !result.rule) return result;
      const fallback = OF_A_FORMAT.includes(result.rule) ? messages.invalid : undefined;
      const message = messages[result.rule] ?? fallback;
      return message === undefined ? result : new Rejection(message, result.key);
    },
    accepts: () =>
      inner.accepts().map((kind) => ({ ...kind, required: kind.required ?? messages.required })),
    rebuild: (replace) => wordedNode(replace(inner), messages),
    target: () => inner,
    json,
    annotations,
  };
}
