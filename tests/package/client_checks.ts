// Libraries that take a Standard Schema, from npm. They are large, and hono-openapi needs Hono 4, so
// they have a project of their own, and run with the package tests: deno task test:package
import { assertEquals } from "@std/assert";
import { assertPageRuns, blockWith } from "../support/pages.ts";
import { command, CONFIG, folder, urlOf } from "../support/process.ts";

const PAGE = "docs/json-schema.md";
const PACKAGES = [
  "@modelcontextprotocol/client@2.6.0",
  "@modelcontextprotocol/server@2.6.0",
  "@seriousme/openapi-schema-validator@2.11.0",
  "@trpc/server@11.25.2",
  "ai@7.1.5",
  "ajv@8.20.0",
  "hono-openapi@1.6.0",
  "hono@4.13.28",
];

const OPENAPI = `
  import { Validator } from "@seriousme/openapi-schema-validator";
  import { Hono } from "hono";
  import { generateSpecs, validator } from "hono-openapi";
  import { Ajv2020 } from "ajv/dist/2020.js";

  function treeOf(leaf: s.Schema<unknown>) {
    const tree: s.Schema<unknown> = s.object({ leaf, next: s.optional(s.lazy(() => tree)) });
    return tree;
  }
  const app = new Hono()
    .patch(
      "/notes/:id",
      validator("param", s.params({ id: s.int() })),
      validator("query", s.params({ tags: s.optional(s.list(s.text()), []) })),
      validator("header", s.headers({ "If-Match": s.optional(s.text()) })),
      validator("json", s.variant("kind", { at: { at: s.dateTime() }, pair: { of: s.tuple([s.int(), s.text()]) } })),
      (c) => {
        const id: number = c.req.valid("param").id;
        const body = c.req.valid("json");
        const year = body.kind === "at" ? body.at.getUTCFullYear() : 0;
        return c.json([id, c.req.valid("query").tags, c.req.valid("header")["If-Match"], year]);
      },
    )
    .post("/ints", validator("json", treeOf(s.int())), (c) => c.text(""))
    .post("/texts", validator("json", treeOf(s.text())), (c) => c.text(""));

  const response = await app.request("/notes/7?tags=a", {
    method: "PATCH",
    headers: { "content-type": "application/json", "if-match": "1" },
    body: '{"kind":"at","at":"2030-01-31T09:30:00Z"}',
  });
  assert.deepEqual(await response.json(), [7, ["a"], "1", 2030]);

  const document = JSON.parse(JSON.stringify(await generateSpecs(app)));
  assert.deepEqual([document.openapi, await new Validator().validate(document)], ["3.1.0", { valid: true }]);
  assert.deepEqual(
    document.paths["/notes/{id}"].patch.parameters.map((it: { in: string; name: string }) => it.in + " " + it.name).sort(),
    ["header If-Match", "path id", "query tags"],
  );
  for (const [path, leaf, other] of [["/ints", 1, "a"], ["/texts", "a", 1]] as const) {
    const { schema } = document.paths[path].post.requestBody.content["application/json"];
    const accepts = new Ajv2020({ strict: false }).compile({ ...schema, components: document.components });
    assert.deepEqual([leaf, other].map((it) => accepts({ leaf, next: { leaf: it } })), [true, false]);
  }`;

const MCP = `
  import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
  import { server } from "./server.ts";

  const [ours, theirs] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: "test", version: "1.0.0" });
  server.registerTool("act", { inputSchema: s.variant("do", { rest: {}, walk: { km: s.number() } }) }, (it) => (
    { content: [{ type: "text", text: it.do === "walk" ? it.km.toFixed(1) : "" }] }
  ));
  await Promise.all([server.connect(theirs), client.connect(ours)]);
  const { tools } = await client.listTools();
  assert.deepEqual(
    tools.map(({ name, inputSchema }) => [name, inputSchema.type, Object.keys(inputSchema.properties ?? {})]),
    [["forecast", "object", ["city", "days"]], ["act", "object", ["do", "km"]]],
  );
  const call = async (name: string, sent: Record<string, unknown>) =>
    JSON.stringify(await client.callTool({ name, arguments: sent }));
  assert.match(await call("forecast", { city: " Oslo" }), /1 days of sun in Oslo/);
  assert.match(await call("act", { do: "walk", km: 2 }), /"2\\.0"/);
  assert.match(await call("forecast", { days: 8 }), /city: is required.*days: expected a whole number of at most 7/);
  await client.close();`;

