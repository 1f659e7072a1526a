import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { env, validate } from "@upfront/core";
import { toPermissions } from "@upfront/core/generate";
import { run, withFiles } from "../support/load.ts";
import {
  command,
  CONFIG,
  copySources,
  deno,
  folder,
  program,
  upfront,
  urlOf,
} from "../support/process.ts";
import { holds } from "../support/property.ts";

/** What a report shows of a value, in a load that also has these secrets. */
function shown(text: string, secrets: string[]) {
  const shape = [env.int("V"), secrets.map((_, i) => env.string(`S${i}`, { secret: true }))];
  const source = Object.fromEntries(secrets.map((secret, i) => [`S${i}`, secret]));
  return run(shape, { ...source, V: text }).issues[0]!.received!;
}

/** Secrets that share a start, contain each other or overlap: slices of one text, in any order. */
const overlapping = fc.stringMatching(/^[QZ7!-]{24}$/).chain((whole) => {
  const slice = fc.tuple(fc.nat(8), fc.integer({ min: 8, max: 16 })).map(([at, length]) =>
    [at, at + length] as const
  );
  return fc.array(slice, { minLength: 2, maxLength: 4 }).map((slices) => ({
    secrets: [
      whole.slice(slices[0]![0], slices[0]![0] + 4),
      ...slices.map((it) => whole.slice(...it)),
    ],
    text: whole.slice(
      Math.min(...slices.map(([at]) => at)),
      Math.max(...slices.map(([, end]) => end)),
    ),
  }));
}).chain(({ secrets, text }) =>
  fc.shuffledSubarray(secrets, { minLength: secrets.length }).map((secrets) => ({ secrets, text }))
);

Deno.test("a report masks all of secrets that overlap or share a start, in any order", async () => {
  assertEquals(shown("-p shop-Winter!42", ["shop", "shop-Winter!42"]), "-p ********");
  assertEquals(shown("a abababababab b", ["ababababab"]), "a ******** b");
  await holds(
    overlapping,
    ({ secrets, text }) => assertEquals(shown(`a ${text} b`, secrets), "a ******** b"),
    500,
  );
});

Deno.test("init masks all of such secrets in a comment", async () => {
  const samples = (await fc.sample(overlapping, { seed: 20261, numRuns: 150 })).map((
    { secrets, text },
    i,
  ) =>
    `# Was ${text} once\nNAME_${i}=a\n\n${
      secrets.map((it, k) => `S${i}_${k}_PASSWORD='${it}'\n`).join("")
    }\n`
  );
  // Each gets its own letters, so that no other case's secret covers for it.
  const lettered = samples.map((it, i) => it.replaceAll("Q", String.fromCodePoint(0x4e00 + i)));
  const { stdout } = await upfront(["init"], { ".env.example": lettered.join("") });
  assertEquals(stdout.match(/Was .* once/g), Array(150).fill("Was ******** once"));
});

Deno.test("a short secret is masked only as a whole word", () => {
  assertEquals(
    shown("latest tests test_db a-test", ["test"]),
    "latest tests ********_db a-********",
  );
  assertEquals(shown("xplumfigx -pplumtree", ["plumfig", "plumtree"]), "xplumfigx -p********");
  assertEquals(shown("a!plum!b", ["!plum!"]), "a********b");
});

Deno.test("a value that oneOf or flag has accepted is not masked, even if a password is the same", async () => {
  const settings = `import { env } from "${urlOf("mod.ts")}";
    export default [
      env.oneOf("DRIVER", ["postgres", "mysql"]), env.oneOf("KIND", ["postgres"], { default: "postgres" }),
      env.flag("TLS"), env.oneOf("TIER", ["gold"], { secret: true }),
      env.text("DB_PASSWORD", { secret: true }), env.text("OTHER", { secret: true }),
    ];`;
  const variables = {
    DRIVER: "postgres",
    TLS: "enabled",
    TIER: "gold",
    DB_PASSWORD: "postgres",
    OTHER: "enabled",
  };
  const { stdout } = await upfront(["check", "s.ts", "--json"], { "s.ts": settings }, variables);
  assertEquals(JSON.parse(stdout).variables.map(({ value }: { value: string }) => value), [
    "postgres",
    "postgres",
    "enabled",
    ...Array(3).fill("********"),
  ]);

  const driver = env.oneOf("DRIVER", ["postgres"], { example: "postgres" });
  const shape = [
    env.refine(driver, () => validate.error("postgres is off")),
    env.text("DB_PASSWORD", { secret: true }),
  ];
  const [issue] = run(shape, variables).issues;
  assertEquals([issue?.message, issue?.example], ["postgres is off", "postgres"]);
});

