// A plain file server on loopback, as unhelpful as an intranet's: it does not know the type of wasm.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * `folders` maps a path prefix to a folder, `pages` a path to its text, and `redirects` a path to another, without
 * the query. These and `headers` may be changed while it runs.
 * @param {Partial<Record<"folders" | "pages" | "redirects" | "headers", Record<string, string>>>} [options]
 */
export async function serve({ folders = { "/": "dist" }, pages = {}, redirects = {}, headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (pathname in redirects) return void response.writeHead(302, { location: redirects[pathname] }).end();
    const path = normalize(pathname).replace(/\/$/, "/index.html");
    const prefix = Object.keys(folders).findLast((candidate) => path.startsWith(candidate)) ?? "";
    try {
      const body = pages[path] ?? (await readFile(join(folders[prefix], path.slice(prefix.length))));
      const type = TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  // A test whose clean-up fails skips the rest of it, and this server must not then keep the run from ending.
  server.unref();
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}`, folders, pages, redirects, headers, stop };
}
