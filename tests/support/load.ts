import { assert } from "@std/assert";
import { env } from "@upfront/core";
import { folder } from "./process.ts";

/** Loads from a record, and returns the value or the issues, with the warnings and the report. */
export function run<const S extends env.Shape>(
  shape: S,
  source: object,
  options: env.LoadOptions = {},
) {
  const warnings: env.Issue[] = [];
  const result = env.load(shape, { source, onWarning: (it) => warnings.push(it), ...options });
  const issues = result.ok ? [] : [...result.error];
  return {
    get value() {
      assert(result.ok, env.formatIssues(issues));
      return result.value;
    },
    issues,
    warnings,
    /** Each issue as "kind NAME". */
    kinds: issues.map(({ kind, name }) => name === undefined ? kind : `${kind} ${name}`),
    messages: issues.map(({ message }) => message),
    report: env.formatIssues(issues),
  };
}

/** Loads from files named 1, 2 and so on, and shows their paths as those names. */
export function withFiles<const S extends env.Shape>(
  shape: S,
  texts: (string | Uint8Array)[],
  source = {},
  options: env.LoadOptions = {},
) {
  using dir = folder(Object.fromEntries(texts.map((text, i) => [i + 1, text])));
  const result = run(shape, source, { files: texts.map((_, i) => dir.at(`${i + 1}`)), ...options });
  const brief = ({ kind, name, file, line }: env.Issue) =>
    [kind, name, file && `${file.replace(dir.at(""), "")}:${line}`].filter(Boolean).join(" ");
  return Object.assign(result, {
    found: result.issues.map(brief),
    warned: result.warnings.map(brief),
    report: result.report.replaceAll(dir.at(""), ""),
  });
}
