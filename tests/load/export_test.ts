import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env } from "@upfront/core";
import { toPermissions } from "@upfront/core/generate";
import { command, CONFIG, folder, program, urlOf } from "../support/process.ts";

/**
 * Loads from .env and .env.local in a new process, and returns what that leaves in the environment.
 */
async function exported(
  shape: string,
  files: Record<string, string>,
  { variables = {}, flags = ["-RE"], options = "export: true" } = {},
) {
  const code = `
    const names = "A B C D A_FILE OLD".split(" ")
      .filter((variable) => Deno.permissions.querySync({ name: "env", variable }).state === "granted");
    const warnings = [];
    const files = [".env", ".env.local"];
    const result = env.load(${shape}, { files, onWarning: (it) => warnings.push(it.name), ${options} });
    const after = Object.fromEntries(names.map((name) => [name, Deno.env.get(name)]));
    const report = result.ok ? "" : env.formatIssues(result.error);
    const kinds = result.error?.map(({ kind, name = "" }) => (kind + " " + name).trim());
    console.log(JSON.stringify({ value: result.value, kinds, report, warnings, after }));`;
  const { stdout, stderr } = await program(code, flags, { env: variables, files });
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

Deno.test("export copies every key, where the environment has it unset or empty", async () => {
  const files = { ".env": "A=1\nB=file\nC=file\nD=\nOLD=${UNSET}", ".env.local": "A=${A}2\nC=" };
  const { after } = await exported('env.int("A")', files, { variables: { B: "live", C: "" } });
  assertEquals(after, { A: "12", B: "live", C: "file", D: "" });
});

Deno.test("without export, or after a load that fails, nothing is written", async () => {
  const files = { ".env": "A=x\nB=1\nB=2" };
  assertEquals((await exported('env.text("A")', files, { options: "" })).after, {});
  assertEquals((await exported('env.int("A")', files)).after, {});
  const strict = await exported('env.text("A")', files, { options: "export: true, strict: true" });
  assertEquals([strict.kinds, strict.after], [["file B"], {}]);
});

Deno.test("export copies no default, and no content of a NAME_FILE", async () => {
  const shape = '[env.text("A", { file: true }), env.int("B", { default: 1 })]';
  const { value, after } = await exported(shape, { ".env": "A_FILE=pw", pw: "plum" });
  assertEquals([value, after], [["plum", 1], { A_FILE: "pw" }]);
});

Deno.test("with export every key counts as read, so a fault in any is reported", async () => {
  const text = 'A=1\nB=a#b\nC=x${UNSET}\nPROXIES: a\nD="a\0b"\nSome title here';
  const { kinds, after, warnings } = await exported('env.int("A")', { ".env": text });
  assertEquals([kinds, after, warnings.length], [["file", "file B", "file C", "file D"], {}, 1]);
  const overridden = await exported("{}", { ".env": "A=a#b\nB: 1\nB=2" }, {
    variables: { A: "1" },
  });
  assertEquals(overridden.after, { A: "1", B: "2" });
});

Deno.test("export copies no value that the settings did not use", async () => {
  const shape = `[env.text("A", { file: true }), env.text("B", { aliases: ["OLD"] }),
    env.url("C", { optional: true, allowEmpty: true }), env.text("D")]`;
  const files = { ".env": "A=local\nB=local\nC=db://a\nD=d", ".env.local": "C=", pw: "live" };
  const variables = { A_FILE: "pw", OLD: "live", D: " " };
  const { value, after } = await exported(shape, files, { variables });
  assertEquals([value, after], [["live", "live", null, "d"], { ...variables, C: "", D: "d" }]);
});

Deno.test("a key that may not be set is denied with its flag, and nothing is written", async () => {
  const files = { ".env": "A=1\nB=${C:-2}" };
  const denied = await exported('env.int("A")', files, { flags: ["-R", "--allow-env=A"] });
  assertEquals([denied.kinds, denied.after], [["denied B"], {}]);
  assertStringIncludes(denied.report, "Add to the deno command: --allow-env=A,B,C\n");

  using dir = folder(files);
  const [flag] = toPermissions(env.int("A"), { files: [dir.at(".env")], export: true }).split(" ");
  const allowed = await exported('env.int("A")', files, { flags: ["-R", flag!] });
  assertEquals([flag, allowed.after], ["--allow-env=A,B,C", { A: "1", B: "2" }]);
});

Deno.test("if the host refuses one export, the earlier ones are undone", async () => {
  const revoke = 'Deno.permissions.revokeSync({ name: "env", variable: "Z" })';
  const { kinds, after } = await exported("{}", { ".env": "A=1\nB=2\nZ=3\nZ=4" }, {
    flags: ["-R", "--allow-env=A,B,Z"],
    variables: { B: "" },
    options: `export: true, onWarning: () => ${revoke}`,
  });
  assertEquals([kinds, after], [["denied Z"], { B: "" }]);
});

Deno.test("export together with source is a mistake in the program", () => {
  assertThrows(
    () => env.load({}, { export: true, source: {} }),
    TypeError,
    "cannot be used with source",
  );
});

Deno.test("export leaves out a file's alias that lost to the environment", async () => {
  const code =
    `env.loadOrExit(env.text("NEW", { aliases: ["OLD"] }), { files: [".env"], export: true });
    console.log(Deno.env.get("OLD"));`;
  const old = async (NEW: string) =>
    (await program(code, ["-RE"], { files: { ".env": "OLD=dev" }, env: { NEW } })).stdout;
  assertEquals([await old("live"), await old("dev")], ["undefined\n", "dev\n"]);
});

Deno.test("export leaves a live alias and an empty one as they are", async () => {
  const shape = 'env.text("A", { aliases: ["B", "C"], secret: true })';
  for (const options of ["export: true", "export: true, override: true"]) {
    const variables = { A: "9090", B: "8080", C: "" };
    assertEquals((await exported(shape, { ".env": "" }, { variables, options })).after, variables);
  }
  const fromFile = async (text: string, variables: Record<string, string>, options?: string) =>
    (await exported(shape, { ".env": text }, { variables, ...options && { options } })).after;
  assertEquals(await fromFile("A=plum", { C: "" }), { A: "plum", C: "" });
  assertEquals(await fromFile("A=plum\nB=own", {}), { A: "plum", B: "own" });
  assertEquals(await fromFile("A=plum", { B: "live", C: "" }, "export: true, override: true"), {
    A: "plum",
    B: "plum",
    C: "",
  });
});

Deno.test("exports stay until the process ends, through its exit handlers", async () => {
  const code = `env.loadOrExit([], { files: [".env"], export: true });
    addEventListener("unload", () => console.log(Deno.env.get("V")));
    process.on("exit", () => console.log(process.env.V));`;
  assertEquals((await program(code, ["-RE"], { files: { ".env": "V=a" } })).stdout, "a\na\n");
});

Deno.test("the next test file sees earlier exports, and gets its own with override", async () => {
  const test = (name: string) =>
    `import { env } from "${urlOf("mod.ts")}";
    env.loadOrExit([], { files: ["${name}.env"], export: true, override: true });
    Deno.test("${name}", () => console.log("saw", Deno.env.get("V"), Deno.env.get("FIRST")));`;
  using dir = folder({
    "a_test.js": test("a"),
    "a.env": "V=a\nFIRST=1",
    "b_test.js": test("b"),
    "b.env": "V=b",
  });
  const args = ["test", "-RE", "--config", CONFIG, "--no-check", "a_test.js", "b_test.js"];
  const { stdout } = await command(Deno.execPath(), args, { cwd: dir.path });
  assertEquals(stdout.match(/saw .*/g), ["saw a 1", "saw b 1"]);
});

Deno.test("with export, a line that may hide a key is a problem, and a title is not", async () => {
  const title = await exported("{}", { ".env": "PORT and host settings\n\nA=1" });
  assertEquals([title.kinds, title.after], [undefined, { A: "1" }]);
  const bare = await exported("{}", { ".env": "API_TOKEN\n\nA=1" });
  assertEquals([bare.kinds.length, bare.after], [1, {}]);
});
