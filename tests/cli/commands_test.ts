import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { toExample, toMarkdown } from "@upfront/core/generate";
import manifest from "../../deno.json" with { type: "json" };
import service from "../../examples/service_settings.ts";
import {
  command,
  copySources,
  deno,
  folder,
  ROOT,
  RUN,
  shellLine,
  urlOf,
} from "../support/process.ts";

const SERVICE = `${ROOT}examples/service_settings.ts`;
const CLI = ["--allow-read", "--allow-env", `${ROOT}cli.ts`];
const settings = (library: string) =>
  `import { env } from "${library}";
setInterval(() => {}, 1000); // Must not keep the command from ending.
export const count = 1, nothing = {};
export default {
  port: env.port("PORT", { default: 8000 }),
  url: env.url("URL"),
  key: env.string("SIGNING", { secret: true, file: true }),
  token: env.string("TOKEN", { defaultIn: { test: "hunter2" } }),
  name: env.string("NAME", { aliases: ["TITLE"], optional: true }),
  tls: env.when(env.flag("TLS", { optional: true }), env.string("CERT")),
  tags: env.list("TAGS", { default: [] }),
};`;
const FILES = {
  "settings.ts": settings(urlOf("mod.ts")),
  "a.env": "PORT=1\nURL=db://u:hunter2@h",
  "b.env": "\nPORT=2\nTITLE=Shop",
  "key": "hunter2",
};
const GOOD = ["check", "settings.ts", "--env-file", "a.env", "--dotenv=b.env", "--mode", "test"];
const TABLE = `The configuration is valid:

  PORT     2                b.env:2
  URL      db://********@h  a.env:2
  SIGNING  ********         key
  TOKEN    ********         default
  NAME     Shop             b.env:3
  TLS      -                unset
  CERT     -                unused
  TAGS     ""               default
`;
const env = { SIGNING_FILE: "key" };

async function upfront(args: string[], env = {}, files: Record<string, string> = {}) {
  using dir = folder({ ...FILES, ...files });
  return await deno([...CLI, ...args], { cwd: dir.path, env });
}

Deno.test("check shows each variable, masked, and where it came from", async () => {
  assertEquals(await upfront(GOOD, env), {
    code: 0,
    stdout: TABLE,
    stderr: "\nWarning: NAME is read from its old name; rename TITLE to NAME  (b.env:3)\n" +
      "1 warning; --strict fails on it.\n",
  });
  assertStringIncludes(
    (await upfront(GOOD, { ...env, PORT: "3" })).stdout,
    "3                environment",
  );
});

Deno.test("check prints the report and exits with 1, also for a file that does not exist", async () => {
  const { code, stdout, stderr } = await upfront([...GOOD, "--strict", "--env-file", "none"]);
  assertEquals([code, stdout], [1, ""]);
  for (
    const part of [
      "3 problems",
      "the file does not exist  (none)",
      "SIGNING  is not set",
      "rename TITLE",
    ]
  ) {
    assertStringIncludes(stderr, part);
  }
});

Deno.test("check --json prints only JSON, for success and failure", async () => {
  const good = await upfront([...GOOD, "--json"], env);
  const { ok, variables, warnings } = JSON.parse(good.stdout);
  assertEquals([good.code, good.stderr, ok, warnings.length, good.stdout.includes("hunter2")], [
    0,
    "",
    true,
    1,
    false,
  ]);
  assertEquals([variables[0], variables[5]], [{
    name: "PORT",
    value: "2",
    source: "file",
    file: "b.env",
    line: 2,
  }, { name: "TLS", value: null, source: "unset" }]);
  const bad = await upfront([...GOOD, "--json"]);
  assertEquals([bad.code, bad.stderr, JSON.parse(bad.stdout).issues[0].name], [1, "", "SIGNING"]);
});

