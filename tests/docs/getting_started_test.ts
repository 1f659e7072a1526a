// Follows docs/getting-started.md from top to bottom, in an empty folder beside a clone.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { blocksOf, cloneConfig, pageText, PATH, runConsole } from "../support/pages.ts";
import { posixTest } from "../support/posix.ts";
import { command, commandOptions, copySources, folder } from "../support/process.ts";

/** The part of curl that the page uses, since the machine may not have it. */
const CURL = `const [, address, ...rest] = Deno.args;
  const after = (flag) => rest.filter((_, i) => rest[i - 1] === flag);
  const [json] = after("--json");
  const type = json ? "application/json" : "application/x-www-form-urlencoded";
  const headers = [...after("-H"), "content-type: " + type].map((it) => it.split(": "));
  const response = await fetch("http://" + address, { method: "POST", headers, body: json ?? after("-d")[0] });
  await Deno.stdout.write(await response.bytes());`;

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return String(listener.addr.port);
}

posixTest("the getting-started page works from top to bottom", async () => {
  using dir = folder({ "curl.js": CURL, "app/deno.json": cloneConfig() });
  copySources(dir.at("upfront"));
  const options = { cwd: dir.at("app"), env: { NO_COLOR: "1", PATH } };
  const port = freePort();
  const curl = 'curl() { NO_PROXY=127.0.0.1 deno run --no-config -N ../curl.js "$@"; }';
  let server: Deno.ChildProcess | undefined;
  try {
    for (const { language, code, name } of blocksOf(pageText("docs/getting-started.md"))) {
      if (language === "console") {
        assertEquals(...await runConsole(code.replaceAll("1:8000", `1:${port}`), options, curl));
      } else if (language === "sh") {
        const args = ["-c", `PORT=${port} exec ${code}`];
        server = new Deno.Command("sh", { args, stderr: "piped", ...commandOptions(options) })
          .spawn();
        const reader = server.stderr.getReader();
        assertStringIncludes(new TextDecoder().decode((await reader.read()).value), "Listening");
        await reader.cancel();
      } else {
        Deno.writeTextFileSync(dir.at(`app/${name}`), code);
      }
    }
  } finally {
    server?.kill();
    await server?.status;
  }
  const { code, stderr } = await command(Deno.execPath(), ["check", "-q", "main.ts"], options);
  assertEquals([code, stderr, server !== undefined], [0, "", true]);
});
