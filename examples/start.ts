// A service's settings, loaded from a good environment and then from a broken one, and then a refused
// request. A real program leaves out `source`, and calls `env.loadOrExit(settings)`.
import { env, parse, schema as s, validate } from "@upfront/core";
import settings from "./service_settings.ts";

const config = env.loadOrThrow(settings, {
  source: {
    DATABASE_URL: "postgres://shop:not-a-real-password@db.example/shop",
    API_KEY: "not-a-real-key",
    ALLOWED_ORIGINS: "https://shop.example, https://admin.shop.example",
    STORAGE: "s3",
    S3_BUCKET: "product-photos",
  },
});
console.log("A good environment gives a typed config:\n");
console.log(config);

const notes: env.Issue[] = [];
const broken = env.load(settings, {
  source: {
    PORT: "80a",
    DATABSE_URL: "postgres://shop:not-a-real-password@db.example/shop",
    DB_TIMEOUT: "30",
    API_KEY: "",
    ALLOWED_ORIGINS: "https://https://shop.example",
    STORAGE: "s3",
  },
  onWarning: (note) => notes.push(note),
});
console.log("\nA broken one gives one report:\n");
if (!broken.ok) console.log(env.formatIssues(broken.error));
for (const { name, message } of notes) console.log(`\nNote: ${name} ${message}`);

const body = new URLSearchParams("email=mia&count=0");
const order = validate.andThen(
  await parse.body(new Request("http://localhost", { method: "POST", body })),
  s.form(s.object({ email: s.email(), count: s.int({ min: 1 }) })),
);
console.log(`\nA request with the body ${body} is refused, with every error:\n`);
if (!order.ok) console.log(parse.status(order.error), validate.byField(order.error));