Deno.test("check notes a possible typo, and still passes under --strict", async () => {
  const files = {
    "notes.ts": `import { env } from "${urlOf("mod.ts")}";
      export default [env.text("USERNAME"), env.text("SAME"), env.url("URL", { aliases: ["OLD"] }),
        env.int("WORKERS", { default: 1 }), env.text("BLANK"), env.text("PW", { file: true })];`,
    "n.env":
      "USERNAME=app\nSAME=1\nHOST=db\nURL=db://${HOST}\nLEFTOVER=hunter2\nBLANK=b\nPW=p\naHVudGVyMg==",
  };
  const env = { USERNAME: "me", SAME: "1", HOST: "h", WORKRES: "2", BLANK: " ", PW_FILE: "key" };
  const args = ["check", "notes.ts", "--dotenv", "n.env", "--strict"];
  const { code, stderr } = await upfront(args, env, files);
  assertEquals([code, ...stderr.trim().split("\n")], [
    0,
    "Note: LEFTOVER is not declared, so nothing checks it  (n.env:5)",
    "Note: USERNAME is overridden by the environment, so this line is not used  (n.env:1)",
    "Note: HOST is overridden by the environment, so this line is not used  (n.env:3)",
    "Note: PW is overridden by PW_FILE in the environment, so this line is not used  (n.env:7)",
    "Note: WORKERS is not set; the environment has WORKRES, is that a typo?",
  ]);
  const failed = await upfront([...args, "--json"], { URL: "nope" }, files);
  const { notes } = JSON.parse(failed.stdout);
  assertEquals([failed.code, notes.map((it: { name: string }) => it.name)], [1, [
    "LEFTOVER",
    "URL",
  ]]);
});

Deno.test("example, docs and permissions print to standard output", async () => {
  assertEquals(await upfront(["example", SERVICE]), {
    code: 0,
    stdout: toExample(service),
    stderr: "",
  });
  assertEquals(await upfront(["docs", urlOf("examples/service_settings.ts")]), {
    code: 0,
    stdout: toMarkdown(service),
    stderr: "",
  });
  assertEquals(
    (await upfront(["permissions", "settings.ts", "--env-file", ".env"])).stdout,
    "--allow-env=PORT,URL,SIGNING,SIGNING_FILE,TOKEN,NAME,TITLE,TLS,CERT,TAGS --allow-read=.env\n",
  );
});

Deno.test("permissions --export-env adds the keys of the files", async () => {
  const args = ["permissions", SERVICE, "--dotenv", "b.env", "--export-env"];
  assertStringIncludes((await upfront(args)).stdout, ",DISK_PATH,TITLE --allow-read=b.env");
});

Deno.test("permissions --json is a permission set under which the shape loads", async () => {
  const { stdout } = await upfront(["permissions", SERVICE, "--dotenv", ".env", "--json"]);
  assertEquals(Object.keys(JSON.parse(stdout)), ["env", "read"]);
  using dir = folder({
    "deno.json": `{ "imports": { "@upfront/core": "${
      urlOf("mod.ts")
    }" }, "permissions": { "default": ${stdout} } }`,
    ".env": "API_KEY=k\nDATABASE_URL=db://a",
    "main.ts": `import { env } from "@upfront/core";
      import settings from "${urlOf("examples/service_settings.ts")}";
      console.log(env.loadOrExit(settings, { files: [".env"] }).storage.kind);`,
  });
  const started = await command(Deno.execPath(), ["run", "-q", "-P", "main.ts"], { cwd: dir.path });
  assertEquals(started, { code: 0, stdout: "disk\n", stderr: "" });
});

Deno.test("example --check fails on drift, and not on Windows line ends", async () => {
  const text = toExample(service);
  const files = {
    same: "\ufeff" + text.replaceAll("\n", "\r\n"),
    edited: text.replace("API_KEY=", "$&hunter2"),
    longer: text + "OLD=1\n",
    shorter: text.slice(0, text.indexOf("\n\n")),
  };
  const check = (file: string) => upfront(["example", SERVICE, "--check", file], {}, files);
  assertEquals(await check("same"), { code: 0, stdout: "same is up to date.\n", stderr: "" });
  const causes = {
    edited: "API_KEY has a value in the file",
    longer: "OLD is in the file, but is not declared",
    shorter: "API_KEY is not in the file",
    none: "does not exist",
    ".": "directory",
  };
  for (const [file, cause] of Object.entries(causes)) {
    const { code, stdout, stderr } = await check(file);
    assertEquals([code, stdout, stderr.includes("hunter2")], [1, "", false]);
    assertStringIncludes(stderr, cause);
  }
});

