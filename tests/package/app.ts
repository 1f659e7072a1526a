// The files of a project that uses the npm package.
import { blockWith } from "../support/pages.ts";

import manifest from "../../deno.json" with { type: "json" };

/** `parse.text` needs `isWellFormed`, and `schema` knows a query and headers by their class, so each runtime runs this. */
const TRY_TEXT = `if (!parse.text("é").ok || parse.text("\\ud800").ok) throw new Error("text");
  const paging = schema.params({ size: schema.optional(schema.int(), 1), ids: schema.list(schema.int()) });
  const isRead = paging(new URLSearchParams("ids[]=7")).ok && schema.toJsonSchema(paging).type === "object";
  const tagged = schema.headers({ "X-Tag": schema.text() });
  if (!isRead || typeof Headers === "function" && !tagged(new Headers({ "x-tag": "a" })).ok) throw new Error("schema");`;

export const APP = {
  "package.json": '{ "type": "module", "private": true }',
  ".env": "SEED=AQID\n",
  "settings.js": `import { env, parse, schema } from "@upfront/core";
    import { base64, hex } from "@upfront/core/encoding";
    ${TRY_TEXT}
    export default {
      port: env.port("PORT"),
      seed: base64("SEED", { secret: true }),
      tag: hex("TAG", { default: new Uint8Array([255]) }),
    };`,
  "main.js": `import { env } from "@upfront/core";
    import "@upfront/core/cli"; import "@upfront/core/dotenv"; import "@upfront/core/generate";
    import settings from "./settings.js";
    const { port, seed } = env.loadOrExit(settings, { files: [".env", "none"] });
    console.log(port + " " + seed.toString() + " " + seed.reveal());`,
  "types.ts": `import { env, type Secret } from "@upfront/core";
    import { hex } from "@upfront/core/encoding";
    const config = env.loadOrExit({
      level: env.oneOf("LEVEL", ["debug", "info"], { optional: true }),
      db: { key: hex("KEY", { secret: true }) },
    });
    type Expected = { level: "debug" | "info" | undefined; db: { key: Secret<Uint8Array<ArrayBuffer>> } };
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    export const same: Same<typeof config, Expected> = true;
    // @ts-expect-error: a default of the wrong type
    env.int("N", { default: "1" });`,
  "worker.js": `import { env, schema } from "@upfront/core";
    import settings from "./settings.js";
    const declare = () => schema.compile(schema.object({ a: schema.object({ b: schema.int() }) }));
    const atStart = declare();
    export default { test(_, bindings) {
      try { new Function(""); } catch (error) { console.log("generating code: " + error.name); }
      const sent = [{ a: { b: 1 } }, { a: {} }];
      console.log("compiled " + [atStart, declare()].flatMap((it) => sent.map((one) => it(one).ok)));
      const { port, seed } = env.loadOrThrow(settings, { source: bindings, files: [".env"] });
      console.log("loaded " + port + " " + seed.toString() + " " + seed.reveal());
      console.log("read " + JSON.stringify(env.loadOrThrow([env.json("O"), env.list("L")], { source: bindings })));
      console.log("without a source " + env.load(env.port("PORT")).ok);
      try { env.loadOrExit(env.int("UNSET")); } catch (error) { console.log("threw " + error.name); }
    } };`,
  "thread.js": `import { isMainThread, Worker } from "node:worker_threads";
    import { env } from "@upfront/core";
    if (isMainThread) new Worker(new URL(import.meta.url)); else env.loadOrExit(env.int("UNSET"));`,
  "exporting.js": `import { env } from "@upfront/core";
    import settings from "./run_settings.mjs";
    delete process.env.PORT;
    env.loadOrExit(settings, { files: ["run.env"], export: true });
    console.log(["PORT", "EXTRA", "KEPT", "WORKERS"].map((name) => process.env[name]).join("|"));`,
  "same.js": `import * as core from "@upfront/core";
    import * as env from "@upfront/core/env";
    console.log(core.env.EnvError === env.EnvError, core.env.secretEquals === env.secretEquals);`,
  "names.js": `const names = {};
    for (const entry of ${JSON.stringify(Object.keys(manifest.exports))}) {
      names[entry] = Object.keys(await import("@upfront/core" + entry.slice(1)));
    }
    console.log(JSON.stringify(names));`,
  "small.js": 'export { succeed } from "@upfront/core/validate";',
  "typed.ts": `import { env } from "@upfront/core";
    export default { port: env.port("PORT") } satisfies env.Shape;`,
  "options.env": "PORT=80\nNODE_OPTIONS=--require ./planted.cjs\n",
  "planted.cjs": 'console.log("planted");',
  "vitest.spec.js": `import { expect, test } from "vitest";
    import { env } from "@upfront/core";
    const load = (V) => env.loadOrThrow({ key: env.text("V", { secret: true }) }, { source: { V } });
    test("secrets compare by value", () => {
      expect(load("a")).toStrictEqual(load("a"));
      expect(load("a")).not.toEqual(load("b"));
    });`,
  "common/package.json": "{}",
  "common/jest.test.js": `const { env } = require("@upfront/core");
    const { hex } = require("@upfront/core/encoding");
    const { toPermissions } = require("@upfront/core/generate");
    test("loads", () => {
      expect(env.loadOrThrow([env.port("P"), hex("P")], { source: { P: "10" } })).toEqual([10, Uint8Array.of(16)]);
      expect(env.loadOrThrow(env.text("SEED"), { files: ["../.env"] })).toBe("AQID");
      expect(toPermissions(env.port("P"))).toBe("--allow-env=P");
    });`,
  "common/main.ts": `import { env } from "@upfront/core";
    import { parse } from "@upfront/core/dotenv";
    const port: number = env.loadOrThrow(env.port("P"), { source: { P: "80" } });
    console.log(port + " " + parse("A=1").ok);`,
  "page.js": `import { env } from "@upfront/core";
    import { toMarkdown } from "@upfront/core/generate";
    import settings from "./settings.js";
    show(env.loadOrThrow(settings, { source: new URLSearchParams("PORT=80&SEED=AQID") }).port);
    show(env.load(settings, { files: [".env"] }).error.length + toMarkdown(settings).slice(0, 10));`,
  "browser.cjs": `require("vm").runInNewContext(require("fs").readFileSync("page.out.js", "utf8"),
    { show: (it) => console.log(String(it)), URL, URLSearchParams, TextDecoder, TextEncoder });`,
};

