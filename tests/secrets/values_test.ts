// Secrets that only their value gives away.
import { Buffer } from "node:buffer";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { env, parse } from "@upfront/core";
import { assertHidden } from "../support/leaks.ts";
import { run, withFiles } from "../support/load.ts";
import { upfront, urlOf } from "../support/process.ts";

const MASK = "********";
const shown = (V: string, name = "V", options: { secret?: false } = {}) =>
  run(env.port(name, options), { [name]: V }).issues[0]?.received;

Deno.test("a declared secret is masked inside another variable's value", () => {
  const shape = [env.text("S", { secret: true }), env.int("N", { secret: false })];
  const received = (N: string) => run(shape, { S: "plum tree", N }).issues[0]?.received;
  assertEquals(received("a plum tree b"), `a ${MASK} b`);
  assertEquals(received("x?q=plum%20tree"), `x?q=${MASK}`);
  assertHidden(withFiles(shape, ["S=QXZJ\nN=a-QXZJ"], { S: "other" }).report);
  const list = [shape[0]!, env.list("L", { of: parse.int })];
  assertHidden(run(list, { S: "QXZJ,ZJQX", L: "1,QXZJ,ZJQX" }).report);
});

const RANDOM = "q3Zx9fKw2LmB7tRv5Yd8HnJ4";
const KEYS = [
  RANDOM,
  "9f86d081884c7d659a2feaa0c55ad015",
  "3f2b8c1e-7a4d-4e9b-b1c6-5d8e2a7f9c30",
  "Zm9v+q3Zx9fKw2Lm/B7tRv5Yd8HnJ4aa==",
  "ghp" + "_Plumtreeplumtreeplumtree",
  "sk" + "_live_plumtreeplumtree42",
  "AKIA" + "PLUMTREEPLUMTREE",
  `${Buffer.from('{"alg":"none"}').toString("base64url")}.e30.plumtreeplumtree`,
  Buffer.from('{\n  "type": "service_account"\n}').toString("base64"),
];

Deno.test("a value that is clearly a key is masked under any name, unless secret is false", () => {
  for (const key of KEYS) {
    assertEquals(shown(key), MASK, key);
    assertEquals(shown(key, "V", { secret: false }), key);
  }
  assertEquals(shown(`https://ping.example/v2/${RANDOM}`), `https://ping.example/v2/${MASK}`);
});

Deno.test("a token is masked however many short words come before its long run", () => {
  assertEquals(shown(`npm_${"a_".repeat(100)}plumtreeplumtreeplumtree`), MASK);
});

Deno.test("a label counts even if its key word shares a letter with the one before it", () => {
  for (const words of ["secretoken", "passecret"]) {
    const label = `${words}${"x".repeat(30)}=`; // Too far from the first word's end
    assertEquals(shown(`${label}plum`), `${label}${MASK}`);
  }
});

Deno.test("regions, paths, model names, versions and ordinary URLs are shown", () => {
  const values = [
    "ap-southeast-2",
    "/usr/lib/x86_64-linux-gnu/libssl3",
    "meta-llama/Llama-3.1-70B-Instruct-Turbo",
    "Qwen2.5-Coder-32B-Instruct-Q4_K_M",
    "1.22.3-rc.1+build.20240101",
    "MyCompanyProductionBucket2024",
    "https://d1a2b3c4e5f6g7h8i9j0k1.cdn.example/assets/images",
    "https://docs.example/getting-started/installation",
    "sk-learn-preprocessing-pipeline",
    "auth-service:8080",
    "token-server.internal:443,keycloak:8080",
  ];
  assertEquals(values.map((value) => shown(value)), values);
  assertEquals(shown(KEYS[1]!, "GIT_COMMIT"), KEYS[1]);
  assertEquals(shown("db-password:1234"), `db-password:${MASK}`);
});

Deno.test("short words for credentials hide a value, and a public prefix shows it", () => {
  const hiding = ["GITHUB_PAT", "STRIPE_SK", "MNEMONIC", "LDAP_BINDPW", "GCP_CREDS", "API_BEARER"];
  assertEquals(hiding.filter((name) => shown("a", name)), []);
  const showing = ["VITE_API_KEY", "NEXT_PUBLIC_MAP_TOKEN", "PATTERN", "TASK", "DISK"];
  assertEquals(showing.filter((name) => !shown("a", name)), []);
});

Deno.test("check prints no key that was pasted below its name, or under a harmless one", async () => {
  const pasted = [
    "QXZJ-9fKw_2LmB7tRv5Yd8HnJ4=",
    `QXZJ${RANDOM.repeat(4)}==`,
    "QXZJ2A7B3C4D5E6F7G2H3J4K5L====",
  ];
  const files = {
    "settings.ts": `import { env } from "${urlOf("mod.ts")}";
      export default [env.text("SEED", { optional: true }), env.text("V")];`,
    ".env": `${
      pasted.map((key) => `SEED=\n${key}\n`).join("")
    }V=QXZJ${RANDOM}\nA=\nsecondBlankSetting=`,
  };
  const check = await upfront(["check", "settings.ts", "--dotenv", ".env"], files);
  assertStringIncludes(check.stderr, "secondBlankSetting is not declared");
  const flags = await upfront(
    ["permissions", "settings.ts", "--dotenv", ".env", "--export-env"],
    files,
  );
  assertEquals([check.code, flags.code], [0, 0]);
  assertHidden(check.stdout + check.stderr + flags.stdout);
});

Deno.test("a secret's example is left out where it may be the real value", () => {
  const exampleOf = (example: string, V?: string) => {
    const { issues } = run(env.text("V", { secret: true, minLength: 99, example }), { V });
    assert(issues.length > 0);
    return issues[0]?.example;
  };
  assertEquals(exampleOf("plum-tree", "plum-tree"), undefined);
  assertEquals(exampleOf("plum-tree", '"plum-tree"'), undefined);
  assertEquals(exampleOf(RANDOM), undefined);
  assertEquals(exampleOf("sk_test_...", "plum-tree"), "sk_test_...");
});

/** What `check` shows for OTHER, beside a secret that has an alias. */
async function shownBeside(source: Record<string, string>) {
  const settings = `import { env } from "${urlOf("mod.ts")}";
    export default [env.text("A", { secret: true, aliases: ["OLD"] }), env.text("OTHER")];`;
  const { stdout } = await upfront(["check", "settings.ts"], { "settings.ts": settings }, source);
  return /OTHER +(.*?) +environment/.exec(stdout)?.[1] ?? stdout;
}

Deno.test("a short secret is masked inside a word, unless it has only letters", async () => {
  assertEquals(
    await shownBeside({ A: "hunter2", OTHER: "mysqldump -phunter2" }),
    "mysqldump -p********",
  );
  assertEquals(await shownBeside({ A: "hunter2", OTHER: "u%3Ahunter2%40h" }), "u%3A********%40h");
  assertEquals(await shownBeside({ A: "test", OTHER: "latest" }), "latest");
});

Deno.test("the value of a secret's alias is masked even where the alias lost", async () => {
  assertEquals(
    await shownBeside({ A: "new-plum", OLD: "old-pear", OTHER: "was old-pear" }),
    "was ********",
  );
});

Deno.test("a long run of token prefixes is masked", async () => {
  assertEquals(await shownBeside({ A: "plum", OTHER: "sk_".repeat(100) }), "********");
});
