import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A new folder that goes when the tests end. */
export function temporaryFolder() {
  return mkdtempSync(join(process.env.CHIASMA_SCRATCH ?? tmpdir(), "chiasma-"));
}

/** `npm install`, tried again when a download breaks off. */
export function install(project, packages, triesLeft = 2) {
  try {
    run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...packages], project);
  } catch (error) {
    if (triesLeft === 0 || !/npm error network/.test(error.stderr)) throw error;
    install(project, packages, triesLeft - 1);
  }
}

let tarball = process.env.CHIASMA_TARBALL;

/** Builds in a copy, so that the checkout's own dist is left alone. */
function pack() {
  const copy = temporaryFolder();
  for (const name of [
    "src",
    "docs",
    "examples",
    "README.md",
    "LICENSE",
    "package.json",
    "tsconfig.json",
    "tsup.config.ts",
  ]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  run("npx", ["tsup"], copy);
  run("npm", ["pack", "--ignore-scripts"], copy);
  return join(copy, `chiasma-${manifest.version}.tgz`);
}

/**
 * A user's project outside the checkout, with the packed library installed: its folder. It has no "type", so
 * write .mjs and .cjs files there. With `peers` it also has the optional peers and tsx. `had` are packages that
 * it has installed before.
 */
export function packedProject({ peers = true, had = [] } = {}) {
  tarball ??= pack();
  const project = temporaryFolder();
  writeFileSync(join(project, "package.json"), JSON.stringify({ name: "user", private: true }));
  if (had.length > 0) install(project, ["--save-exact", "--ignore-scripts", ...had]);
  const extras = peers ? [...Object.keys(manifest.peerDependencies), "tsx"] : [];
  const pinned = extras.map((name) => `${name}@${manifest.devDependencies[name]}`);
  install(project, [tarball, ...pinned]);
  return project;
}
