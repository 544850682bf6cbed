// `npm start` runs `chiasma route` from a checkout, and solves a built-in instance if it is given no file.
//   npm start -- [FILE] [--seed SEED] [--seconds LIMIT] [--help]
import { resolve } from "node:path";
import { HELP, readArguments } from "../src/node/command/arguments.js";
import { readJob, route } from "../src/node/command/route.js";
import { CHROMOSOME_OPTIMUM, chromosome } from "./support/chromosome.js";
import { orExit } from "./support/command-line.js";

const request = orExit("Usage: npm start -- [FILE] [options]", () => readArguments(process.argv.slice(2)));
const { file, columns, help } = request;

if (help) console.log(HELP.replace("chiasma route FILE", "npm start -- [FILE]"));
else {
  // npm runs its scripts in the package's folder, and notes where the user was.
  const here = process.env.INIT_CWD ?? ".";
  const job =
    file === undefined
      ? { name: chromosome.name, problem: chromosome }
      : orExit(file, () => readJob(resolve(here, file), columns));
  const out = request.out && resolve(here, request.out);
  await route(job, { ...request, out }).catch((error: Error) => {
    console.error(`${job.name}: ${error.message}`);
    process.exit(1);
  });
  if (file === undefined) console.log(`optimum: ${CHROMOSOME_OPTIMUM}, known by construction`);
}
