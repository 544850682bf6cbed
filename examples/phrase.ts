// The phrase that every tutorial starts with: random letters evolve into a sentence. Shows a population at work.
//   npx tsx examples/phrase.ts
import { evolve, symbols } from "chiasma";

const PHRASE = "To be or not to be, that is the question.";
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ ,.";

const { best, generations } = evolve({
  encoding: symbols(PHRASE.length, LETTERS),
  maximize: (letters) => letters.filter((letter, i) => letter === PHRASE[i]).length,
  populationSize: 200,
  stop: { target: PHRASE.length },
  seed: 1,
  onGeneration({ generation, best, diversity }) {
    if (generation % 5 === 0) console.log(`${best.value.join("")}  diversity ${diversity.toFixed(2)}`);
  },
});

console.log(`${best.value.join("")}  after ${generations} generations`);
