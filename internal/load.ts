// Loading a whole shape. Parts combine through validate.ts, so every issue is kept, in order.
import { attempt } from "../fp.ts";
import {
  andAlso,
  andThen,
  error,
  map,
  mapError,
  succeed,
  traverse,
  type Validation,
} from "../validate.ts";
import { fromUser } from "./explain.ts";
import { type Issue, issue, printWarning } from "./report.ts";
import { type Because, type Reading, type Run, warn } from "./run.ts";
import {
  type Declared,
  declaredIn,
  namesOf,
  nodeOf,
  type Shape,
  unknownNode,
  whenText,
} from "./shape.ts";
import { isSet, Sources } from "./sources.ts";
import { denials, loadVariable, warnOfSlip } from "./variable.ts";

/**
 * Where and how to load.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const options: env.LoadOptions = { source: new Map([["N", "1"]]), strict: true };
 * assertEquals(env.loadOrThrow(env.int("N"), options), 1);
 * ```
 */
export interface LoadOptions {
  /** In place of the environment: a record, or anything with `get`, such as a `Map`. */
  readonly source?: object | undefined;
  /**
   * Paths or `file:` URLs of .env files. The environment beats them, and a later file beats an
   * earlier one. A file that does not exist is skipped.
   */
  readonly files?: readonly (string | URL)[] | undefined;
  /** Selects among each variable's `defaultIn`. */
  readonly mode?: string | undefined;
  /** Receives each warning. Without it, they go to `console.warn`. */
  readonly onWarning?: ((warning: Issue) => void) | undefined;
  /** Warnings count as issues. */
  readonly strict?: boolean | undefined;
}

type Loaded = Validation<unknown, Issue>;

function loadParts(shape: Shape, run: Run, because: Because): Loaded {
  if (Array.isArray(shape)) return traverse(shape, (part) => loadShape(part, run, because));
  // Filled in over a copy, which is quick and keeps a key such as `__proto__`.
  const record: Record<string, unknown> = { ...shape };
  const all = traverse(Object.keys(record), (key) => {
    const part = loadShape(record[key] as Shape, run, because);
    if (part.ok) record[key] = part.value;
    return part;
  });
  return all.ok ? succeed(record) : all;
}

/** Loads a shape and gives its value to code of the user's, which may throw. */
function loadThen(
  shape: Shape,
  run: Run,
  because: Because,
  kind: Issue["kind"],
  step: (value: unknown) => Validation<unknown, string>,
): Loaded {
  const start = run.readings.length;
  return andThen(loadShape(shape, run, because), (value) => {
    const result = attempt(() => step(value));
    if (result.ok && result.value.ok) return result.value;
    const explain = fromUser(kind, run.readings.slice(start), run.sources);
    return result.ok
      ? mapError(result.value, (message) => explain(message, false))
      : error(explain(result.error, true));
  });
}

function loadOptional(shape: Shape, run: Run): Loaded {
  const declared = declaredIn(shape);
  // Names in branches come last, so that they need no permission if the group is clearly in use.
  for (const { variable } of declared.toSorted((a, b) => Number(a.branched) - Number(b.branched))) {
    const set = namesOf(variable).find((name) => {
      const allowEmpty = variable.options.allowEmpty && name !== `${variable.name}_FILE`;
      const found = run.sources.get(name, allowEmpty);
      // A value that is broken is set all the same. Of a denied name, nothing is known.
      if (!found.ok) return found.error[0].kind !== "denied" || found.error[0].name !== name;
      return isSet(found.value, allowEmpty);
    });
    if (set !== undefined) return loadShape(shape, run, () => `${set} is set`);
  }
  const slips = traverse(declared, ({ variable }) => warnOfSlip(variable, run));
  return map(andAlso(deniedIn(declared, run), slips), () => undefined);
}

function deniedIn(declared: readonly Declared[], run: Run): Loaded {
  return denials(declared.flatMap(({ variable }) => namesOf(variable)), run);
}

