// upfront example
import { toExample } from "../../generate.ts";
import { decode } from "../dotenv/decode.ts";
import { findDrift, findNameDrift } from "../generate/drift.ts";
import { short } from "../report/text.ts";
import { fileFailureText } from "../report/wording.ts";
import type { Shape } from "../shape/public_types.ts";
import { readFile } from "../sources/host.ts";
import { fitted, type Flags, type Output } from "./command.ts";

const HOW_TO_UPDATE = "To update it, run this command with --out in place of --check.";

function failed(lines: readonly string[]): Output {
  return { status: 1, error: fitted(lines.join("\n")) };
}

export function example(shape: Shape, { check: file, "names-only": isByHand }: Flags): Output {
  if (file === undefined && isByHand) throw new Error("--names-only needs --check FILE");
  if (file === undefined) return { out: toExample(shape) };
  const advice = isByHand ? [] : [HOW_TO_UPDATE];
  const bytes = readFile(file);
  if (bytes.ok === false) return failed([`${file}: ${fileFailureText(bytes.error)}`, ...advice]);

  const drift = (isByHand ? findNameDrift : findDrift)(shape, decode(bytes.value));
  if (drift.length === 0) return { out: `${file} is up to date.\n` };
  const lines = drift.map(({ name, message }) => `  ${short(name, 200)} ${message}`);
  return failed([`${file} differs from the settings:`, ...lines, ...advice]);
}
