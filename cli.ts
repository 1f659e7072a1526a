/**
 * The `upfront` command. It drafts a settings module, checks the environment against one, starts a
 * program if the check passes, and generates a `.env.example`, Markdown and permission flags.
 *
 * @example
 * ```sh
 * deno run -R -E @upfront/core/cli check settings.ts --dotenv .env
 * ```
 * @module
 */
import { realpathSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Shape } from "./env.ts";
import { attempt, unwrapOr } from "./fp.ts";
import { check } from "./internal/cli/check.ts";
import { fitted, type Flags, OPTIONS, type Output, withoutValue } from "./internal/cli/command.ts";
import { docs } from "./internal/cli/docs.ts";
import { example } from "./internal/cli/example.ts";
import { HELP, INIT_HELP } from "./internal/cli/help.ts";
import { importShape } from "./internal/cli/import_shape.ts";
import { init } from "./internal/cli/init.ts";
import { permissions } from "./internal/cli/permissions.ts";
import { adviseOnDashes } from "./internal/cli/platform.ts";
import { type Guard, guardDocs, guardExample } from "./internal/cli/replace.ts";
import { run } from "./internal/cli/run.ts";
import { save } from "./internal/cli/save.ts";
import { dieOf } from "./internal/cli/signals.ts";
import { codeOf, isWindows } from "./internal/sources/host.ts";
import { messageOf } from "./internal/validate/errors.ts";

const VERSION = "0.1.0";

/** What is on the command line after the name of the command. */
interface Arguments {
  readonly name: string;
  readonly flags: Flags;
  readonly operands: readonly string[];
  /** The operands that follow `--`, if that is there. */
  readonly afterDashes: readonly string[] | undefined;
}

interface Command {
  readonly start: (args: Arguments) => Output | Promise<Output>;
  readonly options: readonly string[];
}

/** A command whose one operand is the module. */
function onShape(act: (shape: Shape, flags: Flags) => Output | Promise<Output>): Command["start"] {
  return async ({ name, flags, operands: [path, extra] }) => {
    if (path === undefined) {
      return usage(`Name the module that exports the shape: upfront ${name} settings.ts`);
    }
    if (extra !== undefined) return usage(`Unexpected argument '${withoutValue(extra)}'`);
    return await act(await importShape(path, flags.export ?? "default"), flags);
  };
}

function startRun(args: Arguments): Output | Promise<Output> {
  const { operands, afterDashes: line } = args;
  if (!line?.length) {
    return usage(adviseOnDashes(isWindows()));
  }
  const start = onShape((shape, flags) => run(shape, flags, line));
  return start({ ...args, operands: operands.slice(0, -line.length) });
}

/** Sends what a command prints to the file of --out, if the command succeeds. */
function withOut(start: Command["start"], guard?: Guard): Command["start"] {
  return async (args) => {
    const { out: path, check } = args.flags;
    if (path === undefined) return await start(args);
    if (check !== undefined) return usage("Use either --check or --out");
    if (path === "-") return await start(args);
    const { out, ...rest } = await start(args);
    if (!rest.status && out !== undefined) await save(path, out, guard);
    return rest;
  };
}

const FILE_OPTIONS = ["dotenv", "env-file", "dotenv-if-exists"];
const PATH_OPTIONS = [...FILE_OPTIONS, "out", "check"];
const LOAD_OPTIONS = ["export", ...FILE_OPTIONS, "override", "mode", "strict"];

const COMMANDS = new Map<string, Command>([
  ["init", {
    start: withOut(({ operands }) => init(operands)),
    options: ["out"],
  }],
  ["check", { start: onShape(check), options: [...LOAD_OPTIONS, "json"] }],
  ["run", { start: startRun, options: LOAD_OPTIONS }],
  ["example", {
    start: withOut(onShape(example), guardExample),
    options: ["export", "out", "check", "names-only"],
  }],
  ["docs", { start: withOut(onShape(docs), guardDocs), options: ["export", "out"] }],
  ["permissions", {
    start: onShape(permissions),
    options: ["export", ...FILE_OPTIONS, "override", "export-env", "json"],
  }],
]);

