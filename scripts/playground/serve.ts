import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";

const HOST = "127.0.0.1";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page has its policy in its HTML, but a worker takes one only from a header. It runs decoders. */
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

/** Serves the files that a folder holds now, on loopback. Port 0 takes any that is free. */
export async function serve(
  folder: string,
  port: number,
): Promise<{ server: Server; url: string }> {
  const files = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name))]),
  );
  const server = createServer((request, response) => {
    const name = request.url?.slice(1).split("?")[0] || "index.html";
    const content = files.get(name);
    response.writeHead(content ? 200 : 404, {
      "Content-Type": `${MEDIA_TYPES[path.extname(name)] ?? "text/plain"}; charset=utf-8`,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      ...(name === "worker.js" && { "Content-Security-Policy": WORKER_POLICY }),
    });
    response.end(content ?? "Not found");
  });
  await once(server.listen(port, HOST), "listening");
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}/` };
}
