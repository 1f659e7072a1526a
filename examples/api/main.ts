// A JSON API for invoices, which a payment provider updates through a signed webhook. A real one
// would also check who is asking, and keep its invoices in a database.
//
//   WEBHOOK_SECRET=0123456789abcdef deno task deno run -E -N examples/api/main.ts
//   curl localhost:8000/invoices --json '{"email":"mia@example.com","due":"2030-01-31","lines":[{"item":"Figs","cents":250}]}'
//   curl 'localhost:8000/invoices?status=open&size=10'
import { env, fp, parse, type schema as s, validate } from "@upfront/core";
import * as rules from "./rules.ts";
import settings from "./settings.ts";

const config = env.loadOrExit(settings);

type Invoice = s.Infer<typeof rules.invoice> & {
  id: string;
  status: "open" | "paid" | "void";
  voidReason?: string;
  version: number;
};
const invoices = new Map<string, Invoice>();

const STATUS_OF = {
  "wrong host": 400,
  "wrong signature": 401,
  "not found": 404,
  "is closed": 409,
  "has changed": 412,
};

/** Every error ends here: a list from a schema, or one of the service's own. */
function refuse(error: readonly unknown[] | keyof typeof STATUS_OF): Response {
  const isOwn = typeof error === "string";
  const status = isOwn ? STATUS_OF[error] : parse.status(error);
  return Response.json({ errors: validate.byField(isOwn ? [error] : error) }, { status });
}

const tagOf = ({ version }: Invoice): string => `"${version}"`;
const readJson = (request: Request | Response) =>
  parse.body(request, { accept: "json", maxSize: config.maxBodySize });

function show(invoice: Invoice | undefined, status = 200): Response {
  if (!invoice) return refuse("not found");
  return Response.json(invoice, { status, headers: { etag: tagOf(invoice) } });
}

function save(invoice: Invoice): Invoice {
  const saved = { ...invoice, version: invoice.version + 1 };
  invoices.set(saved.id, saved);
  return saved;
}

async function create(request: Request): Promise<Response> {
  const sent = validate.andThen(await readJson(request), rules.invoice);
  if (!sent.ok) return refuse(sent.error);
  return show(save({ id: crypto.randomUUID(), ...sent.value, status: "open", version: 0 }), 201);
}

async function update(request: Request, pathGroups: unknown): Promise<Response> {
  // `fields` reports the errors of all three parts, each under its name.
  const parts = validate.fields({
    path: rules.path(pathGroups),
    headers: rules.conditions(request.headers),
    body: validate.andThen(await readJson(request), rules.changes),
  });
  if (!parts.ok) return refuse(parts.error);
  const { path, headers, body } = parts.value;
  const invoice = invoices.get(path.id);
  if (!invoice) return refuse("not found");
  if (invoice.status !== "open") return refuse("is closed");
  if (!["*", tagOf(invoice)].includes(headers["If-Match"])) return refuse("has changed");
  return show(save({ ...invoice, ...body }));
}

function search({ page, size, status, dueBefore }: s.Infer<typeof rules.search>): Response {
  const found = [...invoices.values()]
    .filter((invoice) => status === undefined || status.includes(invoice.status))
    .filter((invoice) => dueBefore === undefined || invoice.due < dueBefore);
  return Response.json({ total: found.length, items: found.slice((page - 1) * size, page * size) });
}

const secret = new TextEncoder().encode(config.webhookSecret.reveal());
const HMAC = { name: "HMAC", hash: "SHA-256" };
const key = await crypto.subtle.importKey("raw", secret, HMAC, false, ["verify"]);

async function receiveEvent(request: Request): Promise<Response> {
  const headers = rules.signed(request.headers);
  if (!headers.ok) return refuse("wrong signature");
  const bytes = await parse.bytes(request, { maxSize: config.maxBodySize });
  if (!bytes.ok) return refuse(bytes.error);
  const isSigned = await crypto.subtle.verify(HMAC, key, headers.value.Signature, bytes.value);
  if (!isSigned) return refuse("wrong signature");
  const body = await readJson(new Response(bytes.value, { headers: request.headers }));
  return fp.match(validate.andThen(body, rules.event), { ok: apply, err: refuse });
}

/** An event may come twice or late, so a status only moves on: from open to paid, and to void. */
function apply(event: s.Infer<typeof rules.event>): Response {
  if (event.type === "other") return new Response(null, { status: 204 });
  const invoice = invoices.get(event.invoice);
  if (!invoice) return refuse("not found");
  if (event.type === "paid" && invoice.status === "open") save({ ...invoice, status: "paid" });
  if (event.type === "voided" && invoice.status !== "void") {
    save({ ...invoice, status: "void", voidReason: event.reason });
  }
  return new Response(null, { status: 204 });
}

const ONE_INVOICE = new URLPattern({ pathname: "/invoices/:id" });

Deno.serve({ hostname: config.hostname, port: config.port }, (request) => {
  const url = URL.parse(request.url); // It has the Host header in it, which may be malformed.
  if (!url) return refuse("wrong host");
  const groups = ONE_INVOICE.exec(url)?.pathname.groups;
  switch (`${request.method} ${groups ? ONE_INVOICE.pathname : url.pathname}`) {
    case "GET /invoices":
      return fp.match(rules.search(url.searchParams), { ok: search, err: refuse });
    case "POST /invoices":
      return create(request);
    case "GET /invoices/:id":
      return fp.match(rules.path(groups), { ok: ({ id }) => show(invoices.get(id)), err: refuse });
    case "PATCH /invoices/:id":
      return update(request, groups);
    case "POST /webhook":
      return receiveEvent(request);
  }
  return refuse("not found");
});
