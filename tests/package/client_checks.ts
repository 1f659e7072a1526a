// Libraries that take a Standard Schema, from npm. They are large, and hono-openapi needs Hono 4, so
// they have a project of their own, and run with the package tests: deno task test:package
import { assertEquals } from "@std/assert";
import { assertPageRuns, blockWith } from "../support/pages.ts";
import { command, CONFIG, folder, urlOf } from "../support/process.ts";

const PAGE = "docs/json-schema.md";
const PACKAGES = [
  "@anthropic-ai/sdk@1.25.0",
  "@modelcontextprotocol/client@2.6.0",
  "@modelcontextprotocol/server@2.6.0",
  "@nestjs/common@12.7.2",
  "@nestjs/core@12.7.0",
  "@nestjs/platform-express@12.6.3",
  "@nestjs/swagger@12.1.3",
  "@seriousme/openapi-schema-validator@2.11.0",
  "@trpc/server@11.25.2",
  "ai@7.1.5",
  "ajv@8.20.0",
  "hono-openapi@1.6.0",
  "hono@4.13.28",
  "openapi-typescript@7.13.0",
  "reflect-metadata@0.2.2",
  "rxjs@7.8.2",
  "typescript@5.9.3",
];

const AI_TOOL = `
  import { schema as s } from "@upfront/core";
  import { tool } from "ai";

  export const forecast = tool({
    inputSchema: s.object({ city: s.text({ description: "In English" }) }),
    execute: ({ city }) => "Sun in " + city,
  });`;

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
  server.registerTool("visit", { inputSchema: s.meta(s.object({ city: s.text() }), { name: "Visit" }) }, ({ city }) => (
    { content: [{ type: "text", text: "Off to " + city }] }
  ));
  await Promise.all([server.connect(theirs), client.connect(ours)]);
  const { tools } = await client.listTools();
  assert.deepEqual(
    tools.map(({ name, inputSchema }) => [name, inputSchema.type, Object.keys(inputSchema.properties ?? {})]),
    [["forecast", "object", ["city", "days"]], ["act", "object", ["do", "km"]], ["visit", "object", ["city"]]],
  );
  const call = async (name: string, sent: Record<string, unknown>) =>
    JSON.stringify(await client.callTool({ name, arguments: sent }));
  assert.match(await call("forecast", { city: " Oslo" }), /1 days of sun in Oslo/);
  assert.match(await call("visit", { city: "Oslo" }), /Off to Oslo/);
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
  assert.deepEqual([action.type, new Ajv().validate(action, { do: "walk", km: 2 })], ["object", true]);
  const named = await asSchema(s.meta(s.object({ km: s.number() }), { name: "Walk" })).jsonSchema;
  assert.deepEqual([named.type, named.$ref, new Ajv().validate(named, { km: 2 })], ["object", undefined, true]);`;

const ANTHROPIC = `
  import { betaStandardSchemaOutputFormat } from "@anthropic-ai/sdk/helpers/beta/standard-schema";
  import { Ajv2020 } from "ajv/dist/2020.js";

  const format = betaStandardSchemaOutputFormat(s.variant("do", { rest: {}, walk: { km: s.number() } }));
  const accepts = new Ajv2020().compile(format.schema);
  assert.deepEqual([{ do: "walk", km: 2 }, { do: "walk" }, {}].map((it) => accepts(it)), [true, false, false]);
  assert.deepEqual(format.parse('{"do":"rest"}'), { do: "rest" });`;

const NEST = `
  import "reflect-metadata";
  import "@nestjs/platform-express";
  import { Body, Controller, Module, Post, Query } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { ApiResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
  import { Validator } from "@seriousme/openapi-schema-validator";

  const address = s.meta(s.object({ city: s.text() }), { name: "Address" });
  const user = s.meta(s.object({
    role: s.optional(s.oneOf(["admin", "guest", null]), "guest"),
    home: s.nullable(address),
    work: s.meta(address, { deprecated: true }),
    score: s.meta(s.number({ above: 0 }), { examples: [1] }),
    at: s.tuple([s.number(), s.number()]),
    by: s.variant("kind", { card: {}, other: {} }, { otherwise: "other" }),
    stock: s.record(s.int(), { key: s.int() }),
  }), { name: "User" });

  @Controller()
  class Users {
    @Post("users")
    @ApiResponse({ status: 201, standardSchema: user })
    create(@Body({ schema: user }) body: unknown, @Query({ schema: s.params({ dry: s.boolean() }) }) _: unknown) {
      return body;
    }
  }
  @Module({ controllers: [Users] })
  class App {}

  const app = await NestFactory.create(App, { logger: ["warn", "error"] });
  const document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
  assert.deepEqual([document.openapi, await new Validator().validate(document)], ["3.0.0", { valid: true }]);
  const { parameters, requestBody, responses } = document.paths["/users"].post;
  assert.deepEqual(parameters.map((it: { name: string }) => it.name), ["dry"]);
  assert.deepEqual(
    [requestBody, responses[201]].map(({ content }) => content["application/json"].schema),
    ["User", "UserOutput"].map((name) => ({ $ref: "#/components/schemas/" + name })),
  );
  const { User, UserOutput, ...others } = document.components.schemas;
  assert.deepEqual([User, UserOutput].map(({ required }) => required.includes("role")), [false, true]);
  assert.deepEqual(Object.keys(others), ["Address"]);
  await app.close();`;

/** Writes client.ts, which CLIENT then uses. */
const GENERATOR = `
  import { Hono } from "hono";
  import { describeRoute, generateSpecs, resolver, validator } from "hono-openapi";
  import openapiTS, { astToString } from "openapi-typescript";

  const user = s.meta(s.object({
    email: s.andThen(s.map(s.email(), (it) => it.toLowerCase()), s.string()),
    nick: s.meta(s.text(), { title: "Nickname", examples: ["mia"], deprecated: true }),
  }), { name: "User", description: "A customer" });
  const content = { "application/json": { schema: resolver(user, { io: "output" }) } };
  const app = new Hono().post(
    "/pay",
    describeRoute({ responses: { 200: { description: "Who paid", content } } }),
    validator("json", s.variant("by", { card: { number: s.text() }, cash: {} })),
    (c) => c.json({}),
  );
  const document = JSON.parse(JSON.stringify(await generateSpecs(app)));
  assert.equal(document.paths["/pay"].post.responses[200].content["application/json"].schema.$ref, "#/components/schemas/User");
  const client = astToString(await openapiTS(document));
  assert.match(client, /@description A customer \\*\\/\\s+User: [^]*Nickname[^]*@deprecated[^]*@example mia/);
  Deno.writeTextFileSync("client.ts", client);`;

const CLIENT = `
  import type { paths } from "./client.ts";

  type Pay = paths["/pay"]["post"];
  type Payment = NonNullable<Pay["requestBody"]>["content"]["application/json"];
  const numberOf = (it: Payment): string => it.by === "card" ? it.number : "";
  // @ts-expect-error: it is neither case
  numberOf({});
  // @ts-expect-error: a card has a number
  numberOf({ by: "card" });
  const emailOf = (it: Pay["responses"][200]["content"]["application/json"]): string => it.email;
  assert.deepEqual([numberOf({ by: "card", number: "4" }), emailOf({ email: "a", nick: "b" })], ["4", "a"]);`;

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
  const programs = {
    "hono-openapi": OPENAPI,
    MCP,
    "the AI SDK": AI,
    tRPC: TRPC,
    "Anthropic's SDK": ANTHROPIC,
    NestJS: NEST,
    "openapi-typescript": GENERATOR,
    "a generated client": CLIENT,
  };
  using dir = folder({
    "deno.json": JSON.stringify({
      imports: { ...imports, "@upfront/core": urlOf("mod.ts") },
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    }),
    "server.ts": blockWith(PAGE, "registerTool"),
    "upload.ts": blockWith("docs/requests.md", "// upload.ts"),
    "send_upload.ts": `import { app } from "./upload.ts";
      const body = new FormData();
      body.set("photo", new File([Uint8Array.of(255, 0, 137)], "a.png"));
      const response = await app.request("/", { method: "POST", body });
      console.log(new Uint8Array(await response.arrayBuffer()).join());`,
    "tool.ts": AI_TOOL,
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
      const args = ["run", "-q", "--check", "-R", "-E", "-S", "--allow-write=client.ts", "main.ts"];
      const options = { cwd: dir.path, env: { NO_COLOR: "1" } };
      assertEquals(await command(Deno.execPath(), args, options), {
        code: 0,
        stdout: "",
        stderr: "",
      });
    });
  }
});
