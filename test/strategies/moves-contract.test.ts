import { annealing, bits, integers, linkageGa, permutation, real, record, subset, symbols } from "chiasma";
import { strategyContract } from "./contract.js";

const rugged = (genes) =>
  genes.reduce((sum, gene, i) => sum + Math.sin((gene + 1) * i * i + genes.at(i - 1)), 0);

/** A genome that only `serialize` can save. */
class Word {
  constructor(letters) {
    this.letters = letters;
  }
}
const words = {
  create: ({ random }) => new Word(Array.from({ length: 20 }, () => random.below(9))),
  move: ({ letters }, { random }) => new Word(letters.with(random.below(20), random.below(9))),
  serialize: ({ letters }) => letters,
  deserialize: (letters) => new Word(letters),
};

strategyContract("annealing()", { preset: annealing(), encoding: permutation(30), cost: rugged });
strategyContract("linkageGa()", {
  preset: linkageGa(),
  encoding: symbols(8, [0, 1, 2]),
  cost: rugged,
  evaluations: 600,
});
strategyContract("linkageGa()", {
  preset: linkageGa(),
  encoding: integers(9, { min: -3, max: 90 }),
  cost: rugged,
});
strategyContract("the plan for moves", {
  encoding: bits(16, { compact: true }),
  cost: rugged,
  evaluations: 2000,
});
strategyContract("the plan for moves", { encoding: words, cost: ({ letters }) => rugged(letters) });
strategyContract("the plan for moves", {
  encoding: record({
    order: permutation(12),
    some: subset([..."abcdefghijkl"], { size: 4 }),
    x: real({ min: 0, max: 1 }),
  }),
  cost: ({ order, some, x }) => rugged(order) + rugged(some.map((letter) => letter.charCodeAt(0))) + x * x,
  evaluations: 1200,
});
