// Loading under narrow permissions, in real processes.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { toPermissions } from "@upfront/core/generate";
import { inShellQuotes, posixTest } from "../support/posix.ts";
import { command, folder, program, urlOf } from "../support/process.ts";

const print = (shape: string, options = "{}") =>
  `console.log(JSON.stringify(env.loadOrExit(${shape}, ${options})));`;
const flagsIn = (report: string) => /^Add to the deno command: (.*)$/m.exec(report)?.[1];
const AB = '[env.int("A"), env.int("B", { default: 2 })]';

Deno.test("loading works with only the declared names, and writes nothing to the environment", async () => {
  const code = print(AB, '{ files: [".env"] }') + 'console.log(Deno.env.has("B"));';
  const files = { ".env": "B=3\nUNREAD=${OTHER}" };
  const result = await program(code, ["--allow-env=A,B", "--allow-read=.env"], {
    env: { A: "1", NO_COLOR: "1" },
    files,
  });
  assertEquals(result, { code: 0, stdout: "[1,3]\nfalse\n", stderr: "" });
});

Deno.test("with too few permissions, one report names every denied variable and the flag", async () => {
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

Add to the deno command: --allow-read=${inShellQuotes(".env,my env")} --allow-env=A,B,C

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
  assertEquals(flagsIn(stderr), "--allow-env=URL,PW,DB,KEY,HOST,PORT,DIR,MAIN_KEY,Part");
  assertStringIncludes(stderr, "may not be read, and the value of URL refers to it  (.env:2)");
  assertStringIncludes(stderr, "single quotes for a literal $  (.env:3)");
  assertEquals(/Tree|Bush/.test(stderr), false);
});

posixTest("a mounted file that is denied gets its flag", async () => {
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

Deno.test("a bare name in a secret is printed only where it is surely a name", async () => {
  const text =
    "plain=1\nA_KEY=$plain$PLAIN_2$known\nB_KEY=$xQ_Z$Q_Zx\nVIA=$Qzx\nC_KEY=$VIA\nD_KEY=$Zqx\nOPEN=$D_KEY\nE_KEY=${OK:-}${NO}";
  const code = print(
    '["A_KEY", "B_KEY", "C_KEY", "OPEN", "E_KEY"].map((name) => env.string(name)).concat(env.when(env.flag("OK", { default: false }), env.int("known")))',
    '{ files: [".env"] }',
  );
  const allowed = "--allow-env=A_KEY,B_KEY,C_KEY,D_KEY,E_KEY,OPEN,VIA,OK";
  const { stderr } = await program(code, [allowed, "--allow-read"], { files: { ".env": text } });
  assertEquals(
    flagsIn(stderr),
    "--allow-env=A_KEY,B_KEY,C_KEY,OPEN,E_KEY,OK,known,plain,PLAIN_2,VIA,D_KEY,NO",
  );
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

Deno.test("source: process.env needs only the declared names", async () => {
  const code = print('env.int("A")', "{ source: process.env }");
  assertEquals((await program(code, ["--allow-env=A"], { env: { A: "1" } })).stdout, "1\n");
});

Deno.test("a deny flag is named, and no allow flag is offered against it", async () => {
  const code = print('[env.int("A"), env.int("A"), env.int("B")]', '{ files: [".env"] }');
  const files = { ".env": "B=${C}" };
  const rows = [
    [["-E", "-R", "--deny-env=A"], "A  may not be read; take it out of --deny-env"],
    [["-R", "--deny-env"], "B  may not be read; take it out of --deny-env"],
    [["-E", "-R", "--deny-env=C"], "refers to it; take it out of --deny-env"],
    [["-E", "-R", "--deny-read=.env"], "the file may not be read; take it out of --deny-read"],
  ] as const;
  for (const [flags, message] of rows) {
    const { stderr } = await program(code, [...flags], { files });
    assertStringIncludes(stderr, message);
    assertEquals(flagsIn(stderr), undefined);
  }
});

Deno.test("a prompt that nobody could answer is not taken for a deny flag", async () => {
  const code = `env.load(env.int("A"), { files: [".env"] });` + print(AB, '{ files: [".env"] }');
  using dir = folder({ "main.ts": `import { env } from "${urlOf("mod.ts")}";${code}` });
  const { stderr } = await command(Deno.execPath(), ["run", "--no-config", "main.ts"], {
    cwd: dir.path,
  });
  assertEquals([flagsIn(stderr), stderr.includes("--deny")], [
    "--allow-read=.env --allow-env=A,B",
    false,
  ]);
});

Deno.test("the suggested flag works beside a permission set, whose list it replaces", async () => {
  using dir = folder({
    "deno.json": '{ "permissions": { "default": { "env": ["A"] } } }',
    "main.ts": `import { env } from "${urlOf("mod.ts")}";${print(AB)}`,
  });
  const start = (...flags: string[]) =>
    command(Deno.execPath(), ["run", "-q", "-P", ...flags, "main.ts"], {
      cwd: dir.path,
      env: { A: "1" },
    });
  assertEquals((await start(flagsIn((await start()).stderr)!)).stdout, "[1,2]\n");
});

posixTest("a file that Deno opens only under --allow-all gets that flag alone", async () => {
  for (const path of ["/dev/stdin", "/dev/shm/none", "/dev/fd/0", "/proc/self/none"]) {
    const code = print('env.int("B", { default: 2 })', `{ files: [".env", "${path}"] }`);
    assertEquals(flagsIn((await program(code, [])).stderr), "--allow-all");
    assertEquals((await program(code, ["--allow-all"])).stdout, "2\n");
  }
  assertEquals(toPermissions({}, { files: ["/dev/null"] }), "--allow-read=/dev/null");
});

Deno.test("flags suit Windows: its quotes, its shares and its backslashes", async () => {
  const lists = [["C:\\app\\.env"], ["C:\\my app\\.env", "C:\\a,b\\.env"], ["data\\a,b"], [
    "file://server/share/.env",
  ]];
  const { stdout } = await program(
    `import { toPermissions } from "${urlOf("generate.ts")}";
     Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "windows" } });
     for (const files of ${JSON.stringify(lists)}) console.log(toPermissions({}, { files }));`,
    [],
  );
  assertEquals(stdout.trimEnd().split("\n"), [
    "--allow-read=C:\\app\\.env",
    '--allow-read="C:\\my app\\.env,C:\\\\"',
    "--allow-read=data\\",
    "--allow-read=//server/share/.env",
  ]);
});