Deno.test("wrong usage, or a module that will not load, exits with 2 and a plain message", async () => {
  const files = {
    "syntax.ts": "export default {",
    "throws.ts": 'throw new Error("broke");',
    "empty.ts": "export {};",
    "imports.ts": 'import "./gone.ts";',
    "mapped.ts": 'import "@/x.ts";',
  };
  const causes = {
    "": "Usage:",
    "chek settings.ts": "Unknown command 'chek'",
    "check": "Name the module",
    "check settings.ts more": "Unexpected argument 'more'",
    "check settings.ts --nope": "--nope",
    "check settings.ts --mode": "--mode",
    "example settings.ts --names-only": "needs --check",
    "run settings.ts": "Put the command after --",
    "run settings.ts true": "Put the command after --",
    "run settings.ts more -- true": "Unexpected argument 'more'",
    "run -- true": "Name the module",
    "init --json": "no option --json",
    "docs settings.ts --json": "no option --json",
    "check none.ts": "Cannot load none.ts: the file does not exist",
    "check syntax.ts": "Cannot load syntax.ts",
    "check imports.ts": "gone.ts",
    "check mapped.ts": "deno run -c deno.json",
    "check a.env": "not a JavaScript or TypeScript module",
    "check throws.ts": "broke",
    "check empty.ts": "it has: none",
    "check settings.ts --export other": "it has: count, default, nothing",
    "check settings.ts --export count": "is not a shape",
    "check settings.ts --export nothing": "declares no variable",
  };
  for (const [args, cause] of Object.entries(causes)) {
    const { code, stdout, stderr } = await upfront(args.split(" ").filter(Boolean), {}, files);
    assertEquals([code, stdout, stderr.includes("cli.ts")], [2, "", false], args);
    assertStringIncludes(stderr, cause);
  }
});

Deno.test("--help and --version need no permission", async () => {
  assertStringIncludes((await deno(["cli.ts", "--help"])).stdout, "Usage: upfront");
  assertEquals(await deno(["cli.ts", "--version"]), {
    code: 0,
    stdout: `${manifest.version}\n`,
    stderr: "",
  });
  const denied = await deno(["cli.ts", "check", SERVICE]);
  assertEquals(denied.code, 2);
  assertStringIncludes(denied.stderr, "--allow-read");
});

Deno.test({
  name: "colour appears on a terminal, unless NO_COLOR is set (Linux only)",
  ignore: Deno.build.os !== "linux", // The flags of `script` differ elsewhere.
  async fn() {
    const line = shellLine([Deno.execPath(), ...RUN, ...CLI, "check", SERVICE]);
    const onTerminal = async (env: Record<string, string>) =>
      (await command("script", ["-qc", line, "/dev/null"], { env })).stdout;
    assertStringIncludes(await onTerminal({}), "\x1b[31m2 problems");
    assertStringIncludes(await onTerminal({ API_KEY: "k", DATABASE_URL: "db://a" }), "\x1b[32mThe");
    const plain = await onTerminal({ NO_COLOR: "1" });
    assert(plain.includes("2 problems") && !plain.includes("\x1b[31m"));
  },
});

Deno.test("the user's module may import another copy of the library", async () => {
  using dir = folder({ ...FILES, "settings.ts": settings("./copy/mod.ts") });
  copySources(dir.at("copy"));
  assertEquals((await deno([...CLI, ...GOOD], { cwd: dir.path, env })).stdout, TABLE);
});

Deno.test("the CLI works when it is loaded from a URL", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) =>
      new Response(await Deno.readFile(ROOT + new URL(request.url).pathname), {
        headers: { "content-type": "application/typescript" },
      }),
  );
  using dir = folder(FILES);
  const host = `127.0.0.1:${server.addr.port}`;
  const args = [
    "--allow-read",
    "--allow-env",
    `--allow-import=${host}`,
    `--reload=http://${host}`,
    `http://${host}/cli.ts`,
    ...GOOD,
  ];
  assertEquals(
    (await deno(args, { cwd: dir.path, env: { ...env, NO_PROXY: "127.0.0.1" } })).stdout,
    TABLE,
  );
});
