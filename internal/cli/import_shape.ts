// The user's module to its shape. Each failure is thrown with a message to print as it is.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, type Shape } from "../../env.ts";
import { attempt } from "../../fp.ts";
import { folderOf } from "../sources/host.ts";
import { messageOf } from "../validate/errors.ts";
import { withoutValue } from "./command.ts";

const NO_TYPESCRIPT = "this version of Node does not run TypeScript; give the compiled .js file, " +
  'or install tsx and set NODE_OPTIONS="--import tsx"';

/** Deno's words, in its several versions, for a name that no import map has. */
const NOT_MAPPED = /not a dependency|not prefixed with|not in import map/;
const NAME_THE_CONFIG =
  "Deno is not using your project's config. Run the CLI in the project, and name it: " +
  "deno run -c deno.json …";

function whyNotImported(path: string, url: URL, thrown: unknown): string {
  const exists = attempt(() => existsSync(url)); // It throws without the permission to read.
  if (exists.ok && !exists.value) {
    // A task runs in the folder of its deno.json, which may not be where the user is.
    const folder = path.startsWith("file:") ? undefined : folderOf(path);
    return folder ? `the file does not exist in ${folder}` : "the file does not exist";
  }
  if (Object(thrown).code === "ERR_UNKNOWN_FILE_EXTENSION") return NO_TYPESCRIPT;
  const message = messageOf(thrown);
  return NOT_MAPPED.test(message) ? `${message}\n${NAME_THE_CONFIG}` : message;
}

const MODULE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

function notAModule(path: string): string {
  return `${path} is not a JavaScript or TypeScript module. Name the module that exports the ` +
    `shape, and pass a .env file as an option:\n  upfront check settings.ts --dotenv ${path}`;
}

export async function importShape(path: string, name: string): Promise<Shape> {
  const url = path.startsWith("file:") ? new URL(path) : pathToFileURL(path);
  // An import would quote the first line of a .env file in its syntax error.
  if (!MODULE.test(url.pathname)) throw new Error(notAModule(withoutValue(path)));
  const module = await import(url.href).catch((thrown) => {
    throw new Error(`Cannot load ${path}: ${whyNotImported(path, url, thrown)}`);
  });
  if (!(name in module)) {
    const others = Object.keys(module).join(", ") || "none";
    throw new Error(
      `${path} has no export named ${name}; choose one with --export (it has: ${others})`,
    );
  }
  const variables = attempt(() => describe(module[name]));
  if (variables.ok && variables.value.length > 0) return module[name];
  const reason = variables.ok === true ? "It declares no variable" : messageOf(variables.error);
  throw new Error(`The export ${name} of ${path} is not a shape. ${reason}.`);
}
