// Serves the playground to this machine alone: npm run playground -- [--port PORT]
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { orExit } from "../support/command-line.js";

const HOST = "127.0.0.1";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};

const port = orExit("Usage: npm run playground -- [--port PORT]", () => {
  const { port } = parseArgs({ options: { port: { type: "string", default: "4860" } } }).values;
  if (/^\d+$/.test(port) && Number(port) < 65_536) return Number(port);
  throw new Error(`--port must be from 0 to 65535, but got "${port}".`);
});

const { outputFiles } = await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["index.html", "style.css", "page.ts", "worker.ts", "painter.ts"],
  loader: { ".html": "copy" },
  bundle: true,
  format: "esm",
  outdir: "site",
  write: false,
});
// Requests are answered from memory, so no address leads to the disk.
const site = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));

const server = createServer(({ url = "/" }, response) => {
  const path = url.split("?")[0].replace(/^\/$/, "/index.html");
  const text = site.get(path);
  const type = text === undefined ? "text/plain" : TYPES[extname(path)];
  response.writeHead(text === undefined ? 404 : 200, {
    "content-type": `${type}; charset=utf-8`,
    "cache-control": "no-store",
  });
  response.end(text ?? "Not found.\n");
});
server.on("error", ({ message }) => {
  console.error(`${message}. Choose another port, or any free one: npm run playground -- --port 0`);
  process.exit(1);
});
server.listen(port, HOST, () => {
  console.log(
    `The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C ends it).`,
  );
});
