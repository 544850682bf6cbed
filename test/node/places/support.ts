import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPlaces } from "chiasma/node";
import { temporaryFolder } from "../../support/packed.js";

const path = join(temporaryFolder(), "places");

/** The places in a file with these contents, and the warnings that reading it gave. */
export function read(contents, options = {}) {
  const warnings = [];
  writeFileSync(path, contents);
  return { ...readPlaces(path, { ...options, onWarning: (message) => warnings.push(message) }), warnings };
}

export const pointsOf = (contents, options) => read(contents, options).points.join(" ");