export const ESLINT_APP = {
  "package.json": '{ "type": "module", "private": true }',
  "eslint.config.js": blockWith("docs/lint.md", "plugins: { upfront }"),
};

export const workerdConfig = (compatibility: string) =>
  `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(name = "main", worker = (
    modules = [(name = "worker", esModule = embed "worker.out.js")],
    ${compatibility},
    bindings = [
      (name = "PORT", text = "80"), (name = "SEED", text = "AQID"),
      (name = "O", json = "{\\"a\\":1}"), (name = "L", json = "[\\"a\\"]"),
    ],
  ))]);`;

/** A Deno project beside a clone, with its own import map. */
export const DENO_APP = {
  "app/deno.json": JSON.stringify({
    imports: { "@upfront/core": "../upfront/mod.ts", "@/": "./src/" },
    tasks: { upfront: "deno run -c deno.json -R -E --allow-run ../upfront/cli.ts" },
  }),
  "app/.env": "PORT=80\n",
  "app/src/name.ts": 'export const NAME = "PORT";',
  "app/settings.ts": `import { env, parse, schema } from "@upfront/core";
    import { NAME } from "@/name.ts";
    ${TRY_TEXT}
    export default { port: env.port(NAME) };`,
  "app/main.ts": `import { env } from "@upfront/core";
    import settings from "./settings.ts";
    console.log(JSON.stringify(env.loadOrExit(settings, { files: [".env"] })));`,
};
