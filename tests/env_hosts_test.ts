import { assertEquals, assertStringIncludes } from "@std/assert";
import { command, folder, program, RUN, urlOf } from "./support/process.ts";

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

Deno.test("with no Deno, process gives the environment, files and exit", async () => {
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
  assertStringIncludes(stderr, "A  is not set\n\nLooked in: the environment, .env (not found)");
});

Deno.test("an impossible name, or a value that is not UTF-8, is an issue that does not quote it", async () => {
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
  for (const part of ["3 problems", "A=B    is not a possible name", "BYTES  is not valid UTF-8"]) {
    assertStringIncludes(stderr, part);
  }
});

Deno.test("warnings go to standard error unless they are received", async () => {
  const files = { ".env": "My title\nB=on" };
  const { stderr } = await program(print('env.bool("B")', '{ files: [".env"] }'), ["-A"], {
    files,
  });
  assertEquals(
    stderr,
    `\
Warning: B is read as false, as only true, yes and 1 are true; env.flag is stricter  (.env:2)
Warning: the line is not KEY=value; if it is a remark, put a # in front  (.env:1)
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
