// The report of `check`: each variable's value and where it came from, and further notes.
import { findCheckNotes } from "../load/check_notes.ts";
import type { Reading } from "../load/findings.ts";
import { loadAll } from "../load/load.ts";
import { listReadings, type Outcome } from "../load/outcome.ts";
import type { Shape } from "../shape/public_types.ts";
import { variablesIn } from "../shape/tree.ts";
import { Sources } from "../sources/open.ts";
import { placeText, printable } from "../validate/format.ts";
import { Gate } from "./redact.ts";
import type { Place } from "./redacted.ts";
import { type LoadOptions, report, type ReportedLoad } from "./report.ts";
import { short, widthOf, wrapped } from "./text.ts";

/** Like `loadAndReport`, with the notes that only `check` makes. */
export function loadAndCheck(shape: Shape, options: LoadOptions): ReportedLoad {
  const sources = new Sources(options);
  const { outcome } = loadAll(shape, sources, options);
  const findings = [...outcome.findings, ...findCheckNotes(outcome, shape, sources)];
  return { sources, outcome, ...report(findings, shape, sources, options) };
}

export interface Row extends Place {
  readonly name: string;
  /** As typed, shortened and masked, or `null` if there is none to show. */
  readonly value: string | null;
  /** "unused" is a variable in a group or branch that does not apply. */
  readonly source: "environment" | "file" | "default" | "unset" | "unused";
}

function toRow(reading: Reading, gate: Gate): Row {
  const { variable: { name }, found } = reading;
  if (!found && reading.value === undefined) return { name, value: null, source: "unset" };
  const text = gate.value(reading);
  const value = text && short(text, 200);
  if (!found) return { name, value, source: "default" };
  const { file, line } = gate.placeOf(found);
  return { name, value, source: file ? "file" : "environment", file, line };
}

/** A row for each name of the shape. */
export function listRows(outcome: Outcome, shape: Shape, sources: Sources): Row[] {
  const gate = new Gate(shape, sources);
  const rows = new Map<string, Row>();
  for (const { name } of variablesIn(shape)) {
    rows.set(name, { name, value: null, source: "unused" });
  }
  for (const reading of listReadings(outcome)) {
    const { name } = reading.variable;
    const addsNothing = reading.isOnlyTested && rows.get(name)?.source !== "unused";
    if (!addsNothing) rows.set(name, toRow(reading, gate));
  }
  return [...rows.values()];
}

/** A row that is too long for the terminal loses its columns, and then some of its value. */
function narrowRow(name: string, value: string, origin: string, width: number): string {
  const text = `${short(value, width - 6)}  ${origin}`;
  return wrapped(`  ${name}  `, text, " ".repeat(6), width).join("\n");
}

export function formatRows(rows: readonly Row[], width: number = Infinity): string {
  const cells = rows.map(({ name, value, source, file, line }) => ({
    name: printable(name),
    value: value === "" ? '""' : value ?? "-",
    origin: file ? printable(placeText(file, line)) : source,
  }));
  const nameWidth = widthOf(cells.map(({ name }) => name));
  const room = width - nameWidth - widthOf(cells.map(({ origin }) => origin)) - 6;
  const valueWidth = Math.min(widthOf(cells.map(({ value }) => value)), room);
  const lines = cells.map(({ name, value, origin }) => {
    const line = `  ${name.padEnd(nameWidth)}  ${value.padEnd(valueWidth)}  ${origin}`;
    return line.length <= width ? line : narrowRow(name, value, origin, width);
  });
  return lines.map((line) => `${line}\n`).join("");
}
