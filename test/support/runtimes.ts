import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { install, temporaryFolder } from "./packed.js";

const PACKAGES = {
  deno: "deno@2.9.6",
  bun: "bun@1.5.0",
  node: "node@24.21.0",
  "oldest-node": "node@20.19.0",
  "newest-node": "node@26.10.0",
};

/** What comes before a script's name. Deno may read, and has no network. */
const ARGUMENTS = {
  deno: ["run", "--quiet", "--allow-read", "--allow-env", "--allow-sys", "--node-modules-dir=manual"],
  bun: ["--no-install"],
};

/** Neither runtime looks for updates or reports crashes. */
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };

/**
 * How to start a script on one of `PACKAGES`: `execFile(command, [...args, script], { env })`. Each is
 * installed from npm once for all the test files, or once for good into the folder in CHIASMA_RUNTIMES.
 */
export function runtime(name) {
  const folder = join(process.env.CHIASMA_RUNTIMES ?? process.env.CHIASMA_SCRATCH ?? temporaryFolder(), name);
  const command = join(folder, "node_modules/.bin", PACKAGES[name].split("@")[0]);
  if (!existsSync(command)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    install(folder, [PACKAGES[name]]);
  }
  return { command, args: ARGUMENTS[name] ?? [], env };
}
