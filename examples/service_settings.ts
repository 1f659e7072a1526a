// One declaration for the loader, the CLI and the generators.
import { env, parse } from "@upfront/core";

export default {
  port: env.port("PORT", { default: 8000 }),
  logLevel: env.oneOf("LOG_LEVEL", ["debug", "info", "warn"], { default: "info" }),
  db: {
    url: env.url("DATABASE_URL", { secret: true, description: "Postgres connection string" }),
    timeout: env.duration("DB_TIMEOUT", { default: 5000 }),
  },
  apiKey: env.text("API_KEY", { secret: true }),
  origins: env.list("ALLOWED_ORIGINS", { of: parse.url, default: [] }),
  storage: env.variant("STORAGE", {
    s3: { bucket: env.text("S3_BUCKET", { example: "product-photos" }) },
    disk: { path: env.text("DISK_PATH", { default: "./uploads" }) },
  }, { default: "disk", description: "Where uploads are kept" }),
};
