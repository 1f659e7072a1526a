// The settings of a whole service, with every kind of group. To see what follows from them:
//
//   deno task deno run -RE cli.ts example examples/shop_settings.ts
import { env, parse, validate } from "@upfront/core";
import { z } from "zod";

/** The public address, or else the one that the host gives to each deployment. */
const site = env.firstOf(
  env.url("APP_URL", { protocols: ["http", "https"], example: "https://shop.example" }),
  env.map(env.host("VERCEL_URL"), (host) => `https://${host}`),
);

/** One URL, or else its parts. The primary and the replica share this shape. */
const database = env.firstOf(
  { url: env.url("URL", { secret: true }) },
  {
    host: env.host("HOST"),
    port: env.port("PORT", { default: 5432 }),
    user: env.text("USER"),
    password: env.text("PASSWORD", { secret: true, file: true }),
  },
);

const pool = env.refine(
  {
    min: env.int("POOL_MIN", { min: 0, default: 1 }),
    max: env.int("POOL_MAX", { min: 1, default: 10 }),
  },
  validate.check(({ min, max }) => min <= max, "POOL_MIN must not be above POOL_MAX"),
);

const tls = env.when(env.flag("TLS", { default: false }), {
  certificate: env.pem("TLS_CERT", { file: true }),
  key: env.pem("TLS_KEY", { secret: true, file: true }),
});

/** On once the client id is set. The label alone, which a sample file may ship, leaves it off. */
const clientId = env.text("OIDC_CLIENT_ID", { description: "Turns single sign-on on" });
const singleSignOn = env.when(env.isSet(clientId), {
  clientId,
  clientSecret: env.text("OIDC_CLIENT_SECRET", { secret: true }),
  issuer: env.url("OIDC_ISSUER", { protocols: ["https"] }),
  label: env.text("OIDC_DISPLAY_NAME", { default: "Single sign-on" }),
});

const mail = env.optional(env.prefix("SMTP_", {
  host: env.host("HOST"),
  port: env.port("PORT", { default: 587 }),
  from: env.email("FROM"),
  login: env.optional({ user: env.text("USER"), password: env.text("PASSWORD", { secret: true }) }),
}));

const storage = env.variant("STORAGE", {
  disk: { path: env.text("DISK_PATH", { default: "./uploads" }) },
  s3: {
    bucket: env.text("S3_BUCKET"),
    region: env.text("S3_REGION", { default: "eu-west-1", aliases: ["AWS_REGION"] }),
  },
}, { default: "disk", description: "Where uploads are kept" });

export default {
  site,
  port: env.port("PORT", { default: 8000 }),
  logLevel: env.oneOf("LOG_LEVEL", ["debug", "info", "warn"], {
    default: "info",
    defaultIn: { development: "debug" },
  }),
  origins: env.list("ALLOWED_ORIGINS", { of: parse.url, default: [] }),
  uploadLimit: env.size("UPLOAD_LIMIT", { default: 10_000_000 }),
  session: {
    secret: env.text("SESSION_SECRET", {
      secret: true,
      minLength: 32,
      defaultIn: { development: "only-for-development-and-never-live" },
    }),
    lifetime: env.duration("SESSION_LIFETIME", { default: 86_400_000 }),
  },
  errorReports: env.url("SENTRY_DSN", { secret: true, defaultIn: { development: undefined } }),
  database: env.prefix("DATABASE_", database),
  replica: env.optional(env.prefix("REPLICA_", database)),
  pool,
  tls,
  singleSignOn,
  mail,
  storage,
  // Schemas that the project had before, with their own defaults.
  checkout: env.schemas({
    CURRENCY: z.enum(["EUR", "GBP", "USD"]).default("EUR"),
    TAX_RATE: z.coerce.number().min(0).max(1).default(0.2).describe("As a fraction of the price"),
  }),
};
