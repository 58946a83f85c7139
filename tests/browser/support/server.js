// A plain file server on loopback, as unhelpful as an intranet's: it does not know the type of wasm.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * `folders` maps a path prefix to a folder, and `pages` a path to its text. Both may be changed while it runs.
 * @param {Partial<Record<"folders" | "pages" | "headers", Record<string, string>>>} [options]
 */
export async function serve({ folders = { "/": "dist" }, pages = {}, headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url ?? "/", "http://localhost").pathname).replace(/\/$/, "/index.html");
    const prefix = Object.keys(folders).findLast((candidate) => path.startsWith(candidate)) ?? "";
    try {
      const body = pages[path] ?? (await readFile(join(folders[prefix], path.slice(prefix.length))));
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream", ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}`, folders, pages, stop };
}
