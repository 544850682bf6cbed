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
