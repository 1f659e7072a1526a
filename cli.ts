/**
 * The `upfront` command. It imports a module that exports a shape, and checks the environment
 * against it or writes what follows from it.
 *
 * ```sh
 * deno run -c deno.json -R -E jsr:@upfront/core/cli check settings.ts --dotenv .env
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
import { type Flags, OPTIONS, type Output } from "./internal/cli/command.ts";
import { docs } from "./internal/cli/docs.ts";
import { example } from "./internal/cli/example.ts";
import { importShape } from "./internal/cli/import_shape.ts";
import { permissions } from "./internal/cli/permissions.ts";
import { messageOf } from "./internal/shape/readers.ts";

const VERSION = "0.1.0";

const HELP = `Usage: upfront <command> <module> [options]

The module exports a shape, as its default export or under --export NAME.

Commands:
  check        Load the settings, and show each value and where it came from
    --dotenv F     Also read this .env file, which must exist; may be repeated
    --mode M       Apply the defaults of this mode
    --strict       Count warnings as problems
    --json         Print the outcome as JSON
  example      Print a .env.example
    --check F      Instead, fail if this file differs from it
  docs         Print a Markdown table
  permissions  Print Deno's --allow-env and --allow-read flags
    --dotenv F     A .env file that the program reads; may be repeated
    --json         Print them as a permission set for deno.json

  --help, --version

Exit status: 0 for success, 1 for a bad config or drift, 2 for wrong usage or a
module that will not load.
`;

interface Command {
  readonly run: (shape: Shape, flags: Flags) => Output;
  /** Besides --export. */
  readonly options: readonly string[];
}

const COMMANDS = new Map<string, Command>([
  ["check", { run: check, options: ["dotenv", "env-file", "mode", "strict", "json"] }],
  ["example", { run: example, options: ["check"] }],
  ["docs", { run: docs, options: [] }],
  ["permissions", { run: permissions, options: ["dotenv", "env-file", "json"] }],
]);

/** Node's advice on arguments that start with a dash, which does not fit here. */
const POSITIONAL_ADVICE = /\. To specify.*/s;

function usage(message: string): Output {
  return { status: 2, error: `${message}\nSee upfront --help.` };
}

async function dispatch(args: string[]): Promise<Output> {
  const parsed = attempt(() =>
    parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true })
  );
  if (!parsed.ok) return usage(messageOf(parsed.error).replace(POSITIONAL_ADVICE, ""));
  const { values: flags, positionals: [name, path, extra], tokens } = parsed.value;
  if (flags.help) return { out: HELP };
  if (flags.version) return { out: `${VERSION}\n` };
  if (name === undefined) return { status: 2, error: HELP.trimEnd() };

  const command = COMMANDS.get(name);
  if (!command) return usage(`Unknown command '${name}'; use ${[...COMMANDS.keys()].join(", ")}`);
  const unknown = Object.keys(flags).find((flag) =>
    flag !== "export" && !command.options.includes(flag)
  );
  if (unknown) return usage(`The ${name} command has no option --${unknown}`);
  if (path === undefined) {
    return usage(`Name the module that exports the shape: upfront ${name} settings.ts`);
  }
  if (extra !== undefined) return usage(`Unexpected argument '${extra}'`);
  // A later file beats an earlier one, under either name of the option.
  const dotenv = tokens.flatMap((token) =>
    token.kind === "option" && ["dotenv", "env-file"].includes(token.name) ? token.value! : []
  );
  try {
    return command.run(await importShape(path, flags.export ?? "default"), { ...flags, dotenv });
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

async function main(): Promise<void> {
  const { status = 0, out, error } = await dispatch(process.argv.slice(2));
  if (out) await write(process.stdout, out);
  if (error) await write(process.stderr, `${error}\n`);
  process.exit(status); // The user's module may have left a timer or a connection open.
}

if (isMain()) main(); // Not awaited, since CommonJS has no await at the top level.