/** Node's advice on arguments that start with a dash, which does not fit here. */
const POSITIONAL_ADVICE = /\. To specify.*/s;

function usage(message: string): Output {
  return { status: 2, error: fitted(`${message}\nSee upfront --help.`) };
}

/** In `run settings.ts npm --version`, the options of the command must not be read as ours. */
function isRunWithoutDashes(args: string[]): boolean {
  const { positionals } = parseArgs({ args, options: OPTIONS, strict: false });
  return positionals[0] === "run" && positionals.length > 2 && !args.includes("--");
}

async function dispatch(args: string[]): Promise<Output> {
  if (isRunWithoutDashes(args)) return usage(adviseOnDashes(isWindows()));
  const parsed = attempt(() =>
    parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true })
  );
  if (parsed.ok === false) return usage(messageOf(parsed.error).replace(POSITIONAL_ADVICE, ""));
  const { values: flags, positionals: [name, ...operands], tokens } = parsed.value;
  if (flags.help) return { out: name === "init" ? INIT_HELP : HELP };
  if (flags.version) return { out: `${VERSION}\n` };
  if (name === undefined) return { status: 2, error: HELP.trimEnd() };

  const command = COMMANDS.get(name);
  if (!command) {
    return usage(`Unknown command '${withoutValue(name)}'; use ${[...COMMANDS.keys()].join(", ")}`);
  }
  const unknown = Object.keys(flags).find((flag) => !command.options.includes(flag));
  if (unknown) return usage(`The ${name} command has no option --${unknown}`);
  const options = tokens.filter((token) => token.kind === "option");
  const unnamed = options.find(({ name, value }) => value === "" && PATH_OPTIONS.includes(name));
  if (unnamed) return usage(`--${unnamed.name} needs the name of a file`);
  // A later file beats an earlier one, whichever option names it.
  const fileOptions = options.filter((option) => FILE_OPTIONS.includes(option.name));
  const files = fileOptions.map(({ value }) => value!);
  const requireFiles = fileOptions.map((option) => option.name !== "dotenv-if-exists");
  const dashes = tokens.find(({ kind }) => kind === "option-terminator");
  const afterDashes = dashes && args.slice(dashes.index + 1);
  try {
    return await command.start({
      name,
      flags: { ...flags, files, requireFiles },
      operands,
      afterDashes,
    });
  } catch (thrown) {
    return { status: 2, error: fitted(messageOf(thrown)) };
  }
}

/** Node 20 has no `import.meta.main`, and npm starts a command through a link. */
function isMain(): boolean {
  const started = () => pathToFileURL(realpathSync(process.argv[1]!)).href === import.meta.url;
  return (import.meta as { main?: boolean }).main ?? unwrapOr(attempt(started), false);
}

/** Resolves to the code of a failure, if any. A reader such as `head` may stop early. */
async function write(
  stream: typeof process.stdout | typeof process.stderr,
  text: string,
): Promise<string | undefined> {
  stream.on("error", () => {});
  const failure = await new Promise((done) => stream.write(text, done)).catch((thrown) => thrown);
  if (!failure) return undefined;
  const code = codeOf(failure);
  return code === "EPIPE" || code === "BrokenPipe" ? undefined : code;
}

async function main(): Promise<void> {
  const output = await dispatch(process.argv.slice(2));
  const failure = output.out && await write(process.stdout, output.out);
  const { status = 0, signal, error }: Output = failure
    ? { status: 2, error: `Cannot write to standard output (${failure})` }
    : output;
  if (error) await write(process.stderr, `${error}\n`);
  if (signal) await dieOf(signal);
  process.exit(status); // The user's module may have left a timer or a connection open.
}

if (isMain()) main(); // Not awaited, since CommonJS has no await at the top level.
