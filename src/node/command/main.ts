#!/usr/bin/env node
import { createRequire } from "node:module";
import { messageOf } from "../../support/validate.js";
import { HELP, type RouteArguments, readArguments } from "./arguments.js";
import { readJob, route } from "./route.js";

const EXIT = { success: 0, failure: 1, misuse: 2 };

function print(text: string): number {
  console.log(text);
  return EXIT.success;
}

function misuse(cause: string): number {
  console.error(
    `chiasma: ${cause}\nUsage: chiasma route FILE [options]. For the options, run "chiasma --help".`,
  );
  return EXIT.misuse;
}

async function main([command, ...rest]: string[]): Promise<number> {
  if (["--help", "-h", "help"].includes(command)) return print(HELP);
  if (["--version", "-v"].includes(command))
    return print(createRequire(import.meta.url)("chiasma/package.json").version);
  if (command !== "route")
    return misuse(command === undefined ? "no command was given." : `unknown command "${command}".`);
  let request: RouteArguments;
  try {
    request = readArguments(rest);
  } catch (error) {
    return misuse(messageOf(error));
  }
  const { file, columns, help } = request;
  if (help) return print(HELP);
  if (file === undefined) return misuse("no file was given.");
  try {
    return (await route(readJob(file, columns), request)) ? EXIT.success : EXIT.failure;
  } catch (error) {
    console.error(`${file}: ${messageOf(error)}`);
    return EXIT.failure;
  }
}

// When the output is piped to a reader that has left, as `head` does, the files are still wanted.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.exitCode = await main(process.argv.slice(2));