Deno.test("a new field of a warning cannot be worded, and does not pass the gate", async () => {
  using dir = folder({
    "main.ts": `import { env } from "./upfront/mod.ts";
      env.load(env.text("KEY", { secret: true, aliases: ["OLD"] }), { source: { OLD: "plum-tree" } });`,
  });
  copySources(dir.at("upfront"));
  const edits = [
    ["load/findings.ts", "alias: string", "alias: string; text: string"],
    ["load/variable.ts", "alias: at.name", "alias: at.name, text: at.text"],
    ["report/wording.ts", "its old name;", "its old name, as ${finding.text};"],
  ] as const;
  for (const [file, before, after] of edits) {
    const path = dir.at(`upfront/internal/${file}`);
    const code = Deno.readTextFileSync(path);
    assert(code.includes(before), file);
    Deno.writeTextFileSync(path, code.replace(before, () => after));
  }
  const options = { cwd: dir.path, env: { NO_COLOR: "1" } };
  const checked = await command(Deno.execPath(), ["check", "--config", CONFIG, "main.ts"], options);
  assertStringIncludes(checked.stderr, "Property 'text' does not exist");
  assertStringIncludes((await deno(["main.ts"], options)).stderr, "its old name, as undefined;");
});

Deno.test("a value that is secret only by its name is masked in others from 12 characters", () => {
  const received = (API_TOKEN: string) =>
    run([env.int("V"), env.text("API_TOKEN")], { API_TOKEN, V: `a ${API_TOKEN}` }).issues[0]!
      .received;
  assertEquals(["plum-fig-kiw", "plum-fig-ki"].map(received), ["a ********", "a plum-fig-ki"]);
  assertEquals([shown("a plum", ["plum"]), shown("a fig", ["fig"])], ["a ********", "a fig"]);
});

Deno.test("init does not copy a value that has a secret inside it", async () => {
  const code = 'process.env.JWT_SECRET ?? "plum-tree"; process.env.ARGS ?? "-p plum-tree -v";';
  const { stdout } = await upfront(["init", "a.ts"], { "a.ts": code });
  assertEquals([stdout.includes("ARGS"), stdout.includes("plum")], [true, false]);
});

Deno.test("a value that only resembles a secret is shown", () => {
  for (const text of ["a=b", "the key to it: a", "Bucket2024Photo12Store34Main"]) {
    assertEquals(shown(text, []), text);
  }
  assertEquals(shown("+ key + and=a", []), "+ key + and=a");
  assertEquals(
    run([env.int("V"), env.text("A(B", { secret: true })], { V: "x" }).issues[0]!.received,
    "x",
  );
});

Deno.test("AUTH alone, and a Supabase service role, are secrets", async () => {
  assertEquals(run(env.int("AUTH"), { AUTH: "plum" }).issues[0]!.received, undefined);
  const { stdout } = await upfront(["init"], { ".env.example": "SUPABASE_SERVICE_ROLE=" });
  assertStringIncludes(stdout, "secret: true");
});

Deno.test("a missing NAME_FILE is named only if it looks like a path", () => {
  const file = (V_FILE: string, secret: boolean) =>
    run(env.text("V", { file: true, secret }), { V_FILE }).issues[0]!.file;
  assertEquals([file("data/motd", false), file("data/motd", true)], ["data/motd", "V_FILE"]);
  assertEquals(file("pl!um.txt", true), "V_FILE");
});

Deno.test("a variable that supplies all of a secret but its white space is hidden", () => {
  const shape = [env.int("RAW"), env.text("S", { secret: true })];
  assertEquals(withFiles(shape, ['RAW=fig\nS=" ${RAW}"']).issues[0]!.received, undefined);
});

Deno.test("what may be a piece of a password is not named as a reference", () => {
  const names = (shape: env.Shape, text: string) => {
    using dir = folder({ ".env": text });
    return toPermissions(shape, { files: [dir.at(".env")] }).split(" ")[0];
  };
  assertEquals(
    names(env.text("S", { secret: true }), "PART=k9$Tree\nS=a${PART}"),
    "--allow-env=S,PART",
  );
  assertEquals(names(env.text("V"), "V=password=k9$Tree"), "--allow-env=V");
  assertEquals(names(env.text("V"), "V=k9$Tree"), "--allow-env=V,Tree");
});

Deno.test("a denied reference in a secret's own line is not blamed on another line", async () => {
  const code = 'env.loadOrExit(env.text("S", { secret: true }), { files: [".env"] });';
  const { stderr } = await program(code, ["-R", "--allow-env=S"], {
    files: { ".env": "S=k9$Tree" },
  });
  assertStringIncludes(stderr, "S  the value refers to a variable that cannot be read");
});
