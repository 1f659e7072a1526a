import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
/** The URL of a file of the checkout, for an import. */
export const urlOf = (path: string) => new URL(`../../${path}`, import.meta.url).href;
const name = Deno.env.get("UPFRONT_DENO_CONFIG") ?? "deno.json";
/** The config that this run uses, for the processes that it starts. */
export const CONFIG = isAbsolute(name) ? name : ROOT + name;

/** A folder with these files, which is removed at the end of the block. */
export function folder(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "upfront-" }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(`${path}/${name}`), { recursive: true });
    Deno.writeFileSync(
      `${path}/${name}`,
      typeof data === "string" ? new TextEncoder().encode(data) : data,
    );
  }
  return {
    path,
    at: (name: string) => `${path}/${name}`,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** Makes a clone of the library: its modules, and the config that Deno would find beside them. */
export function copySources(to: string) {
  const names = readdirSync(ROOT).filter((name) => /\.ts$|^internal$|^deno\.json$/.test(name));
  for (const name of names) cpSync(ROOT + name, `${to}/${name}`, { recursive: true });
}

/**
 * Takes the checkout's and the temporary folders' paths out of a text. They may hold any letters.
 */
export function withoutPaths(text: string) {
  const paths = [ROOT, Deno.realPathSync(tmpdir())].flatMap((it) => [pathToFileURL(it).href, it]);
  return paths.reduce((rest, path) => rest.replaceAll(path, ""), text).replace(/upfront-\w+/g, "");
}

interface Options {
  env?: Record<string, string>;
  cwd?: string;
}

/** The child sees only `env`, and what Deno needs to find its cache. */
export function commandOptions({ env, cwd = ROOT }: Options) {
  const kept = Object.entries(Deno.env.toObject())
    .filter(([name]) =>
      /^(HOME|PATH|DENO_.*|XDG_.*|NPM_.*|npm_config_.*|.*_PROXY|SSL_.*|NODE_EXTRA_CA_CERTS|PATHEXT|SystemRoot|USERPROFILE|(LOCAL)?APPDATA|TE?MP)$/i
        .test(
          name,
        )
    );
  return { cwd, clearEnv: true, env: { ...Object.fromEntries(kept), ...env } };
}

export async function command(program: string, args: string[], options: Options = {}) {
  const output = await new Deno.Command(program, { args, ...commandOptions(options) }).output();
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
  return { code: output.code, stdout: text(output.stdout), stderr: text(output.stderr) };
}

export const RUN = ["run", "--quiet", "--no-prompt", "--config", CONFIG];

export function deno(args: string[], options?: Options) {
  return command(Deno.execPath(), [...RUN, ...args], options);
}

/** Starts a program that calls `Deno.serve` on loopback, and stops it at the end of the block. */
export async function listening(args: string[], options: Options) {
  const server = new Deno.Command(Deno.execPath(), {
    args: [...RUN.filter((flag) => flag !== "--quiet"), ...args],
    ...commandOptions(options),
    stderr: "piped",
  }).spawn();
  let log = "";
  for await (const chunk of server.stderr) {
    log += new TextDecoder().decode(chunk);
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(log)?.[0];
    if (url) return { url, [Symbol.asyncDispose]: () => server[Symbol.asyncDispose]() };
  }
  throw new Error(`The server ended with ${(await server.status).code}:\n${log}`);
}

/** Runs code that has `env` in scope, in a folder with `files`, under exactly these flags. */
export async function program(
  code: string,
  flags: string[],
  { env = {}, files = {} }: { env?: Record<string, string>; files?: Record<string, string> } = {},
) {
  using dir = folder({ ...files, "main.ts": `import { env } from "${urlOf("mod.ts")}";\n${code}` });
  return await deno([...flags, "main.ts"], { cwd: dir.path, env });
}

/** Runs the CLI in a folder with `files`. */
export async function upfront(args: string[], files: Record<string, string>, env = {}) {
  using dir = folder(files);
  return await deno(["-RE", `${ROOT}cli.ts`, ...args], { cwd: dir.path, env });
}

/** The minified bundle of code that has `parse`, `schema` and `validate` in scope, from their subpaths. */
export async function bundled(code: string) {
  const imports = ["parse", "schema", "validate"].map((it) =>
    `import * as ${it} from "@upfront/core/${it}";`
  );
  using dir = folder({ "main.ts": imports.join("") + code });
  const args = ["bundle", "--minify", "--config", CONFIG, dir.at("main.ts")];
  const output = await command(Deno.execPath(), args);
  if (output.code !== 0) throw new Error(output.stderr);
  return output.stdout;
}

/** Words as a line for a POSIX shell. */
export const shellLine = (words: string[]) =>
  words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
