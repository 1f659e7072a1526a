import { assertEquals } from "@std/assert";
import { env } from "@upfront/core";
import * as fc from "fast-check";
import { run, withFiles } from "../support/load.ts";
import { FAILS, models, opened, setups, shapeOf, valueOf, written } from "../support/model.ts";
import { folder } from "../support/process.ts";
import { holds } from "../support/property.ts";

Deno.test("any name in a higher source beats every name in a lower one", () => {
  const url = env.url("DATABASE_URL", { aliases: ["PG_URL"] });
  const local = "DATABASE_URL=db://local";
  const live = withFiles(url, [local], { PG_URL: "db://live" });
  assertEquals([live.value, live.warned], ["db://live", ["rule DATABASE_URL"]]);
  assertEquals(withFiles(url, [local, "PG_URL=db://later"]).value, "db://later");
  assertEquals(withFiles(url, [`${local}\nPG_URL=db://old`]).value, "db://local");
  assertEquals(withFiles(url, ["DATABASE_URL=a#b"], { PG_URL: "db://live" }).value, "db://live");
});

Deno.test("NAME and NAME_FILE conflict only within one source", () => {
  using dir = folder({ pw: "mounted\n", empty: "" });
  const password = env.string("PASSWORD", { file: true });
  const pointer = `PASSWORD_FILE='${dir.at("pw")}'`;
  const load = (texts: string[], source = {}) => withFiles(password, texts, source);
  assertEquals(load(["PASSWORD=local"], { PASSWORD_FILE: dir.at("pw") }).value, "mounted");
  assertEquals(load(["PASSWORD=local"], { PASSWORD_FILE: dir.at("empty") }).value, "local");
  assertEquals(load(["PASSWORD_FILE=./none"], { PASSWORD: "live" }).value, "live");
  assertEquals(load(["PASSWORD=local", pointer]).value, "mounted");
  assertEquals(load([`PASSWORD=local\n${pointer}`]).found, ["invalid PASSWORD 1:1"]);
});

Deno.test("an empty value that is allowed switches an optional setting off", () => {
  const options = { optional: true, allowEmpty: true } as const;
  const shape = [
    env.url("U", options),
    env.int("U", { ...options, secret: true }),
    env.string("U", { ...options, minLength: 1 }),
    env.string("U", options),
    env.list("U", options),
  ];
  assertEquals(withFiles(shape, ["U=db://a", "U="]).value, [
    undefined,
    undefined,
    undefined,
    "",
    [],
  ]);
  assertEquals(withFiles(env.url("U", { allowEmpty: true }), ["U=db://a", "U="]).found, [
    "invalid U 2:1",
  ]);
});

Deno.test("for any shape and sources, load() returns what the rules of precedence require", async () => {
  using dir = folder();
  const seen = { values: 0, failures: 0 };
  await holds(fc.tuple(models, setups), ([model, setup]) => {
    const { source, files } = written(setup, dir.path);
    const result = run(shapeOf(model), source, { files, mode: setup.mode });
    const actual = result.issues.length > 0 ? FAILS : opened(result.value);
    assertEquals(actual, valueOf(model, setup));
    seen[actual === FAILS ? "failures" : "values"]++;
  }, 2500);
  assertEquals([seen.values > 300, seen.failures > 300], [true, true], JSON.stringify(seen));
});
