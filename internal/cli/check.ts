// upfront check
import process from "node:process";
import { loadAll } from "../load/load.ts";
import { formatIssues, printWarning } from "../report/layout.ts";
import { formatRows, rowsOf } from "../report/readings.ts";
import { report } from "../report/wording.ts";
import type { Shape } from "../shape/tree.ts";
import { openSources } from "../sources/open.ts";
import { type Flags, GREEN, headed, type Output, RED } from "./command.ts";

export function check(shape: Shape, { dotenv: files, mode, strict, json }: Flags): Output {
  const sources = openSources(undefined, files);
  const outcome = loadAll(shape, sources, { mode, strict, filesMustExist: true });
  const { issues, warnings } = report(outcome, shape, sources, strict);
  const ok = issues.length === 0;
  const variables = ok ? rowsOf(outcome, shape, sources) : [];

  if (json) {
    const data = ok ? { ok, variables, warnings } : { ok, issues, warnings };
    return { status: ok ? 0 : 1, out: JSON.stringify(data, null, 2) + "\n" };
  }
  warnings.forEach(printWarning);
  if (!ok) return { status: 1, error: headed(formatIssues(issues), RED, process.stderr) };
  const text = `The configuration is valid:\n\n${formatRows(variables)}`;
  return { out: headed(text, GREEN, process.stdout) };
}
