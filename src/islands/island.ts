import { openCheckpoint } from "../checkpoint/format.js";
import { comparator, type Scored } from "../core/members.js";
import type { Algorithm, StopRules } from "../engine/algorithm.js";
import { ConcurrentEngine } from "../engine/concurrent-engine.js";
import { withoutCopies } from "../genome/key.js";
import type { Seed } from "../random/random.js";
import { configure } from "../run/configure.js";
import { namesAllOperators } from "../run/defaults.js";
import type { AnyOptions, IslandModel } from "../run/options.js";
import { bestFirst } from "../support/lists.js";

type Limits = Omit<StopRules, "checkProgress" | "when" | "checkLimits">;

/** What every island shares with the run, wherever it is built. */
export interface Mainland {
  readonly stop: Limits;
  readonly distinct: boolean;
  readonly onEvaluation: Algorithm["onEvaluation"];
  readonly known: Algorithm["known"];
}

/** The part of the stop rules that is plain data. */
export function limitsOf({
  checkProgress,
  when,
  checkLimits,
  ...limits
}: Limits & Partial<StopRules>): Limits {
  return limits;
}

/** An engine that runs an epoch at a time, and takes in migrants. */
export class Island extends ConcurrentEngine {
  private lastGeneration = Infinity;

  /** `index` and `count` keep the trial ids of all islands apart. */
  constructor(
    algorithm: Algorithm,
    private readonly index: number,
    private readonly count: number,
  ) {
    super(algorithm);
  }

  override checkLimits(): boolean {
    const { stopReason, generation } = this.state;
    if (stopReason === "running" && generation >= this.lastGeneration) this.halt("generations");
    return super.checkLimits();
  }

  protected override idOf(slot: number): number {
    return super.idOf(slot) * this.count + this.index;
  }

  protected override slotOf(id: number): number {
    return super.slotOf(Math.floor(id / this.count));
  }

  /** Lets it run on to the end of an epoch, within its share of the evaluations. */
  allow(lastGeneration: number, budget: number): void {
    this.lastGeneration = lastGeneration;
    this.budget = budget;
    this.halt(this.idleness.isExhausted ? "exhausted" : "running");
  }

  /** Has it note what it caches, for the other islands. */
  keepNews(): void {
    this.cache.news ??= [];
  }

  /** The scores that it has cached since it was last asked. */
  takeNews(): Pick<Scored, "key" | "raw">[] {
    const { news = [], scores } = this.cache;
    return [...new Set(news.splice(0))].flatMap((key) => {
      const raw = scores.get(key);
      return raw ? [{ key, raw }] : [];
    });
  }

  /** Begins an epoch, knowing what all islands have scored. */
  hear(news: readonly Pick<Scored, "key" | "raw">[]): void {
    this.cache.remember(news);
    this.cache.news?.splice(0);
    // The last moment stays, to stand in if this island breeds no more.
    this.state.moments?.splice(0, this.state.moments.length - 1);
  }

  /** Between generations, puts migrants in the places of the worst members. Returns those that it took in. */
  admit(migrants: readonly Scored[]): readonly Scored[] {
    const { criterion, distinct } = this.algorithm;
    const { population, generation } = this.state;
    const compare = comparator(criterion.goal);
    const ranked = bestFirst(migrants, compare);
    const strangers = ranked.filter(({ key }) => !population.some((resident) => resident.key === key));
    const admitted = (distinct ? withoutCopies(strangers) : ranked).slice(0, population.length);
    const arrivals = admitted.map((migrant) => ({
      ...migrant,
      birth: generation,
      parent: -1,
      labels: undefined,
    }));
    if (arrivals.length === 0) return admitted;
    const residents = bestFirst(population, compare).slice(0, population.length - arrivals.length);
    this.state.population = criterion.rank([...residents, ...arrivals]);
    this.state.isRanked = false;
    this.idleness.isExhausted = false;
    return admitted;
  }
}

/** One island: new from `origin.seed`, or as `origin.checkpoint` left it. The run applies the stop rules. */
export function buildIsland(
  options: AnyOptions,
  index: number,
  { stop, distinct, onEvaluation, known }: Mainland,
  origin: { readonly seed: Seed } | { readonly checkpoint: unknown },
): Island {
  const { count, settings } = options.islands as IslandModel<object>;
  const saved = "checkpoint" in origin ? openCheckpoint(origin.checkpoint) : undefined;
  const seed = "seed" in origin ? `${origin.seed}/island ${index}` : undefined;
  const bred = { ...options, ...settings[index] };
  // An island that names all four operators is exactly that algorithm, as a run is.
  const isDistinct = distinct && (options.distinct ?? !namesAllOperators(bred));
  // The run reports and warns for all its islands.
  const silence = { history: undefined, onGeneration: undefined, onWarning: () => undefined };
  const own = { ...bred, seed, known: undefined, distinct: isDistinct, ...silence };
  const configured = configure(own, saved, { islandCount: count, island: index, known });
  // Its migrants may go to an island that looks for copies.
  const algorithm = { ...configured, needsKeys: configured.needsKeys || distinct };
  const island = new Island(
    { ...algorithm, onEvaluation, endsWhenStalled: false, stop: limitsOf(stop) },
    index,
    count,
  ).resume(saved);
  if (algorithm.cacheSize > 0) island.keepNews();
  if (options.history && !algorithm.criterion.hasFront) island.state.moments ??= [];
  return island;
}
