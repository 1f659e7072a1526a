// One variable: from its names to its value and its warnings.
import {
  all,
  andAlso,
  andThen,
  error,
  mapError,
  succeed,
  traverse,
  type Validation,
} from "../validate.ts";
import { decodeBytes } from "./dotenv/decode.ts";
import { about, invalid, missing, placeOf } from "./explain.ts";
import { NO_SUCH_FILE, readBytes } from "./files.ts";
import { type Issue, issue, short } from "./report.ts";
import { type Because, type Run, warn } from "./run.ts";
import { looksLikePath, secret } from "./secret.ts";
import { namesOf, type VariableNode } from "./shape.ts";
import { type Found, isSet, type Lookup } from "./sources.ts";

/** Gives only the `denied` issues of looking up these names, so that one report has every flag. */
export function denials(names: readonly string[], run: Run): Validation<unknown, Issue> {
  return traverse(names, (name) => {
    const found = run.sources.get(name);
    return traverse(found.ok ? [] : found.error.filter(({ kind }) => kind === "denied"), error);
  });
}

function readMounted(name: string, path: Found, run: Run): Lookup {
  const mounts = run.mounts ??= new Map<string, ReturnType<typeof readBytes>>();
  const bytes = mounts.get(path.text) ?? readBytes(path.text);
  mounts.set(path.text, bytes);
  const shown = bytes.ok && bytes.value || looksLikePath(path.text);
  const mounted = shown ? short(path.text, 300) : path.name;
  const refuse = (message: string, kind: Issue["kind"] = "file", suggestion?: string) =>
    error(
      issue(kind, `is read through ${path.name}, but ${message}`, {
        name,
        file: mounted,
        suggestion,
      }),
    );
  if (!bytes.ok) {
    const [{ kind, message, suggestion }] = bytes.error;
    return refuse(message, kind, suggestion && (shown ? suggestion : "--allow-read"));
  }
  if (!bytes.value) return refuse(NO_SUCH_FILE);
  const { text, damaged } = decodeBytes(bytes.value);
  if (damaged) return refuse("the file is not UTF-8 text; encode a binary value, as with base64");
  return succeed({ name, text: text.replace(/\r?\n$/, ""), mounted });
}

/** Looks under the name or `NAME_FILE`, and then under each alias. */
function find(variable: VariableNode, run: Run): Lookup {
  const { name, options: { allowEmpty, aliases, file } } = variable;
  let result = run.sources.get(name, allowEmpty);
  if (file) {
    result = andThen(all([result, run.sources.get(`${name}_FILE`)]), ([own, path]) => {
      if (!path?.text) return succeed(own);
      if (!own?.text) return readMounted(name, path, run);
      return error(
        issue("invalid", `is set, and so is ${path.name}; keep one`, about(variable, own)),
      );
    });
  }
  for (const alias of aliases ?? []) {
    if (!result.ok || isSet(result.value, allowEmpty)) break;
    const old = run.sources.get(alias, allowEmpty);
    if (!old.ok || old.value?.text || !result.value) result = old;
  }
  if (result.ok || !result.error.some(({ kind }) => kind === "denied")) return result;
  return andAlso(denials(namesOf(variable), run), result);
}

/** Warns of a key in the files that may be meant for a variable that is unset. */
export function warnOfSlip({ name }: VariableNode, run: Run): Validation<undefined, Issue> {
  const slip = run.sources.nearMissInFiles(name);
  if (!slip) return succeed(undefined);
  const { key, file, line } = slip;
  const message = `is not set; found ${key}, is that a typo?`;
  return warn(run, issue("missing", message, { name, suggestion: key, file, line }));
}

/** What is worth a warning about a text that was found. */
function doubts({ name, format, options }: VariableNode, found: Found, run: Run): Issue[] {
  const notes: [Issue["kind"], string][] = [];
  const isBool = format.type === "bool";
  if (found.name !== name) {
    notes.push(["rule", `is read from its old name; rename ${found.name} to ${name}`]);
  }
  if (found.text === "") {
    const message = `is set but empty, and is read as ${isBool ? "false" : '""'}; give it a value`;
    if (!options.allowEmpty) notes.push(["missing", message]);
  } else if (isBool && !/^(?:true|yes|1|false|no|off|0)$/i.test(found.text.trim())) {
    notes.push([
      "invalid",
      "is read as false, as only true, yes and 1 are true; env.flag is stricter",
    ]);
  }
  const lost = found.entry && run.sources.layers!.overwritten.get(found.entry);
  if (lost) notes.push(["file", `is also set on line ${lost.line}, and this one wins; remove one`]);
  return notes.map(([kind, message]) => issue(kind, message, { name, ...placeOf(found) }));
}

function loaded(
  variable: VariableNode,
  found: Found | undefined,
  value: unknown,
  run: Run,
): Validation<unknown, never> {
  run.readings.push({ variable, found, value });
  return succeed(variable.options.secret && (found || value !== undefined) ? secret(value) : value);
}

/** Gives the default, if there is one to give. */
function loadDefault(variable: VariableNode, run: Run): Validation<unknown, Issue> | undefined {
  const { default: always, defaultIn = {}, optional } = variable.options;
  const [, fallback = always] = Object.entries(defaultIn).find(([mode]) => mode === run.mode) ?? [];
  if (fallback === undefined && !optional) return;
  const value = Array.isArray(fallback) ? [...fallback] : fallback; // No two loads share a list.
  return andAlso(warnOfSlip(variable, run), loaded(variable, undefined, value, run));
}

/** A required `bool`, or a `string` that is no secret and may be that short, reads an empty value. */
function readsEmpty({ format, options }: VariableNode): boolean {
  return format.type === "bool" ||
    format.type === "string" && !options.secret && format.parse("", options).ok;
}

export function loadVariable(
  variable: VariableNode,
  run: Run,
  because: Because,
): Validation<unknown, Issue> {
  const { name, format, options } = variable;
  const result = options.file || options.aliases
    ? find(variable, run)
    : run.sources.get(name, options.allowEmpty);
  if (!result.ok) return result;
  const found = result.value;

  if (!found || !isSet(found, options.allowEmpty)) {
    const fallback = loadDefault(variable, run);
    if (fallback) return fallback;
    if (!found || !readsEmpty(variable)) {
      return error(missing(variable, found, run.sources, because));
    }
  }

  const parsed = format.parse(found.text, options);
  const value = parsed.ok
    ? loaded(variable, found, parsed.value, run)
    : mapError(parsed, invalid(variable, found, run.sources));
  // Most values give no cause for doubt, and skip the search for one.
  const plain = found.name === name && found.text !== "" && !found.entry && format.type !== "bool";
  return plain
    ? value
    : andAlso(traverse(doubts(variable, found, run), (it) => warn(run, it)), value);
}
