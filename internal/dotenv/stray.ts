// Lines that are no assignment: what may have been meant, and how much harm they can do.

export interface Refusal {
  readonly message: string;
  /** What the fault can spoil: its own value, other variables of the file, or nothing. */
  readonly spoils: "value" | "file" | "nothing";
}

/** Forms that may hide a variable, each with its fix. */
const FORMS: [RegExp, string][] = [
  [/^setx?\s.*=/i, "drop the word set"],
  [/^\$env:/i, "drop the $env:"],
  [/^[\w.-]+\s*:(?!\/\/)\s*\S/, "write = in place of the colon"],
  [/^(?:<{7}|>{7}) /, "resolve the merge conflict"],
  [/^=(?!=)/, "put a key before the ="],
  [/^(?!==).*[=＝]/s, "write a key of letters, digits, _, . and -, and then ="],
  [/^[A-Z][A-Z\d_]*$/, "add = and a value"],
];

/** `afterUnquoted`: the line before ends in an unquoted value, whose rest this may be. */
export function strayLine(line: string, afterUnquoted: boolean): Refusal {
  const wrapped = afterUnquoted && /[a-z\d]/i.test(line) && !/^\[|\s/.test(line);
  const fix = FORMS.find(([form]) => form.test(line))?.[1] ??
    (wrapped ? "put a value that spans lines in quotes" : undefined);
  const remark = line[0] === "[" ? "a [section] has no meaning here, so" : "if it is a remark,";
  return {
    message: `the line is not KEY=value; ${fix ?? `${remark} put a # in front`}`,
    spoils: fix ? "file" : "nothing",
  };
}

/** The last word before `=` or `:`, else the first word. A section's name is no key. */
export function guessKey(line: string): string {
  if (line[0] === "[") return "";
  const [head, tail] = line.replace(/^\$env:|\0/gi, "").split(/[=:＝]/, 2);
  return head!.match(/[\w.-]+/g)?.at(tail === undefined ? 0 : -1) ?? "";
}
