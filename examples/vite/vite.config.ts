import { env } from "@upfront/core";
import publicSettings from "./public_settings.ts";
import serverSettings from "./server_settings.ts";

// One load for both shapes, so that one report has the problems of both.
const config = env.loadOrExit(
  { server: serverSettings, public: publicSettings },
  { files: [".env"] },
);

export default {
  define: { __PUBLIC__: JSON.stringify(config.public) },
  build: { modulePreload: { polyfill: false } }, // The page is one module.
  server: { port: config.server.port },
};
