// Shows one generation of the simple GA as a column for each step, filled as far as the run has been stepped.
import type { BreedingReport, Individual, Mating } from "chiasma";
import { type Lesson, STEPS } from "./messages.js";

type Bits = readonly number[];
type Breeding = BreedingReport<Bits>;

function element(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...content);
  return node;
}

const letterOf = (position: number): string => String.fromCharCode(65 + position);
const note = (text: string): HTMLElement => element("span", "note", text);
const label = (text: string): HTMLElement => element("b", "", text);
const row = (...content: Node[]): HTMLElement => element("div", "row", ...content);

function bitsOf(genome: Bits, classOf: (position: number) => string = () => ""): HTMLElement {
  return element("span", "bits", ...genome.map((bit, i) => element("span", classOf(i), String(bit))));
}

/** Colours each bit of a mating's child k by the parent that it came from. */
function originOf({ choices: { cuts = [] } }: Mating<Bits>, k: number, position: number): string {
  const isExchanged = position >= (cuts[0] ?? Infinity);
  return `${(k === 0) === isExchanged ? "second" : "first"}${position === cuts[0] ? " cut" : ""}`;
}

const scoreOf = ({ value: [x], fitness }: Individual<Bits>): string => `${x}² = ${fitness}`;

function populationRows({ population }: Breeding): HTMLElement[] {
  return population.map((member, position) => {
    const percent = 100 * (member.chance ?? 0);
    const score = note(`${scoreOf(member)} (${percent.toFixed(0)}%)`);
    score.classList.add("chance");
    score.style.setProperty("--share", `${percent}%`);
    return row(label(letterOf(position)), bitsOf(member.genome), score);
  });
}

function selectionRows({ population, matings }: Breeding): HTMLElement[] {
  return matings.flatMap(({ parents }) =>
    parents.map((position, k) =>
      row(
        label(letterOf(position)),
        bitsOf(population[position].genome, () => (k === 0 ? "first" : "second")),
        note(k === 0 ? `mates with ${letterOf(parents[1])}` : ""),
      ),
    ),
  );
}

function crossoverRows({ matings }: Breeding): HTMLElement[] {
  return matings.flatMap((mating) => {
    const text = mating.crossed ? `cut after bit ${mating.choices.cuts?.[0]}` : "copied, not cut";
    return mating.children.map(({ beforeMutation }, k) =>
      row(
        bitsOf(beforeMutation, (i) => originOf(mating, k, i)),
        note(k === 0 ? text : ""),
      ),
    );
  });
}

function mutationRows({ matings }: Breeding): HTMLElement[] {
  return matings.flatMap(({ children }) =>
    children.map(({ afterMutation, choices: { positions = [] } }) => {
      const text = `${positions.length > 1 ? "bits" : "bit"} ${positions.map((i) => i + 1).join(", ")} flipped`;
      return row(
        bitsOf(afterMutation, (i) => (positions.includes(i) ? "flipped" : "")),
        note(positions.length > 0 ? text : "no change"),
      );
    }),
  );
}

function replacementRows({ survivors }: Breeding): HTMLElement[] {
  return survivors.map((member, position) =>
    row(label(letterOf(position)), bitsOf(member.genome), note(scoreOf(member))),
  );
}

const COLUMNS: Record<
  (typeof STEPS)[number],
  { rows: (breeding: Breeding) => HTMLElement[]; story: string }
> = {
  Population: {
    rows: populationRows,
    story:
      "Each member is five bits that spell a number x, and its fitness is x². Its share of the total fitness, in brackets, is its chance of being picked as a parent.",
  },
  Selection: {
    rows: selectionRows,
    story:
      "A roulette wheel with those chances is spun six times. A fit member may be picked several times, and a weak one not at all. The picks mate in pairs.",
  },
  Crossover: {
    rows: crossoverRows,
    story:
      "Each pair is cut at a random place, with probability 0.8, and the two swap their tails. The colours show which parent gave each bit.",
  },
  Mutation: {
    rows: mutationRows,
    story:
      "Each bit of each child flips with probability 0.1. Only mutation can bring back a bit that the whole population has lost.",
  },
  Replacement: {
    rows: replacementRows,
    story:
      "The children are scored, and replace all the parents. They are usually better on average, but the best member can be lost.",
  },
};

/** Fills the columns, and returns what the current step does, in words. */
export function showLesson(columns: HTMLElement, lesson: Lesson): string {
  const sections = STEPS.map((name, step) => {
    const rows = step <= lesson.step ? COLUMNS[name].rows(lesson.breeding) : [];
    const section = element("section", "", element("h3", "", `${step + 1}. ${name}`), ...rows);
    if (step === lesson.step) section.ariaCurrent = "step";
    return section;
  });
  columns.replaceChildren(...sections);
  return COLUMNS[STEPS[lesson.step]].story;
}
