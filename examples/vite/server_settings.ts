// What only the server may know. The page never imports this module.
import { env } from "@upfront/core";

export default {
  port: env.port("SERVER_PORT", { default: 5173 }),
  database: env.url("DATABASE_URL", { secret: true }),
};
