// A server in the form that Deno Deploy runs: settings are loaded once, before `Deno.serve`.
//
//   SIGNING_KEY=0123456789abcdef deno task deno run --allow-env --allow-net examples/server.ts
import { env, parse, schema as s, type validate } from "@upfront/core";

const config = env.loadOrExit({
  hostname: env.host("HOST", { default: "0.0.0.0" }),
  port: env.port("PORT", { default: 8000 }),
  signingKey: env.text("SIGNING_KEY", { secret: true, minLength: 16 }),
  adminToken: env.text("ADMIN_TOKEN", { secret: true, optional: true }),
  admission: env.variant("ADMISSION", {
    open: {},
    waitlist: { opens: env.text("OPENING_DAY", { example: "1 March" }) },
  }, { default: "open" }),
});

const longText = s.check(s.string(), (it) => it.length >= 10, "needs at least 10 characters");
const password = s.check(longText, (it) => /\d/.test(it), "needs a digit");
const signUp = s.form(s.object({ email: s.email(), password, age: s.int({ min: 18 }) }));

const encoder = new TextEncoder();
const key = await crypto.subtle.importKey(
  "raw",
  encoder.encode(config.signingKey.reveal()),
  { name: "HMAC", hash: "SHA-256" },
  false,
  ["sign"],
);

function escape(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function page(body: string, status = 200): Response {
  const headers = { "content-type": "text/html; charset=utf-8" };
  return new Response(`<!doctype html><title>Sign up</title>\n${body}\n`, { status, headers });
}

function form(
  typed: Record<string, unknown>,
  errors: readonly validate.FieldError<string>[],
): string {
  const rows = ["email", "password", "age"].map((name) => {
    const input = name === "password" ? 'type="password"' : `value="${escape(typed[name] ?? "")}"`;
    const notes = errors.filter(({ path }) => path[0] === name).map(({ error }) =>
      ` <em>${escape(error)}</em>`
    );
    return `<p><label>${name} <input name="${name}" ${input}></label>${notes.join("")}`;
  });
  return `<form method="post">\n${rows.join("\n")}\n<button>Sign up</button></form>`;
}

async function welcome(email: string): Promise<string> {
  const signature = await crypto.subtle.sign("HMAC", key, encoder.encode(email));
  const code = new DataView(signature).getUint32(0).toString(16);
  const { admission } = config;
  const when = admission.kind === "waitlist" ? ` We open on ${escape(admission.opens)}.` : "";
  return `<p>Welcome, ${escape(email)}. Your code is ${code}.${when}`;
}

/** Never compare with `Bearer ${config.adminToken}`, which is the mask and not the token. */
function admin(request: Request): Response {
  const token = request.headers.get("authorization")?.match(/^Bearer (.+)$/)?.[1];
  if (!env.secretEquals(config.adminToken, token)) return page("<p>The token is wrong.", 401);
  return page(`<p>Admission is ${config.admission.kind}.`);
}

Deno.serve({ hostname: config.hostname, port: config.port }, async (request) => {
  const pathname = URL.parse(request.url)?.pathname;
  if (pathname === "/admin") return admin(request);
  if (pathname !== "/") return page("<p>There is no such page.", 404);
  if (request.method !== "POST") return page(form({}, []));
  const body = await parse.body(request, { accept: "form" });
  if (!body.ok) return page(`<p>${escape(body.error[0])}`, parse.status(body.error));
  const typed = body.value as Record<string, unknown>; // A form is always an object.
  const result = signUp(typed);
  return result.ok ? page(await welcome(result.value.email)) : page(form(typed, result.error), 422);
});
