// upfront check
import process from "node:process";
import { remarkText } from "../report/layout.ts";
import { formatRows, listRows, loadAndCheck } from "../report/readings.ts";
import { counted } from "../report/text.ts";
import type { Shape } from "../shape/public_types.ts";
import { terminalWidth } from "../sources/host.ts";
import {
  fitted,
  type Flags,
  GREEN,
  headed,
  loadOptions,
  type Output,
  problemsText,
} from "./command.ts";

function warningCount(count: number): string[] {
  const them = count === 1 ? "it" : "them";
  return count > 0 ? [fitted(`${counted(count, "warning")}; --strict fails on ${them}.`)] : [];
}

export function check(shape: Shape, flags: Flags): Output {
  const { sources, outcome, issues, warnings: remarked } = loadAndCheck(shape, loadOptions(flags));
  const warnings = remarked.filter(({ isNote }) => !isNote);
  const notes = remarked.filter(({ isNote }) => isNote);
  const { ok } = outcome;
  const variables = ok ? listRows(outcome, shape, sources) : [];

  if (flags.json) {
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
