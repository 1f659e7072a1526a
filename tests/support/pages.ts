import { delimiter, dirname } from "node:path";
import { assertEquals } from "@std/assert";
import { command, CONFIG, copySources, folder, ROOT } from "./process.ts";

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

/** The `deno.json` of a project beside a clone. A release moves it from the README. */
export const cloneConfig = () =>
  blocksOf(pageText("README.md") + pageText("docs/install.md"))
    .find(({ code }) => code.includes("../upfront/mod.ts"))!.code;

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

/** Type-checks and runs the blocks of a page, by the rules at the top of docs/pages_test.ts. */
export async function assertPageRuns(page: string, config = CONFIG) {
  const blocks = blocksOf(pageText(page));
  using dir = folder(Object.fromEntries(blocks.map(({ name, code }) => [`app/${name}`, code])));
  if (blocks.some(({ language }) => language === "console")) {
    Deno.writeTextFileSync(dir.at("app/deno.json"), cloneConfig());
  }
  copySources(dir.at("upfront"));
  const options = { cwd: dir.at("app"), env: { NO_COLOR: "1", PATH } };
  const deno = (subcommand: string, ...args: string[]) =>
    command(Deno.execPath(), [subcommand, "--quiet", "--config", config, ...args], options);
  const names = blocks.filter(({ language }) => language === "ts").map(({ name }) => name);
  const checked = await deno("check", ...names, `${ROOT}mod.ts`);
  assertEquals(checked.code, 0, checked.stderr);

  for (const [i, { language, code, name }] of blocks.entries()) {
    if (language === "ts") {
      const next = blocks.slice(i + 1).find((it) => it.language === "ts" || it.language === "text");
      // The AI SDK reads the host name when it is imported.
      const flags = ["--no-prompt", "--allow-env", "--allow-read=.env", "--allow-sys=hostname"];
      const { stdout, stderr } = await deno("run", ...flags, name);
      assertEquals(stdout + stderr, next?.language === "text" ? next.code : "");
    } else if (language === "console") {
      assertEquals(...await runConsole(code, options));
    }
  }
}
