// What the `check` command shows: each variable's value and where it came from.
import { asTyped } from "./describe.ts";
import { placeOf } from "./explain.ts";
import { loadAndTrace, type LoadOptions } from "./load.ts";
import { type Issue, placeText, printable, short, widthOf } from "./report.ts";
import type { Reading } from "./run.ts";
import { MASK, withoutCredentials } from "./secret.ts";
import { declaredIn, type Shape } from "./shape.ts";
import type { Sources } from "./sources.ts";

export interface Row {
  readonly name: string;
  /** As typed, shortened and masked, or `null` if there is none to show. */
  readonly value: string | null;
  /** "unused" is a variable in a group or branch that does not apply. */
  readonly source: "environment" | "file" | "default" | "unset" | "unused";
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export type Outcome =
  & { readonly warnings: readonly Issue[] }
  & ({ ok: true; variables: Row[] } | { ok: false; issues: readonly Issue[] });

function rowOf({ variable, found, value }: Reading, sources: Sources): Row {
  const { name } = variable;
  if (!found && value === undefined) return { name, value: null, source: "unset" };
  const text = sources.holdsSecret(found ?? { name })
    ? MASK
    : found?.text ?? asTyped(variable, value);
  const { file, line } = placeOf(found);
  return {
    name,
    value: text && short(withoutCredentials(text), 200),
    source: !found ? "default" : file ? "file" : "environment",
    file,
    line,
  };
}

/** Loads from the environment and from files that must exist. */
export function check(shape: Shape, options: LoadOptions): Outcome {
  const warnings: Issue[] = [];
  const onWarning = (warning: Issue) => warnings.push(warning);
  const { result, readings, sources } = loadAndTrace(shape, { ...options, onWarning }, true);
  if (!result.ok) return { ok: false, issues: result.error, warnings };
  const rows = new Map<string, Row>();
  for (const { variable: { name } } of declaredIn(shape)) {
    rows.set(name, { name, value: null, source: "unused" });
  }
  for (const reading of readings) rows.set(reading.variable.name, rowOf(reading, sources));
  return { ok: true, variables: [...rows.values()], warnings };
}

export function table(rows: readonly Row[]): string {
  const cells = rows.map(({ name, value, source, file, line }) =>
    [name, value === "" ? '""' : value ?? "-", file ? placeText(file, line) : source].map(
      printable,
    )
  );
  const widths = [0, 1].map((i) => widthOf(cells.map((row) => row[i]!)));
  return cells.map((row) => `  ${row.map((text, i) => text.padEnd(widths[i] ?? 0)).join("  ")}\n`)
    .join("");
}
