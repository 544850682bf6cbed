// Compiles and runs programs in a user's project.
import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { ROOT } from "../support/packed.js";

/** Runs a program to its end, and never rejects. `status` is 0, an exit code, or the signal that ended it. */
export function execute(command, args, options) {
  return new Promise((resolve) => {
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.end();
  });
}

/** What tsc prints about the files that `include` matches: nothing, if they compile. */
export async function compile(
  project,
  include,
  options = {},
  tsc = join(ROOT, "node_modules/typescript/bin/tsc"),
) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    ...options,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, include }));
  const { status, stdout, stderr } = await execute(process.execPath, [tsc], { cwd: project });
  return stdout + stderr || (status === 0 ? "" : `tsc ended with ${status}`);
}

/** Gives a project Node's types, and returns the compiler options that use them. */
export function withNodeTypes(project) {
  mkdirSync(join(project, "types"));
  symlinkSync(join(ROOT, "node_modules/@types/node"), join(project, "types/node"));
  return { lib: ["es2023", "dom", "dom.iterable"], typeRoots: ["types"], types: ["node"] };
}

/** Each sample has a folder of its own, for the files that it writes. */
const pathOf = (project, name, ending) => join(project, "samples", name, `sample.${ending}`);

export function writeSample(project, name, code) {
  mkdirSync(dirname(pathOf(project, name, "ts")), { recursive: true });
  writeFileSync(join(project, "samples/package.json"), JSON.stringify({ type: "module" }));
  writeFileSync(pathOf(project, name, "ts"), code);
  writeFileSync(pathOf(project, name, "mjs"), transformSync(code, { loader: "ts" }).code);
}

export function runSample(project, name) {
  const file = pathOf(project, name, "mjs");
  return execute(process.execPath, [file], { cwd: dirname(file), timeout: 55_000 });
}
