// --out: writes a file completely or not at all.
import * as fs from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { attempt } from "../../fp.ts";
import { codeOf, isWindows } from "../sources/host.ts";
import { isFileInUse, retryWhileInUse } from "./platform.ts";
import type { Guard } from "./replace.ts";

/** Creates `path` from `draft`, and fails if it exists. Some file systems have no hard links. */
function create(draft: string, path: string): void {
  const linked = attempt(() => fs.linkSync(draft, path));
  if (linked.ok === true) return;
  if (codeOf(linked.error) === "EEXIST") throw linked.error;
  fs.copyFileSync(draft, path, fs.constants.COPYFILE_EXCL);
}

/** Writes a file beside the target, and then gives it the target's name in one step. */
async function writeAtomically(path: string, text: string, mayReplace: boolean): Promise<void> {
  const old = mayReplace && fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (old && !old.isFile()) return fs.writeFileSync(path, text); // A device or a pipe
  const target = old ? fs.realpathSync(path) : path; // A symbolic link stays a link.
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(draft, text, { flag: "wx" });
    if (old) fs.chmodSync(draft, old.mode & 0o777);
    if (mayReplace) await retryWhileInUse(() => fs.renameSync(draft, target), isWindows());
    else create(draft, target);
  } finally {
    attempt(() => fs.unlinkSync(draft));
  }
}

function explainFailure(thrown: unknown, path: string): string {
  if (Object(thrown).name === "NotCapable") {
    return `add --allow-write=${dirname(path)} to the deno command`;
  }
  const code = codeOf(thrown);
  if (code === "EEXIST") {
    return "it exists, and init never overwrites; remove it or choose another name";
  }
  if (isFileInUse(code, isWindows())) {
    return `another program has it open, or it is read-only (${code}); close that and try again`;
  }
  return code === "ENOENT" ? "its folder does not exist" : `the system refused (${code})`;
}

/** A link is judged by the file that it leads to, since that is what would be lost. */
function askGuard(path: string, text: string, guard: Guard): string | undefined {
  const existing = fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (existing?.isDirectory()) return "it is a directory"; // Windows has no error code for that.
  if (!existing?.isFile()) return undefined;
  const objection = guard(fs.realpathSync(path), fs.readFileSync(path), text);
  return objection && `${objection}; choose another name, or remove the file first`;
}

/**
 * With no `guard`, no file is replaced. It throws an error whose message can be printed as it is.
 */
export async function save(path: string, text: string, guard?: Guard): Promise<void> {
  let reason: string | undefined;
  try {
    reason = guard && askGuard(path, text, guard);
    if (reason === undefined) await writeAtomically(path, text, guard !== undefined);
  } catch (thrown) {
    reason = explainFailure(thrown, path);
  }
  if (reason !== undefined) throw new Error(`Cannot write ${path}: ${reason}`);
}
