// upfront check
import process from "node:process";
import { loadAll } from "../load/load.ts";
import { counted, remarkText } from "../report/layout.ts";
import { notesOf } from "../report/notes.ts";
import { formatRows, rowsOf } from "../report/readings.ts";
import { report } from "../report/wording.ts";
import type { Shape } from "../shape/tree.ts";
import { terminalWidth } from "../sources/host.ts";
import { openSources } from "../sources/open.ts";
import { fitted, type Flags, GREEN, headed, type Output, problemsText } from "./command.ts";

function warningCount(count: number): string[] {
  const them = count === 1 ? "it" : "them";
  return count > 0 ? [fitted(`${counted(count, "warning")}; --strict fails on ${them}.`)] : [];
}

export function check(shape: Shape, { dotenv: files, mode, strict, json }: Flags): Output {
  const sources = openSources(undefined, files);
  const outcome = loadAll(shape, sources, { mode, strict, filesMustExist: true });
  const { issues, warnings } = report(outcome, shape, sources, strict);
  const notes = notesOf(outcome, shape, sources);
  const ok = issues.length === 0;
  const variables = ok ? rowsOf(outcome, shape, sources) : [];

  if (json) {
    const data = ok ? { ok, variables, warnings, notes } : { ok, issues, warnings, notes };
    return { status: ok ? 0 : 1, out: JSON.stringify(data, null, 2) + "\n" };
  }
  const remarks = [
    ...notes.map((note) => remarkText("Note", note)),
    ...warnings.map((warning) => remarkText("Warning", warning)),
    ...warningCount(warnings.length),
  ].join("\n");
  if (!ok) {
    return { status: 1, error: [remarks, problemsText(issues)].filter(Boolean).join("\n\n") };
  }
  const text = `The configuration is valid:\n\n${formatRows(variables, terminalWidth("stdout"))}`;
  return { out: headed(text, GREEN, process.stdout), error: remarks && `\n${remarks}` };
}
