import { assertEquals, assertStringIncludes } from "@std/assert";
import { posixTest } from "../support/posix.ts";
import { command, folder, program, RUN, urlOf } from "../support/process.ts";

const print = (shape: string, options = "{}") =>
  `console.log(JSON.stringify(env.loadOrExit(${shape}, ${options})));`;
const AB = '[env.int("A"), env.int("B", { default: 2 })]';

Deno.test("importing needs no permission and prints nothing", async () => {
  assertEquals(await program("env.int;", []), { code: 0, stdout: "", stderr: "" });
});

const replace = (name: string, value: string) =>
  `Object.defineProperty(Deno, "${name}", { value: ${value} });`;

Deno.test("without Deno.permissions, loading and suggestions work", async () => {
  const code = replace("permissions", "undefined") + print('env.int("PORT")');
  assertStringIncludes(
    (await program(code, ["--allow-env"], { env: { PROT: "1" } })).stderr,
    "found PROT",
  );
  assertStringIncludes((await program(code, ["--allow-env=PORT"])).stderr, "PORT  is not set\n");
});

Deno.test("where exiting is forbidden, loadOrExit() prints the report and throws", async () => {
  const code = replace("exit", '() => { throw new Error("forbidden"); }') +
    'try { env.loadOrExit(env.int("N")); } catch (e) { console.log(e.name, e.issues[0].kind); }';
  const { stdout, stderr } = await program(code, ["--allow-env=N"]);
  assertEquals(stdout, "EnvError missing\n");
  assertStringIncludes(stderr, "N  is not set");
});

Deno.test("with no Deno, process provides the environment, files and exit", async () => {
  // Deno's own `process` needs the global `Deno`. The package tests run the real Node.
  const code = `const { openSync, exit } = Deno;
    const fs = { openSync: (path) => openSync(path), closeSync: (file) => file.close(),
      readSync: (file, into) => file.readSync(into) ?? 0 };
    const value = { env: Deno.env.toObject(), exit, getBuiltinModule: () => fs };
    Object.defineProperty(globalThis, "process", { value });
    delete globalThis.Deno;` +
    print(`[${AB}, env.int("PORT"), env.int("constructor")]`, '{ files: [".env", "none"] }');
  const { code: status, stderr } = await program(code, ["-A"], {
    env: { A: "x", PROT: "1" },
    files: { ".env": "B=y" },
  });
  assertEquals(status, 1);
  for (
    const part of [
      'got "x"',
      'got "y"  (.env:1)',
      "found PROT",
      "constructor  is not set",
      "none (not found)",
    ]
  ) {
    assertStringIncludes(stderr, part);
  }
});

Deno.test("with no environment, files or exit at all, the result is still a report", async () => {
  const code = `delete globalThis.Deno; delete globalThis.process;
    console.log(env.loadOrThrow(env.int("A"), { source: { A: "1" }, files: [".env"] }) + "");
    try { ${print(AB, '{ files: [".env"] }')} } catch (e) { console.log(e.name); }`;
  const { stdout, stderr } = await program(code, [], { files: { ".env": "A=1" } });
  assertEquals(stdout, "1\nEnvError\n");
  assertStringIncludes(stderr, "A  is not set\n");
  assertStringIncludes(stderr, "there is no environment here");
  assertStringIncludes(stderr, "pass the values as the source option");
  assertStringIncludes(stderr, "Looked in: .env (not found)");
});

posixTest(
  "an impossible name, or a value that is not UTF-8, is an issue that does not quote it",
  async () => {
    using dir = folder({
      "main.ts": `import { env } from "${urlOf("mod.ts")}";` +
        print('[env.int("A=B"), env.int(""), env.int("BYTES")]'),
    });
    const script = `BYTES=$(printf 'plum\\377') exec "$@"`;
    const { code, stderr } = await command("sh", [
      "-c",
      script,
      "sh",
      Deno.execPath(),
      ...RUN,
      "--allow-env",
      dir.at("main.ts"),
    ]);
    assertEquals([code, stderr.includes("plum")], [1, false]);
    for (
      const part of ["3 problems", "A=B    is not a possible name", "BYTES  is not valid UTF-8"]
    ) {
      assertStringIncludes(stderr, part);
    }
  },
);

Deno.test("warnings go to standard error unless they are received", async () => {
  const files = { ".env": "My title\nB=on" };
  const { stderr } = await program(print('env.bool("B")', '{ files: [".env"] }'), ["-A"], {
    files,
  });
  assertEquals(
    stderr,
    `\
Warning: B is read as false, as only true, yes and 1 are true; env.flag is stricter  (.env:2)
Warning: the line is not KEY=value; if it is a comment, put a # in front  (.env:1)
`,
  );
});

Deno.test("in a Web Worker, loadOrExit() prints and throws, and the program fails", async () => {
  const code = `if (globalThis.WorkerGlobalScope) env.loadOrExit(env.int("N"));
    else new Worker(import.meta.url, { type: "module" });`;
  const { code: status, stderr } = await program(code, ["-A"]);
  assertEquals([status, stderr.startsWith("1 problem"), stderr.includes("EnvError")], [
    1,
    true,
    true,
  ]);
});

Deno.test("with no environment, a shape whose variables all have defaults still loads", async () => {
  const code = "delete globalThis.Deno; delete globalThis.process;" +
    print('env.int("B", { default: 2 })');
  assertEquals(await program(code, []), { code: 0, stdout: "2\n", stderr: "" });
});

const BLOCKED = '() => { throw new Deno.errors.PermissionDenied("blocklisted"); }';

Deno.test("where openSync is blocked, as on Supabase, files are read whole up to the limit", async () => {
  const code = replace("openSync", BLOCKED) + print(AB, '{ files: [".env", "none"] }');
  const small = await program(code, ["-RE"], { files: { ".env": "A=1" } });
  assertEquals(small, { code: 0, stdout: "[1,2]\n", stderr: "" });
  const large = await program(code, ["-RE"], { files: { ".env": "A=1\n".repeat(1_100_000) } });
  assertEquals([large.code, large.stderr.includes("4 MiB")], [1, true]);
});

Deno.test("where every way to read a file is blocked, the environment still loads", async () => {
  const code = ["openSync", "readFileSync", "statSync"].map((it) => replace(it, BLOCKED)).join("") +
    print(AB, '{ files: [".env"] }');
  const { stdout } = await program(code, ["-RE"], { env: { A: "3" }, files: { ".env": "B=1" } });
  assertEquals(stdout, "[3,2]\n");
});

Deno.test("where getBuiltinModule throws, as on the Next.js edge runtime, there are no files", async () => {
  const code =
    `const value = { env: { A: "1" }, getBuiltinModule() { throw new Error("no Node API"); } };
    Object.defineProperty(globalThis, "process", { value });
    delete globalThis.Deno;` + print(AB, '{ files: [".env"] }');
  const result = await program(code, ["-A"], { files: { ".env": "B=5" } });
  assertEquals(result, { code: 0, stdout: "[1,2]\n", stderr: "" });
});

Deno.test("where the host forbids setting a variable, the report does not suggest a flag", async () => {
  const code = 'Deno.env.set = () => { throw new Deno.errors.NotSupported("no"); };' +
    print(AB, '{ files: [".env"], export: true }');
  const { code: status, stderr } = await program(code, ["-A"], { files: { ".env": "A=1" } });
  assertEquals([status, stderr.includes("--allow-env")], [1, false]);
  assertStringIncludes(
    stderr,
    "this host does not let a program set variables; remove export: true",
  );
});
