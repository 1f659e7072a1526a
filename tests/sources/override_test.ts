// The options override and requireFiles, and their flags.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import { run, withFiles } from "../support/load.ts";
import { posixTest } from "../support/posix.ts";
import { deno, folder, program, ROOT, upfront, urlOf } from "../support/process.ts";

const override = { override: true };
const texts = (...names: string[]) => names.map((name) => env.text(name));

Deno.test("with override, the files beat the environment unless their value is empty", () => {
  const source = { A: "env", B: "env", C: "env", D: "env" };
  const { value } = withFiles(texts(..."ABCD"), ["A=1\nB=1", "B=2\nC="], source, override);
  assertEquals(value, ["1", "2", "env", "env"]);
  const aliased = env.text("NEW", { aliases: ["OLD"] });
  assertEquals(withFiles(aliased, ["OLD=file"], { NEW: "env" }, override).value, "file");
  const { report } = withFiles(texts("A"), [""], {}, override);
  assertStringIncludes(report, "Looked in: 1, the given source");
});

Deno.test("with override, a reference sees the files first, and its own key the environment", () => {
  const file = "USER=app\nURL=${USER}@${HOST}\nPATH=/opt:${PATH}";
  const source = { USER: "root", HOST: "db", PATH: "/bin" };
  const { value, warnings } = withFiles(texts("URL", "PATH"), [file], source, override);
  assertEquals([value, warnings], [["app@db", "/opt:/bin"], []]);
});

Deno.test("with override, a reference to a later line warns that it took the environment's value", () => {
  const files = ["URL=${USER}@db\nUSER=app"];
  const { value, warnings } = withFiles(texts("URL"), files, { USER: "root" }, override);
  assertEquals(value, ["root@db"]);
  assertStringIncludes(warnings[0]!.message, "takes USER from the environment");
});

Deno.test("with override, export replaces what the environment has", async () => {
  const code = `env.loadOrExit([], { files: [".env"], export: true, override: true });
    console.log(Deno.env.get("A"), Deno.env.get("B"), Deno.env.get("C"));`;
  const given = { files: { ".env": "A=file\nB=x:$B\nC=" }, env: { A: "a", B: "b", C: "c" } };
  assertEquals((await program(code, ["-RE"], given)).stdout, "file x:b c\n");
});

Deno.test("requireFiles makes a file that does not exist a problem", () => {
  using dir = folder({ here: "" });
  const files = [dir.at("here"), dir.at("gone")];
  const { issues } = run([], {}, { files, requireFiles: true });
  assertEquals(issues.map(({ kind, file }) => [kind, file]), [["file", files[1]]]);
  assertEquals(run([], {}, { files }).issues, []);
});

const FILES = {
  "settings.ts": `import { env } from "${urlOf("mod.ts")}"; export default env.text("V");`,
  "a": "V=a",
  "b": "V=b",
};

Deno.test("--dotenv and --dotenv-if-exists keep their order, and only the first must exist", async () => {
  const check = async (line: string) => {
    const args = ["check", "settings.ts", "--json", ...line.split(" ")];
    const { variables, issues } = JSON.parse((await upfront(args, FILES)).stdout);
    return variables?.[0].value ?? issues[0].file;
  };
  assertEquals(await check("--dotenv a --dotenv-if-exists b --dotenv-if-exists none"), "b");
  assertEquals(await check("--dotenv-if-exists b --dotenv a"), "a");
  assertEquals(await check("--dotenv-if-exists gone --dotenv none --dotenv a"), "none");
  const args = ["permissions", "settings.ts", "--dotenv-if-exists", "none", "--override"];
  assertEquals((await upfront(args, FILES)).stdout, "--allow-env=V --allow-read=none\n");
});

posixTest("--override applies to check and to run", async () => {
  using dir = folder(FILES);
  const cli = (name: string, ...rest: string[]) =>
    deno(["-A", `${ROOT}cli.ts`, name, "settings.ts", "--dotenv", "a", "--override", ...rest], {
      cwd: dir.path,
      env: { V: "shell" },
    });
  const { stdout, stderr } = await cli("check");
  assertEquals([stdout.endsWith("V  a  a:1\n"), stderr], [true, ""]);
  assertEquals((await cli("run", "--", "printenv", "V")).stdout, "a\n");
});

Deno.test("with override, a reference passes over an empty line to the environment", () => {
  const { value } = withFiles(env.text("URL"), ["HOST=\nURL=http://${HOST}"], { HOST: "live" }, {
    override: true,
  });
  assertEquals(value, "http://live");
});
