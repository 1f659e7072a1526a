// The user's module to its shape. Each failure is thrown with a message to print as it is.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, type Shape } from "../../env.ts";
import { attempt } from "../../fp.ts";
import { messageOf } from "../shape/readers.ts";

function whyNotImported(url: URL, thrown: unknown): string {
  if (Object(thrown).code === "ERR_UNKNOWN_FILE_EXTENSION") {
    return "this version of Node does not run TypeScript; give the compiled .js file";
  }
  const exists = attempt(() => existsSync(url)); // It throws without the permission to read.
  return exists.ok && !exists.value ? "the file does not exist" : messageOf(thrown);
}

const MODULE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

function notAModule(path: string): string {
  return `${path} is not a JavaScript or TypeScript module. Name the module that exports the ` +
    `shape, and give a .env file as an option:\n  upfront check settings.ts --dotenv ${path}`;
}

export async function importShape(path: string, name: string): Promise<Shape> {
  const url = path.startsWith("file:") ? new URL(path) : pathToFileURL(path);
  // An import would quote the first line of a .env file in its syntax error.
  if (!MODULE.test(url.pathname)) throw new Error(notAModule(path));
  const module = await import(url.href).catch((thrown) => {
    throw new Error(`Cannot load ${path}: ${whyNotImported(url, thrown)}`);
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
