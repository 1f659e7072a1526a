// The escapes and references in one unquoted or double-quoted value.

export type Part = string | Reference;

export interface Reference {
  readonly name: string;
  /** One of `-`, `+` and `?`, perhaps after a colon, or else empty. */
  readonly operator: string;
  readonly word: Part[];
  /** Written without braces, so it may really be part of a password. */
  readonly bare: boolean;
}

const MAX_DEPTH = 32;
const LITERALLY = "put the value in single quotes if the $ is meant literally";

// `$$` or `$(`; `$NAME` and a stray `:-`; `${NAME` and what follows it; `}`.
const REFERENCE = /\$[$(]|\$([A-Za-z_]\w*)(:-)?|\$\{(\d*[A-Za-z_][\w.]*)(:?[-+?]|\})?|\}/;
const tokens = (escape: RegExp): RegExp => new RegExp(`${escape.source}|${REFERENCE.source}`, "g");
const QUOTED = tokens(/\\[nrt"\\$]/);
const UNQUOTED = tokens(/\\\$/);
const ESCAPES: Record<string, string> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };

/** Gives the parts of a value or, as a string, why it is refused. */
export function split(raw: string, quoted: boolean): Part[] | string {
  const unfinished = `the value has a \${ that is not a whole reference; ${LITERALLY}`;
  const enclosing: Part[][] = [];
  let parts: Part[] = [];
  let at = 0;
  for (const match of raw.matchAll(quoted ? QUOTED : UNQUOTED)) {
    const [token, bare, stray, name, operator] = match;
    if (match.index > at) parts.push(raw.slice(at, match.index));
    at = match.index + token.length;
    if (stray) return `the value has a default outside braces; write \${NAME:-word}`;
    if (bare) parts.push({ name: bare, operator: "", word: [], bare: true });
    else if (name) {
      if (!operator) return unfinished;
      const word: Part[] = [];
      parts.push({ name, operator: operator === "}" ? "" : operator, word, bare: false });
      if (operator === "}") continue;
      if (enclosing.push(parts) > MAX_DEPTH) {
        return "the value nests more than 32 levels of defaults";
      }
      parts = word;
    } else if (token[0] === "$") {
      return `the value has $$ or $(, which only a shell runs; ${LITERALLY}`;
    } else if (token !== "}") parts.push(ESCAPES[token] ?? token[1]!);
    else if (enclosing.length === 0) parts.push(token);
    else {
      parts = enclosing.pop()!;
      const { operator, word } = parts.at(-1) as Reference;
      // `${NAME:+}` is always empty, so it needs no look-up. `stringify` relies on that.
      if (operator.endsWith("+") && word.length === 0) parts.pop();
    }
  }
  parts.push(raw.slice(at));
  return enclosing.length > 0 ? unfinished : parts;
}

/** Every reference in `parts`, nested ones too. */
export function referencesIn(parts: readonly Part[]): Reference[] {
  return parts.flatMap((part) =>
    typeof part === "string" ? [] : [part, ...referencesIn(part.word)]
  );
}
