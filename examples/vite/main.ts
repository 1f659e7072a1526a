/// <reference lib="dom" />
// Only types are imported, so neither Upfront nor a shape is in the page.
import type { env } from "@upfront/core";
import type publicSettings from "./public_settings.ts";

/** The build puts the loaded values in its place. */
declare const __PUBLIC__: env.Infer<typeof publicSettings>;

const { title, pageSize, isBeta } = __PUBLIC__;
const heading: string = isBeta ? `${title} (beta)` : title;
document.body.textContent = `${heading}: page 2 starts at item ${pageSize + 1}`;
