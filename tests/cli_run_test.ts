import { assertEquals } from "@std/assert";
import { deno, folder, ROOT, RUN, urlOf } from "./support/process.ts";
import { checkRun, runFiles } from "./support/run_checks.ts";

Deno.test("upfront run, on Deno", async (t) => {
  using dir = folder(runFiles(urlOf("mod.ts")));
  await checkRun(t, [Deno.execPath(), ...RUN, "-RE", "--allow-run", `${ROOT}cli.ts`], dir.path);
});

Deno.test("upfront run needs only the names that it reads, and permission to run its command", async () => {
  using dir = folder(runFiles(urlOf("mod.ts")));
  const args = [`${ROOT}cli.ts`, "run", "run_settings.mjs", "--dotenv", "run.env", "--"];
  const under = (...flags: string[]) =>
    deno(["-R", "--allow-env=PORT,WORKERS,EXTRA,KEPT", ...flags, ...args, "printenv", "EXTRA"], {
      cwd: dir.path,
    });
  assertEquals(await under("--allow-run=printenv"), { code: 0, stdout: "a b\n", stderr: "" });
  assertEquals(await under(), {
    code: 126,
    stdout: "",
    stderr: "printenv: may not be run; add --allow-run to the deno command\n",
  });
});
