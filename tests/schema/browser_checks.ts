// Schemas in Chromium: deno task test:browser
import { assertEquals } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";
import { browserTest, launchChromium } from "../support/chromium.ts";
import { bundled } from "../support/process.ts";

const edit = s.form(s.partial({
  avatar: s.nullable(s.file()),
  nick: s.nullable(s.text()),
  bio: s.string({ maxLength: 5 }),
  isPublic: s.boolean(),
  untouched: s.boolean(),
  topics: s.list(s.oneOf(["figs", "plums"])),
  links: s.list(s.object({ url: s.url(), isShown: s.boolean() }), { maxLength: 1 }),
}, { strict: true }));

const PROFILE = `
  <input type=file name=avatar> <input name=nick value=mia>
  <textarea name=bio maxlength=5></textarea>
  <input type=hidden name=isPublic value=0> <input type=checkbox name=isPublic checked>
  <input type=checkbox name=untouched>
  <input type=hidden name=topics> <input type=checkbox name=topics value=figs checked>
  <input name=links.0.url> <input type=checkbox name=links.0.isShown>
  <input name=links.1.url> <input type=checkbox name=links.1.isShown>
  <button>Save</button>`;

browserTest("a profile edit changes what the visitor changed, and nothing else", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      if (request.method === "POST") {
        return Response.json(validate.andThen(await parse.body(request), edit));
      }
      const enctype = new URL(request.url).pathname.slice(1);
      const html = `<!doctype html><form method=post enctype="${enctype}">${PROFILE}</form>`;
      return new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
    },
  );
  await using browser = await launchChromium();
  for (const enctype of ["multipart/form-data", "application/x-www-form-urlencoded"]) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/${enctype}`);
    await page.fill("[name=nick]", "");
    await page.locator("[name=bio]").pressSequentially("a\nb\ncdef");
    for (const name of ["isPublic", "topics"]) await page.uncheck(`[type=checkbox][name=${name}]`);
    await page.fill('[name="links.1.url"]', " https://example.com ");
    const [response] = await Promise.all([page.waitForNavigation(), page.click("button")]);
    const links = [{ url: "https://example.com", isShown: false }];
    assertEquals(await response!.json(), {
      ok: true,
      value: { nick: null, bio: "a\nb\nc", isPublic: false, topics: [], links },
    });
  }
});

browserTest(
  "under a Content-Security-Policy, compile() tries once, and then reads plainly",
  async () => {
    const script = await bundled(`
    let violations = 0;
    document.addEventListener("securitypolicyviolation", () => violations++);
    const row = schema.object({ id: schema.int() });
    const order = schema.compile(schema.object({ rows: schema.list(row) }));
    const results = [order({ rows: [{ id: 1, x: 2 }] }), order({ rows: [{}] })];
    globalThis.report = () => ({ results, violations });`);
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      (request) => {
        if (request.url.endsWith(".js")) {
          return new Response(script, { headers: { "content-type": "text/javascript" } });
        }
        return new Response('<!doctype html><script type="module" src="main.js"></script>', {
          headers: { "content-type": "text/html", "content-security-policy": "script-src 'self'" },
        });
      },
    );
    await using browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/`, { waitUntil: "networkidle" });
    assertEquals(await page.evaluate("report()"), {
      results: [
        validate.succeed({ rows: [{ id: 1 }] }),
        fp.err([{ path: ["rows", 0, "id"], error: "is required" }]),
      ],
      violations: 1,
    });
  },
);
