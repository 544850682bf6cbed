import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bits } from "chiasma";
import { sum } from "../support/operators.js";
import { ROOT } from "../support/packed.js";
import { strategyContract } from "./contract.js";

// The strategy that docs/architecture.md shows, run as it stands there.
const [, code] = readFileSync(join(ROOT, "docs/architecture.md"), "utf8").match(
  /```ts fragment\n(import type \{ Problem[^`]+)```/,
);
const file = join(ROOT, "out/climbing.ts");
mkdirSync(join(ROOT, "out"), { recursive: true });
writeFileSync(file, code.replaceAll('from ".', 'from "../src/strategies/.'));
const { climbing } = await import(file);

strategyContract("climbing", { preset: climbing(), encoding: bits(900), cost: sum });
