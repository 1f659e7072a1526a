import { delimiter, dirname } from "node:path";
import { command, ROOT } from "./process.ts";

/** The code blocks of a page. One whose first line is `// name.ts` or `# .env` has that name. */
export function blocksOf(text: string) {
  return Array.from(text.matchAll(/^```(\w+)\n([^]*?)^```$/gm), ([, language, code], i) => ({
    language: language!,
    code: code!,
    name: /^(?:\/\/|#) ([\w/]+\.[jt]s|\.env[.\w]*)\n/.exec(code!)?.[1] ?? `block${i}.${language}`,
  }));
}

export const pageText = (page: string) => Deno.readTextFileSync(ROOT + page);

/** The first block of a page that contains this text. */
export const blockWith = (page: string, text: string) =>
  blocksOf(pageText(page)).find(({ code }) => code.includes(text))!.code;

/** With this, `deno` in a shell is the one that runs the tests. */
export const PATH = `${dirname(Deno.execPath())}${delimiter}${Deno.env.get("PATH")}`;

/** Runs the `$ ` lines of a `console` block. Returns what they print, and what the block says. */
export async function runConsole(
  code: string,
  options: Parameters<typeof command>[2],
  before = "",
) {
  const script = ["exec 2>&1", before, ...code.match(/(?<=^\$ ).*/gm)!].join("\n");
  const { stdout, stderr } = await command("sh", ["-c", script], options);
  return [(stdout + stderr).trimEnd(), code.replace(/^\$ .*\n/gm, "").trimEnd()] as const;
}
