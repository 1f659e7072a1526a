import { assert } from "@std/assert";
import { env } from "@upfront/core";

/** Loads from a record, and gives the value or the issues, with the warnings and the report. */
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