/** Loads what decides a choice. If that is denied, the flag has to cover every branch. */
function loadSwitch(on: Shape, choice: Shape, run: Run, because: Because): Loaded {
  const result = loadShape(on, run, because);
  const denied = !result.ok && result.error.some(({ kind }) => kind === "denied");
  return denied ? andAlso(result, deniedIn(declaredIn(choice), run)) : result;
}

/** A class instance is changed in place, since a copy would lack its private fields. */
function tagged(kind: string, value: unknown): object {
  const own = Object(value).kind ?? kind;
  if (own !== kind || Array.isArray(value) || typeof (value ?? {}) !== "object") {
    throw new TypeError(`The case "${kind}" of a variant must give an object with no other kind`);
  }
  const plain = !value || Object.getPrototypeOf(value) === Object.prototype;
  return plain ? { kind, ...value as object } : Object.assign(value, { kind });
}

function loadShape(shape: Shape, run: Run, because: Because): Loaded {
  const node = nodeOf(shape);
  if (!node) return loadParts(shape, run, because);
  switch (node["~upfront"]) {
    case "variable":
      return loadVariable(node, run, because);
    case "map":
      return loadThen(node.shape, run, because, "invalid", (value) => succeed(node.f(value)));
    case "refine":
      return loadThen(node.shape, run, because, "rule", node.rule);
    case "optional":
      return loadOptional(node.shape, run);
    case "when":
      return andThen(
        loadSwitch(node.on, node, run, because),
        (on) => on ? loadShape(node.shape, run, () => whenText(node.on)) : succeed(undefined),
      );
    case "variant":
      return andThen(loadSwitch(node.on, node, run, because), (on) => {
        if (on === undefined) return succeed(undefined);
        const kind = String(on);
        const value = loadShape(node.cases[kind]!, run, () => `${node.on.name} is ${kind}`);
        return map(value, (value) => tagged(kind, value));
      });
    default:
      return unknownNode(node);
  }
}

/** Drops repeats, which come from a variable that stands twice in a shape. */
function distinct(issues: readonly Issue[]): Issue[] {
  const seen = new Set<string>();
  return issues.filter(({ kind, name, message, file, line, description }) => {
    const once = name !== undefined && (kind === "missing" || kind === "denied" && !file);
    const key = JSON.stringify(
      once ? [kind, name] : [kind, name ?? description, message, file, line],
    );
    return !seen.has(key) && seen.add(key);
  });
}

/** Issues about whole files and their lines, except lines that a variable's issue points to. */
function fileIssues(own: readonly Issue[], run: Run): Loaded {
  const { unread, strays } = run.sources;
  const covered = new Set(own.map(({ file, line }) => `${file}:${line}`));
  const lines = traverse(strays, ({ file, line, refusal }) => {
    if (covered.has(`${file}:${line}`)) return succeed(undefined);
    const stray = issue("file", refusal!.message, { file, line });
    return refusal!.spoils === "nothing" ? warn(run, stray) : error(stray);
  });
  return andAlso(traverse(unread, error), lines);
}

/** `load`, with what the CLI needs besides: files that must exist, and each variable's origin. */
export function loadAndTrace(
  shape: Shape,
  { source, files, mode, strict, onWarning }: LoadOptions,
  filesMustExist?: boolean,
): { result: Loaded; readings: Reading[]; sources: Sources } {
  const sources = new Sources(shape, source);
  const run: Run = { sources, mode, strict, warnings: [], readings: [] };
  if (typeof files === "string") throw new TypeError(`The files option is a list: ["${files}"]`);
  files?.forEach((path) => sources.addFile(path, filesMustExist));

  let result = loadShape(shape, run, undefined);
  if (files) result = andAlso(fileIssues(result.ok ? [] : result.error, run), result);
  if (run.warnings.length > 0) {
    for (const warning of distinct(run.warnings)) (onWarning ?? printWarning)(warning);
  }
  if (!result.ok) {
    const { lookedIn } = sources;
    result = traverse(distinct(result.error), (issue) => error({ ...issue, lookedIn }));
  }
  return { result, readings: run.readings, sources };
}
