import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import * as fc from "fast-check";
import shop from "../../examples/shop_settings.ts";
import { run } from "../support/load.ts";
import { command, folder, ROOT, RUN, shellLine, urlOf } from "../support/process.ts";
import { holds } from "../support/property.ts";

const words = (text: string) => text.split(/\s+/);

Deno.test("formatIssues() wraps at spaces with a hanging indent, and only if given a width", () => {
  const port = env.port("PORT", { description: "The port on which the shop takes its requests" });
  const { issues } = run(port, { PORT: "eighty" });
  assertEquals(
    env.formatIssues(issues, { width: 48 }),
    `\
1 problem with the configuration:

  PORT  expected a port from 0 to 65535, got
        "eighty"
        The port on which the shop takes its
        requests

Looked in: the given source`,
  );
  assertStringIncludes([issues].map(env.formatIssues)[0]!, 'to 65535, got "eighty"\n');
});

Deno.test("at any width, no word is cut or lost, and only a single long word exceeds it", async () => {
  const flags = ["--allow-env=A", "--allow-read=b"];
  const issues: env.Issue[] = [
    ...run(shop, { REPLICA_HOST: "b", OIDC_CLIENT_ID: "c", STORAGE: "x".repeat(50) }).issues,
    { kind: "denied", name: "N".repeat(60), message: "may not be read", flags },
    { kind: "rule", message: "a rule with no name ".repeat(9).trim() },
  ];
  await holds(fc.integer({ min: 30, max: 140 }), (width) => {
    const text = env.formatIssues(issues, { width });
    assertEquals(words(text), words(env.formatIssues(issues)));
    const tooLong = text.split("\n").filter((line) => line.length > width);
    assertEquals(tooLong.filter((line) => line.trim().includes(" ")), []);
  });
});

Deno.test({
  name: "on a terminal, loadOrExit(), warnings and the CLI keep to its width (Linux only)",
  ignore: Deno.build.os !== "linux", // The flags of `script` differ elsewhere.
  async fn() {
    using dir = folder({
      "main.ts": `import { env } from "${urlOf("mod.ts")}";
        import shop from "${urlOf("examples/shop_settings.ts")}";
        env.loadOrExit(shop);`,
      "a.env": `VERCEL_URL=a\nDATABASE_URL=db://a\nUNDECLARED_AND_LONG=1\nDISK_PATH=${
        "x".repeat(70)
      }`,
    });
    const check = [`${ROOT}cli.ts`, "check", `${ROOT}examples/shop_settings.ts`];
    const good = [...check, "--mode", "development", "--dotenv", "a.env"];
    for (const args of [["main.ts"], check, good, [`${ROOT}cli.ts`, "check", "a.env"]]) {
      const line = `stty cols 60 rows 24; ${shellLine([Deno.execPath(), ...RUN, "-RE", ...args])}`;
      const options = {
        cwd: dir.path,
        env: {
          NO_COLOR: "1",
          OIDC_DISPLAY_NAME: "<label>",
          OIDC_CLIENT_ID: args === good ? "" : "a",
        },
      };
      const lines = (await command("script", ["-qc", line, "/dev/null"], options)).stdout.split(
        "\r\n",
      );
      assert(lines.length > 3);
      assertEquals(lines.filter(({ length }) => length > 60), []);
    }
  },
});
