// The wording of issues about values. Every value that reaches a message passes through here, and
// none of it runs unless something is wrong.
import { attempt, unwrapOr } from "../fp.ts";
import { expectation, messageOf } from "./format.ts";
import { type Details, type Issue, issue, short } from "./report.ts";
import type { Because, Reading } from "./run.ts";
import { credentialsIn, withoutCredentials, withoutSecrets } from "./secret.ts";
import type { Complaint, VariableNode } from "./shape.ts";
import type { Found, Sources } from "./sources.ts";

const WITHHELD = "is not valid (the reason is left out, since it may quote the value)";

export function placeOf(found: Found | undefined): Details {
  return { file: found?.mounted ?? found?.entry?.file, line: found?.entry?.line };
}

export function about({ name, options }: VariableNode, found: Found | undefined): Details {
  return { name, description: options.description, example: options.example, ...placeOf(found) };
}

export function missing(
  variable: VariableNode,
  empty: Found | undefined,
  sources: Sources,
  because: Because,
): Issue {
  const { name, format, options } = variable;
  const slip = empty ? undefined : sources.nearMissInFiles(name);
  const suggestion = empty ? undefined : slip?.key ?? sources.nearMissOutside(name);
  const modes = Object.keys(options.defaultIn ?? {}).join(" or ");
  const message = [
    empty ? "is set but empty" : options.file ? `is not set, nor is ${name}_FILE` : "is not set",
    because && `it is needed because ${because()}`,
    modes && `it has a default only in mode ${modes}`,
    suggestion && `found ${short(suggestion)}, is that a typo?`,
  ].filter(Boolean).join("; ");
  return issue("missing", message, {
    ...about(variable, empty),
    ...slip && { file: slip.file, line: slip.line },
    expected: expectation(format, options),
    suggestion,
  });
}

/** Makes the issue for each complaint about one text. */
export function invalid(
  variable: VariableNode,
  found: Found,
  sources: Sources,
): (complaint: Complaint) => Issue {
  const isSecret = sources.holdsSecret(found);
  const sensitive = isSecret || credentialsIn(found.text).length > 0;
  const unquoted = /^(["'])(.*)\1$/s.exec(found.text.trim())?.[2];
  const quotesHint = unquoted !== undefined &&
    variable.format.parse(unquoted, variable.options).ok &&
    "remove the quotes, which docker --env-file and others keep as part of the value";
  return (complaint) => {
    const { message, foreign, item } = typeof complaint === "string"
      ? { message: complaint, foreign: false, item: undefined }
      : complaint;
    // Our own messages are "expected …; hint", and a choice or a pattern may hold a semicolon too.
    const [said, ownHint] = !foreign
      ? message.split(/; (?=(?:use|add|put|it) [^"]*$)/)
      : [sensitive ? WITHHELD : short(message, 300)];
    // A separator may cut credentials in two, so no item of such a list is shown.
    const hidden = item ? sensitive : isSecret;
    const received = hidden ? undefined : short(withoutCredentials(item?.text ?? found.text));
    const suggestion = quotesHint || ownHint;
    const text = (item ? `item ${item.number}: ` : "") + said +
      (hidden ? "" : `, got "${received}"`) + (suggestion ? `; ${suggestion}` : "");
    const expected = foreign ? undefined : said!.replace(/^expected /, "");
    return issue("invalid", text, { ...about(variable, found), expected, received, suggestion });
  };
}

/** The texts that would give away what is secret in a reading. */
function secretsIn({ variable, found, value }: Reading, sources: Sources): string[] {
  if (value === undefined) return [];
  const text = found?.text ?? messageOf(value);
  if (!sources.holdsSecret(found ?? { name: variable.name })) return credentialsIn(text);
  return [text, messageOf(value), unwrapOr(attempt(() => String(value)), "")].filter(Boolean);
}

/** Makes the issue for each thing that a rule or a mapping says, or throws, about `readings`. */
export function fromUser(
  kind: Issue["kind"],
  readings: readonly Reading[],
  sources: Sources,
): (problem: unknown, thrown: boolean) => Issue {
  const secrets = readings.flatMap((reading) => secretsIn(reading, sources));
  const names = new Set(readings.map(({ variable }) => variable.name));
  const details = names.size === 1
    ? about(readings[0]!.variable, readings[0]!.found)
    : { description: names.size > 0 ? `From ${[...names].join(", ")}` : undefined };
  return (problem, thrown) => {
    // An exception was not written with secrets in mind, and may quote a single character.
    const message = thrown && secrets.length > 0
      ? WITHHELD
      : short(withoutSecrets(messageOf(problem).slice(0, 400), secrets, names), 300);
    return issue(kind, message, details);
  };
}
