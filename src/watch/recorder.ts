import type { Context } from "../core/context.js";
import type { Child, Individual, Member, Scored } from "../core/members.js";
import type { BreedingReport, Mating, OperatorChoices, WatchedChild } from "../core/watching.js";
import type { BredGeneration, Odds, RunWitness, WitnessedContext } from "../core/witness.js";
import { toIndividual } from "../engine/individual.js";
import { copyIfGenes, type Genes } from "../genome/genes.js";
import { chancesOf } from "./chances.js";

type Report = BreedingReport<unknown, unknown, never>;

interface OpenChild extends Pick<WatchedChild, "beforeMutation" | "afterMutation" | "choices"> {
  finished?: Child;
}

interface OpenMating extends Omit<Mating, "children"> {
  /** What the crossover made. Those that the generation has room for become `children`. */
  readonly genomes: readonly unknown[];
  readonly children: OpenChild[];
}

/** A mutation by gene does not list the genes that it changes, so they are found by comparing. */
function changedPositions({ beforeMutation, afterMutation }: OpenChild): number[] {
  const after = afterMutation as Genes;
  return Array.from(beforeMutation as Genes).flatMap((gene, position) =>
    gene === after[position] ? [] : [position],
  );
}

/** Takes notes while one population breeds, and turns them into a report when the generation is complete. */
export class Recorder implements RunWitness {
  private matings: OpenMating[] = [];
  /** The population as the selection saw it. Under `rescore` its scores change before the generation ends. */
  private population: readonly Scored[] | undefined;
  private chances: number[] | undefined;
  /** What the operator at work has decided so far. */
  private choices: OperatorChoices = {};

  constructor(
    private readonly context: WitnessedContext,
    private readonly island: number | undefined,
    private readonly knowsChances: boolean,
    private readonly onBreeding: (report: Report) => void,
  ) {}

  choose<Name extends keyof OperatorChoices>(
    name: Name,
    drawn: Required<OperatorChoices>[Name],
  ): Required<OperatorChoices>[Name] {
    this.choices = { ...this.choices, [name]: drawn };
    return drawn;
  }

  /** The selection is asked again for children that are turned away. The first time stands for all. */
  weighed(members: readonly Member[], odds: Odds, compare: Context["compare"]): void {
    const { population } = this.context;
    if (this.chances || !this.knowsChances || members.length !== population.length) return;
    if (members.every(({ genome }, i) => genome === population[i].genome))
      this.chances = chancesOf(members, odds, compare);
  }

  produced(parents: readonly number[], genomes: readonly unknown[], crossed: boolean): void {
    this.population ??= this.context.population;
    const choices = this.takeChoices();
    // The mutation may edit a new child in place.
    const copies = crossed ? genomes.map(copyIfGenes) : genomes;
    this.matings.push({ parents, crossed, choices: crossed ? choices : {}, genomes: copies, children: [] });
  }

  mutated(afterMutation: unknown): void {
    const mating = this.matings.at(-1);
    const choices = this.takeChoices();
    mating?.children.push({ beforeMutation: mating.genomes[mating.children.length], afterMutation, choices });
  }

  finished(child: Child): void {
    // A repair or a local search may have called a built-in mutation.
    this.takeChoices();
    const latest = this.matings.at(-1)?.children.at(-1);
    if (latest) latest.finished = child;
  }

  completed(generation: BredGeneration, number: number, survivors: readonly Scored[]): void {
    const report = generation.replaces ? this.reportOf(generation, number, survivors) : undefined;
    this.matings = [];
    this.population = undefined;
    this.chances = undefined;
    this.choices = {};
    if (report) this.onBreeding(report);
  }

  private takeChoices(): OperatorChoices {
    const { choices } = this;
    this.choices = {};
    return choices;
  }

  private reportOf(
    { operators, offspring, parents, children }: BredGeneration,
    generation: number,
    survivors: readonly Scored[],
  ): Report {
    const next = new Map(survivors.map((member) => [member, toIndividual(member)]));
    const scoredAs = new Map<Child | undefined, Scored>(
      offspring.children.map((child, i) => [child, children[i]]),
    );
    // Under `relative`, members go on by being scored again beside the children.
    const carried = operators.survivors ?? [];
    const isByGene = operators.mutation !== undefined && "changeGene" in operators.mutation;
    const individualOf = (member: Scored): Individual<unknown, unknown, never> =>
      next.get(member) ?? toIndividual(member);

    const close = (child: OpenChild): WatchedChild<unknown, unknown, never> => {
      const member = scoredAs.get(child.finished);
      return {
        beforeMutation: child.beforeMutation,
        afterMutation: child.afterMutation,
        choices: isByGene ? { positions: changedPositions(child) } : child.choices,
        scored: member && individualOf(member),
        survived: member !== undefined && next.has(member),
      };
    };
    return {
      generation,
      island: this.island,
      strategy: operators.name,
      population: (this.population ?? parents).map((member, i) =>
        Object.assign(toIndividual(member), {
          chance: this.chances?.[i],
          survived: next.has(parents[i]) || carried.includes(member),
        }),
      ),
      matings: this.matings.map(({ genomes, children, ...mating }) => ({
        ...mating,
        children: children.map(close),
      })),
      survivors: survivors.map(individualOf),
    };
  }
}
