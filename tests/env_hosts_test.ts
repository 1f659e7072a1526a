import { assertEquals, assertStringIncludes } from "@std/assert";
import { command, folder, program, RUN, urlOf } from "./support/process.ts";

const print = (shape: string, options = "{}") =>
  `console.log(JSON.stringify(env.loadOrExit(${shape}, ${options})));`;
const flagsIn = (report: string) => /^Add to the deno command: (.*)$/m.exec(report)?.[1];
const AB = '[env.int("A"), env.int("B", { default: 2 })]';

Deno.test("importing needs no permission and prints nothing", async () => {
  assertEquals(await program("env.int;", []), { code: 0, stdout: "", stderr: "" });
});

Deno.test("loading works with only the declared names, and writes nothing to the environment", async () => {
  const code = print(AB, '{ files: [".env"] }') + 'console.log(Deno.env.has("B"));';
  const files = { ".env": "B=3\nUNREAD=${OTHER}" };
  const result = await program(code, ["--allow-env=A,B", "--allow-read=.env"], {
    env: { A: "1", NO_COLOR: "1" },
    files,
  });
  assertEquals(result, { code: 0, stdout: "[1,3]\nfalse\n", stderr: "" });
});

Deno.test("with less, one report names every denied variable and the flag", async () => {
  const code = print(`[${AB}, env.int("C"), env.int("A")]`, '{ files: [".env", "my env"] }');
  assertEquals(await program(code, ["--allow-env=C"], { env: { C: "x" } }), {
    code: 1,
    stdout: "",
    stderr: `5 problems with the configuration:

  the file may not be read  (.env)
  the file may not be read  (my env)
  A  may not be read
  B  may not be read
  C  expected a whole number, got "x"

Add to the deno command: --allow-read='.env,my env' --allow-env=A,B

Looked in: the environment, .env (not read), my env (not read)
`,
  });
});

Deno.test("the flag covers aliases, _FILE names, groups and branches, and then loading works", async () => {
  const code = print(`[
    env.int("N", { aliases: ["OLD"], file: true }),
    env.optional([env.int("G"), env.int("H")]),
    env.when(env.flag("ON"), env.int("W")),
    env.variant("V", { a: { n: env.int("VA") }, b: { n: env.int("VB") } }),
  ]`);
  const env = { OLD: "1", ON: "on", W: "2", V: "b", VB: "3" };
  const flags = flagsIn((await program(code, [], { env })).stderr);
  assertEquals(flags, "--allow-env=N,N_FILE,OLD,G,H,ON,W,V,VA,VB");
  assertEquals(await program(code, [flags!], { env }), {
    code: 0,
    stdout: '[1,null,2,{"kind":"b","n":3}]\n',
    stderr: "Warning: N is read from its old name; rename OLD to N\n",
  });
});

Deno.test("a reference needs its permission, and part of a password is not printed as a name", async () => {
  const files = {
    ".env":
      "HOST=db\nURL=$HOST:${PORT}$DIR\nPW=k9$Tree!x\nDB=db://u:k9$Bush@h\nKEY=$MAIN_KEY${Part}",
  };
  const code = print(
    '["URL", "PW", "DB", "KEY"].map((name) => env.string(name, { secret: name === "PW" }))',
    '{ files: [".env"] }',
  );
  const { stderr } = await program(code, ["--allow-env=URL,PW,DB,KEY", "--allow-read=.env"], {
    files,
  });
  assertEquals(flagsIn(stderr), "--allow-env=HOST,PORT,DIR,MAIN_KEY,Part");
  assertStringIncludes(stderr, "may not be read, and the value of URL refers to it  (.env:2)");
  assertStringIncludes(stderr, "single quotes for a literal $  (.env:3)");
  assertEquals(/Tree|Bush/.test(stderr), false);
});

Deno.test("a mounted file that is denied gets its flag", async () => {
  const flags = async (N_FILE: string) =>
    flagsIn(
      (await program(print('env.int("N", { file: true })'), ["--allow-env"], { env: { N_FILE } }))
        .stderr,
    );
  const paths = ["/run/secrets/n", "/run/a,b/n", "./a,b", "./it's", "hunter2", "/dev/fd/9"];
  assertEquals(await Promise.all(paths.map(flags)), [
    "--allow-read=/run/secrets/n",
    "--allow-read=/run/",
    "--allow-read=./",
    "--allow-read='./it'\\''s'",
    "--allow-read",
    "--allow-all",
  ]);
});

Deno.test("the environment is listed only after a failure, and only if that is allowed", async () => {
  const spy = `const list = Deno.env.toObject;
    Deno.env.toObject = () => (console.log("listed"), list());`;
  const attempt = (flag: string, env: Record<string, string>, options?: string) =>
    program(spy + print('[env.int("PORT"), env.int("OTHER", { default: 1 })]', options), [flag], {
      env,
    });
  assertEquals((await attempt("--allow-env", { PORT: "1" })).stdout, "[1,1]\n");
  for (const options of ["{}", "{ source: Deno.env }"]) {
    const open = await attempt("--allow-env", { PROT: "1" }, options);
    assertEquals(open.stdout, "listed\n");
    assertStringIncludes(open.stderr, "found PROT");
    const narrow = await attempt("--allow-env=PORT,OTHER", { PROT: "1" }, options);
    assertEquals(narrow.stdout, "");
    assertStringIncludes(narrow.stderr, "PORT  is not set\n");
  }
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

Deno.test("a bare name in a secret is printed only where it is surely a name", async () => {
  const text =
    "plain=1\nA_KEY=$plain$PLAIN_2$known\nB_KEY=$xQ_Z$Q_Zx\nVIA=$Qzx\nC_KEY=$VIA\nD_KEY=$Zqx\nOPEN=$D_KEY\nE_KEY=${OK:-}${NO}";
  const code = print(
    '["A_KEY", "B_KEY", "C_KEY", "OPEN", "E_KEY"].map((name) => env.string(name)).concat(env.when(env.flag("OK", { default: false }), env.int("known")))',
    '{ files: [".env"] }',
  );
  const allowed = "--allow-env=A_KEY,B_KEY,C_KEY,D_KEY,E_KEY,OPEN,VIA,OK";
  const { stderr } = await program(code, [allowed, "--allow-read"], { files: { ".env": text } });
  assertEquals(flagsIn(stderr), "--allow-env=plain,PLAIN_2,known,NO");
});

Deno.test("each denial is reported once, and only for what would be read", async () => {
  const code = print(
    `[
    env.int("A", { aliases: ["OLD"] }),
    env.int("A"),
    env.int("EMPTY", { aliases: ["GONE"], default: 1 }),
    env.int("BOTH", { aliases: ["UNREAD"], file: true }),
    env.when(env.flag("BAD"), env.int("UNREAD")),
    env.optional([env.int("REF"), env.int("PARTNER")]),
    env.optional([env.int("NO"), env.int("OTHER")]),
    env.int("REF_2"),
  ]`,
    '{ files: [".env"] }',
  );
  const env = { EMPTY: "", BOTH: "1", BOTH_FILE: "./a", BAD: "x" };
  const flags = [`--allow-env=${Object.keys(env)},REF,REF_2,PARTNER,OTHER`, "--allow-read"];
  const { stderr } = await program(code, flags, { env, files: { ".env": "REF=${X}\nREF_2=${X}" } });
  assertEquals(stderr.match(/(?<=^ {2})\w+/gm), [
    "A",
    "OLD",
    "GONE",
    "BOTH",
    "BAD",
    "X",
    "PARTNER",
    "NO",
    "X",
  ]);
});
