import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { refuse } from "../support/validate.js";

export function toPath(owner: string, path: unknown): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path !== "string" || path === "") refuse(`${owner}: the path`, "a string or a URL", path);
  return path.startsWith("file:") ? fileURLToPath(path) : resolve(path);
}

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ENOENT";
}

/** By the byte-order mark or, with none, by the zero byte of a first character that is ASCII. */
export function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}
