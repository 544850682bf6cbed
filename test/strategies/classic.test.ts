import * as c from "chiasma";
import { expect, it, vi } from "vitest";
import { sum } from "../support/operators.js";
import { strategyContract } from "./contract.js";

strategyContract("the classic GA", {
  preset: { crossoverRate: 0.8 },
  encoding: c.bits(200),
  cost: sum,
  evaluations: 600,
});

it("uses the selection that a scaling carries, unless the run names one", () => {
  const selection = vi.fn(c.rouletteSelection());
  const weigh = c.customScaling((members) => members.map(({ fitness }) => fitness));
  const scaling = Object.assign(weigh, { selection });
  const options = { encoding: c.bits(30), maximize: sum, scaling, stop: { generations: 2 }, seed: 1 };
  c.evolve({ ...options, selection: c.tournamentSelection() });
  expect(selection).not.toHaveBeenCalled();
  c.evolve(options);
  expect(selection).toHaveBeenCalled();
});