const AI = `
  import { asSchema } from "ai";
  import { Ajv } from "ajv";
  import { forecast } from "./tool.ts";

  const { jsonSchema, validate } = asSchema(forecast.inputSchema);
  assert.deepEqual((await jsonSchema).required, ["city"]);
  assert.deepEqual(await validate?.({ city: " Oslo" }), { success: true, value: { city: "Oslo" } });
  assert.equal((await validate?.({}))?.success, false);

  // The SDK changes the document, which must still accept each case.
  const action = await asSchema(s.variant("do", { rest: {}, walk: { km: s.number() } })).jsonSchema;
  assert.deepEqual([action.type, new Ajv().validate(action, { do: "walk", km: 2 })], ["object", true]);`;

const TRPC = `
  import { type inferRouterInputs, initTRPC } from "@trpc/server";
  import { exactly } from "${urlOf("tests/support/types.ts")}";

  const t = initTRPC.create();
  const input = s.object({ at: s.dateTime(), size: s.optional(s.int(), 20) });
  const router = t.router({
    echo: t.procedure.input(input).query(({ input }) => exactly<{ at: Date; size: number }>()(input)),
  });
  const sent: inferRouterInputs<typeof router>["echo"] = { at: "1970-01-01T00:00:00Z" };
  exactly<{ at: string; size?: number | undefined }>()(sent);
  const caller = router.createCaller({});
  assert.deepEqual(await caller.echo(sent), { at: new Date(0), size: 20 });
  await assert.rejects(caller.echo({ at: "soon" }), { code: "BAD_REQUEST" });`;

Deno.test("libraries that take a Standard Schema", async (t) => {
  const imports = Object.fromEntries(
    PACKAGES.map((it) => [it.replace(/@[^@]+$/, ""), `npm:${it}`]),
  );
  const start =
    'import assert from "node:assert/strict"; import { schema as s } from "@upfront/core";';
  const programs = { "hono-openapi": OPENAPI, MCP, "the AI SDK": AI, tRPC: TRPC };
  using dir = folder({
    "deno.json": JSON.stringify({ imports: { ...imports, "@upfront/core": urlOf("mod.ts") } }),
    "server.ts": blockWith(PAGE, "registerTool"),
    "upload.ts": blockWith("docs/requests.md", "// upload.ts"),
    "send_upload.ts": `import { app } from "./upload.ts";
      const body = new FormData();
      body.set("photo", new File([Uint8Array.of(255, 0, 137)], "a.png"));
      const response = await app.request("/", { method: "POST", body });
      console.log(new Uint8Array(await response.arrayBuffer()).join());`,
    "tool.ts": blockWith(PAGE, 'from "ai"'),
  });

  await t.step("the recipe for a body that was read keeps an upload, on Hono 4 and 5", async () => {
    for (const config of [dir.at("deno.json"), CONFIG]) {
      const args = ["run", "-q", "--check", "--config", config, "send_upload.ts"];
      assertEquals((await command(Deno.execPath(), args, { cwd: dir.path })).stdout, "255,0,137\n");
    }
  });

  await t.step(`the code of ${PAGE} compiles, and prints what the page says`, async () => {
    await assertPageRuns(PAGE, dir.at("deno.json"));
  });

  for (const [name, code] of Object.entries(programs)) {
    await t.step(`${name} takes a schema with no cast`, async () => {
      Deno.writeTextFileSync(dir.at("main.ts"), start + code);
      const args = ["run", "-q", "--check", "-R", "-E", "--allow-sys=hostname", "main.ts"];
      const options = { cwd: dir.path, env: { NO_COLOR: "1" } };
      assertEquals(await command(Deno.execPath(), args, options), {
        code: 0,
        stdout: "",
        stderr: "",
      });
    });
  }
});
