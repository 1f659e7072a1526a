// Without strictNullChecks, as in the NestJS template.
import { assertEquals } from "@std/assert";
import { command, CONFIG, folder, ROOT, urlOf } from "../support/process.ts";
import { GOOD_SCHEMAS } from "../schema/type_programs.ts";

const PROGRAM = `
  import { env, fp, parse, type Secret, validate } from "${urlOf("mod.ts")}";
  import { exactly } from "${urlOf("tests/support/types.ts")}";
  const config = env.loadOrThrow({
    port: env.port("PORT"),
    name: env.text("NAME", { default: "a" }),
    debug: env.flag("DEBUG", { optional: true }),
    key: env.text("KEY", { secret: true }),
  });
  exactly<{ port: number; name: string; debug: boolean; key: Secret<string> }>()(config);
  exactly<number>()(fp.unwrap(fp.map(fp.ok("a"), (text) => text.length)));
  const sent: unknown = null;
  validate.partial(sent, { age: parse.int });
  const form = validate.object(null, ({ age }) => ({ age: parse.int(age) }));
  if (form.ok === true) exactly<{ age: number }>()(form.value);
  else form.error[0].path;`;

Deno.test("without strictNullChecks, the source compiles and values keep their types", async () => {
  const { imports, exports } = JSON.parse(Deno.readTextFileSync(CONFIG));
  const compilerOptions = { strictNullChecks: false, strictPropertyInitialization: false };
  using dir = folder({
    "deno.json": JSON.stringify({ imports, compilerOptions }),
    "schemas.ts": GOOD_SCHEMAS.replace("@upfront/core", urlOf("mod.ts")),
    "main.ts": Object.values<string>(exports).map((it) => `import "${urlOf(it)}";`).join("") +
      PROGRAM,
  });
  const { code, stderr } = await command(
    Deno.execPath(),
    ["check", "-q", "main.ts", "schemas.ts"],
    {
      cwd: dir.path,
    },
  );
  assertEquals([code, stderr.replaceAll(ROOT, "")], [0, ""]);
});
