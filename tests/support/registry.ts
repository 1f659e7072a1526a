// A registry in JSR's layout, on the loopback interface. Deno uses it when JSR_URL names it.
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import manifest from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { ROOT } from "./process.ts";

export interface Package {
  name: string;
  version: string;
  exports: Record<string, string>;
  files: Record<string, string>;
}

/** What `deno publish` uploads. It also writes each import in full, here as npm's copy of @std. */
export function published(): Package {
  const paths = [
    ...readdirSync(ROOT),
    ...readdirSync(`${ROOT}internal`, { recursive: true }).map((name) => `internal/${name}`),
  ].filter((name) => /\.ts$|^README\.md$|^LICENSE$/.test(name));
  const textOf = (path: string) =>
    Deno.readTextFileSync(ROOT + path)
      .replaceAll('from "@std/encoding/', `from "${npm.devDependencies["@std/encoding"]}/`);
  const { name, version, exports } = manifest;
  return { name, version, exports, files: Object.fromEntries(paths.map((it) => [it, textOf(it)])) };
}

function routesOf({ name, version, exports, files }: Package) {
  const entries = Object.entries(files).map(([path, text]) => [`/${path}`, text] as const);
  const checksums = entries.map(([path, text]) => [path, {
    size: new TextEncoder().encode(text).length,
    checksum: `sha256-${createHash("sha256").update(text).digest("hex")}`,
  }]);
  const [scope, short] = name.slice(1).split("/");
  const createdAt = new Date(2020, 0); // Deno does not install a version that is too young.
  const meta = { scope, name: short, latest: version, versions: { [version]: { createdAt } } };
  return [
    [`/${name}/meta.json`, JSON.stringify(meta)],
    [
      `/${name}/${version}_meta.json`,
      JSON.stringify({ manifest: Object.fromEntries(checksums), exports }),
    ],
    ...entries.map(([path, text]) => [`/${name}/${version}${path}`, text] as const),
  ] as const;
}

export function serveRegistry(packages: Package[]) {
  const routes = new Map<string, string>(packages.flatMap(routesOf));
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    const type = pathname.endsWith(".ts") ? "text/typescript" : "text/javascript";
    const body = routes.get(pathname);
    return new Response(body, { status: body ? 200 : 404, headers: { "content-type": type } });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
