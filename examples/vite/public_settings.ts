// What every visitor may read. The build writes these values into the page.
import { env } from "@upfront/core";

export default {
  title: env.text("PUBLIC_TITLE"),
  pageSize: env.int("PUBLIC_PAGE_SIZE", { default: 20, min: 1 }),
  isBeta: env.flag("PUBLIC_BETA", { default: false }),
};
