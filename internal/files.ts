// Reading a file, with whatever stands in the way as an issue.
import { error, succeed, type Validation } from "../validate.ts";
import { TOO_LARGE, tooLarge } from "./dotenv/decode.ts";
import { isDenial, readFile } from "./host.ts";
import { type Issue, issue } from "./report.ts";

export const NO_SUCH_FILE = "the file does not exist";

/** A `file:` URL given as text is a URL. */
function located(path: string | URL): string | URL {
  return typeof path === "string" && /^(?:file|https?):\/\//i.test(path) && URL.canParse(path)
    ? new URL(path)
    : path;
}

/** The path as people and Deno's flags write it. */
export function pathText(path: string | URL): string {
  const url = located(path);
  if (typeof url === "string") return url;
  if (url.protocol !== "file:") return url.origin + url.pathname;
  try {
    return decodeURIComponent(url.pathname).replace(/^\/(?=[a-z]:\/)/i, "");
  } catch {
    return url.pathname;
  }
}

/** The flag that allows reading a path. It cannot hold a comma, so it names a folder above one. */
export function readFlag(path: string): string {
  if (/^\/(?:dev\/fd|proc)\//.test(path)) return "--allow-all"; // Deno takes no less for these.
  const comma = path.indexOf(",");
  const allowed = comma < 0 ? path : path.slice(0, path.lastIndexOf("/", comma) + 1);
  return `--allow-read=${allowed || "."}`;
}

/** Gives the bytes or, if there is no such file, `undefined`. */
export function readBytes(path: string | URL): Validation<Uint8Array | undefined, Issue> {
  const file = pathText(path);
  const refuse = (message: string) => error(issue("file", message, { file }));
  const url = located(path);
  if (typeof url !== "string" && url.protocol !== "file:") {
    return refuse("only local files are read; give a path or a file: URL");
  }
  try {
    const bytes = readFile(url);
    return tooLarge(bytes) ? refuse(TOO_LARGE) : succeed(bytes);
  } catch (thrown) {
    if (isDenial(thrown)) {
      return error(
        issue("denied", "the file may not be read", { file, suggestion: readFlag(file) }),
      );
    }
    const { code, name } = Object(thrown);
    if (/^(?:ENOENT|ENOTDIR|ENOSYS|NotFound|NotSupported)$/.test(code ?? name)) {
      return succeed(undefined);
    }
    // The host's own message is left out, since it quotes the path, which may be a secret.
    return refuse(
      code === "EISDIR"
        ? "the path is a directory, not a file"
        : `the file cannot be read (${code ?? name})`,
    );
  }
}
