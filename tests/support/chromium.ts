import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { assert } from "@std/assert";
import { chromium } from "playwright-core";

function findChromium() {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const path = Deno.env.get("CHROMIUM") ??
    ["chromium", "google-chrome"].flatMap((name) => folders.map((it) => join(it, name))).find((
      it,
    ) => existsSync(it));
  assert(path, "Install Chromium, or set CHROMIUM to its path");
  return path;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });

/** Playwright leaves timers and pipes open, so the sanitizers are off. */
export function browserTest(name: string, fn: (t: Deno.TestContext) => Promise<void>) {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false, fn });
}
