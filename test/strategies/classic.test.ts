import { bits } from "chiasma";
import { sum } from "../support/operators.js";
import { strategyContract } from "./contract.js";

strategyContract("the classic GA", {
  preset: { crossoverRate: 0.8 },
  encoding: bits(200),
  cost: sum,
  evaluations: 600,
});
