// upfront example
import { toExample } from "../../generate.ts";
import { decode } from "../dotenv/decode.ts";
import { fileFailureText } from "../report/wording.ts";
import type { Shape } from "../shape/tree.ts";
import { readFile } from "../sources/host.ts";
import type { Flags, Output } from "./command.ts";

function drift(file: string, how: string): Output {
  const fix = "To renew it, run this command without --check and save the output there.";
  return { status: 1, error: `${file}: ${how}\n${fix}` };
}

export function example(shape: Shape, { check: file }: Flags): Output {
  const expected = toExample(shape);
  if (file === undefined) return { out: expected };
  const bytes = readFile(file);
  if (!bytes.ok) return drift(file, fileFailureText(bytes.error));

  // The file's own lines are not printed, since someone may have filled in a secret.
  const ours = [...expected.trimEnd().split("\n"), undefined];
  const theirs = decode(bytes.value).text.trimEnd().split("\n");
  const at = ours.findIndex((line, i) => line !== theirs[i]);
  if (at < 0) return { out: `${file} is up to date.\n` };
  const wanted = JSON.stringify(ours[at]) ?? "the end of the file";
  return drift(file, `line ${at + 1} has drifted; expected ${wanted}`);
}
