/**
 * The `upfront` command. It imports a module that exports a shape, and checks the environment
 * against it or writes what follows from it.
 *
 * ```sh
 * deno run --allow-read --allow-env jsr:@upfront/core/cli check settings.ts --env-file .env
 * ```
 * @module
 */
import { existsSync, realpathSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { describe, formatIssues, type Shape } from "./env.ts";
import { attempt, unwrapOr } from "./fp.ts";
import { toExample, toMarkdown, toPermissions } from "./generate.ts";
import { check, table } from "./internal/check.ts";
import { decode } from "./internal/dotenv/decode.ts";
import { NO_SUCH_FILE, readBytes } from "./internal/files.ts";
import { messageOf } from "./internal/format.ts";
import { printWarning } from "./internal/report.ts";

const VERSION = "0.1.0";

const HELP = `Usage: upfront <command> <module> [options]

The module exports a shape, as its default export or under --export NAME.

Commands:
  check        Load the settings, and show each value and where it came from
    --env-file F   Also read this .env file, which must exist; may be repeated
    --mode M       Apply the defaults of this mode
    --strict       Count warnings as problems
    --json         Print the outcome as JSON
  example      Print a .env.example
    --check F      Instead, fail if this file differs from it
  docs         Print a Markdown table
  permissions  Print Deno's --allow-env and --allow-read flags
    --env-file F   A .env file that the program reads; may be repeated

  --help, --version

Exit status: 0 for success, 1 for a bad config or drift, 2 for wrong usage or a
module that will not load.
`;

const OPTIONS = {
  "env-file": { type: "string", multiple: true },
  mode: { type: "string" },
  strict: { type: "boolean" },
  json: { type: "boolean" },
  check: { type: "string" },
  export: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** What to print, and the exit status. */
interface Answer {
  readonly status?: 1 | 2;
  readonly out?: string;
  readonly error?: string;
}

/** Colours the first line, only on a terminal and never with NO_COLOR. */
function headed(text: string, colour: number, stream: { isTTY?: boolean }): string {
  return stream.isTTY && !process.env.NO_COLOR
    ? text.replace(/.*/, `\x1b[${colour}m$&\x1b[0m`)
    : text;
}

function checkCommand(shape: Shape, { "env-file": files, mode, strict, json }: Flags): Answer {
  const outcome = check(shape, { files, mode, strict });
  if (json) {
    return { out: JSON.stringify(outcome, null, 2) + "\n", ...!outcome.ok && { status: 1 } };
  }
  outcome.warnings.forEach(printWarning);
  return outcome.ok
    ? {
      out: headed(`The configuration is valid:\n\n${table(outcome.variables)}`, 32, process.stdout),
    }
    : { status: 1, error: headed(formatIssues(outcome.issues), 31, process.stderr) };
}

function exampleCommand(shape: Shape, { check: file }: Flags): Answer {
  const expected = toExample(shape);
  if (file === undefined) return { out: expected };
  const drift = (how: string): Answer => ({
    status: 1,
    error:
      `${file}: ${how}\nTo renew it, run this command without --check and save the output there.`,
  });
  const bytes = readBytes(file);
  if (!bytes.ok) return { status: 1, error: formatIssues(bytes.error) };
  if (!bytes.value) return drift(NO_SUCH_FILE);
  // The file's own lines are not printed, since someone may have filled in a secret.
  const lines = (text: string) => [...text.trimEnd().split("\n"), undefined];
  const [ours, theirs] = [lines(expected), lines(decode(bytes.value).text)];
  const at = ours.findIndex((line, i) => line !== theirs[i]);
  if (at < 0) return { out: `${file} is up to date.\n` };
  return drift(
    `line ${at + 1} has drifted; expected ${JSON.stringify(ours[at]) ?? "the end of the file"}`,
  );
}

function permissionsCommand(shape: Shape, { "env-file": files }: Flags): Answer {
  return { out: toPermissions(shape, { files }) + "\n" };
}

type Command = [run: (shape: Shape, flags: Flags) => Answer, ...flags: string[]];

const COMMANDS = new Map<string, Command>([
  ["check", [checkCommand, "env-file", "mode", "strict", "json"]],
  ["example", [exampleCommand, "check"]],
  ["docs", [(shape) => ({ out: toMarkdown(shape) })]],
  ["permissions", [permissionsCommand, "env-file"]],
]);

async function importShape(path: string, name: string): Promise<Shape> {
  const url = path.startsWith("file:") ? new URL(path) : pathToFileURL(path);
  const module = await import(url.href).catch((thrown) => {
    const reason = Object(thrown).code === "ERR_UNKNOWN_FILE_EXTENSION"
      ? "this version of Node does not run TypeScript; give the compiled .js file"
      : /Requires read access/.test(messageOf(thrown)) || existsSync(url)
      ? messageOf(thrown)
      : NO_SUCH_FILE;
    throw new Error(`Cannot load ${path}: ${reason}`);
  });
  if (!(name in module)) {
    const others = Object.keys(module).join(", ") || "none";
    throw new Error(
      `${path} has no export named ${name}; choose one with --export (it has: ${others})`,
    );
  }
  const variables = attempt(() => describe(module[name]));
  if (variables.ok && variables.value.length > 0) return module[name];
  const reason = variables.ok ? "It declares no variable" : messageOf(variables.error);
  throw new Error(`The export ${name} of ${path} is not a shape. ${reason}.`);
}

async function answer(args: string[]): Promise<Answer> {
  const usage = (message: string): Answer => ({
    status: 2,
    error: `${message}\nSee upfront --help.`,
  });
  const parsed = attempt(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }));
  if (!parsed.ok) return usage(messageOf(parsed.error).replace(/\. To specify.*/s, ""));
  const { values: flags, positionals: [name, path, extra] } = parsed.value;
  if (flags.help) return { out: HELP };
  if (flags.version) return { out: `${VERSION}\n` };
  if (name === undefined) return { status: 2, error: HELP.trimEnd() };

  const command = COMMANDS.get(name);
  if (!command) return usage(`Unknown command '${name}'; use ${[...COMMANDS.keys()].join(", ")}`);
  const [run, ...allowed] = command;
  const stray = Object.keys(flags).find((flag) => flag !== "export" && !allowed.includes(flag));
  if (stray) return usage(`The ${name} command has no option --${stray}`);
  if (path === undefined) {
    return usage(`Name the module that exports the shape: upfront ${name} settings.ts`);
  }
  if (extra !== undefined) return usage(`Unexpected argument '${extra}'`);
  try {
    return run(await importShape(path, flags.export ?? "default"), flags);
  } catch (thrown) {
    return { status: 2, error: messageOf(thrown) };
  }
}

/** Node 20 has no `import.meta.main`, and npm starts a command through a link. */
function isMain(): boolean {
  const started = () => pathToFileURL(realpathSync(process.argv[1]!)).href === import.meta.url;
  return (import.meta as { main?: boolean }).main ?? unwrapOr(attempt(started), false);
}

/** Resolves once the text is out, or once a reader such as `head` has stopped early. */
function write(
  stream: typeof process.stdout | typeof process.stderr,
  text: string,
): Promise<unknown> {
  stream.on("error", () => {});
  return new Promise((written) => stream.write(text, written));
}

if (isMain()) {
  const { status = 0, out, error } = await answer(process.argv.slice(2));
  if (out) await write(process.stdout, out);
  if (error) await write(process.stderr, `${error}\n`);
  process.exit(status); // The user's module may have left a timer or a connection open.
}
