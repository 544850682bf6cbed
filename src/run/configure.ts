import { budgetOf, checkSameProblem, type Identity, type Saved } from "../checkpoint/format.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Evaluation } from "../core/objective.js";
import type { Mutation } from "../core/operators.js";
import type { Problem } from "../core/strategy.js";
import type { Algorithm } from "../engine/algorithm.js";
import { drawSeed, isSeed } from "../random/random.js";
import { hasRules, stopRules } from "../stop/stop.js";
import { MAX_POPULATION, MAX_TOTAL_GENES } from "../support/limits.js";
import { checkBoolean, checkFunction, checkInteger, isObject, refuse } from "../support/validate.js";
import { chooseStrategy } from "./choose-strategy.js";
import { readCriterion } from "./criterion.js";
import { defaultStop, resolveSettings } from "./defaults.js";
import { readInitial } from "./initial.js";
import {
  hasOwnOperators,
  readCallback,
  readMoves,
  readNamedOperators,
  readOperator,
} from "./named-operators.js";
import type { AnyOptions, Circumstances } from "./options.js";

const DEFAULT_CACHE_SIZE = 10_000;
const MAX_CACHE_SIZE = 10_000_000;
const MAX_SAMPLES = 100_000;

function checkEncoding(encoding: unknown): void {
  if (!isObject(encoding)) refuse("encoding", "an encoding, such as bits(20)", encoding);
  checkFunction("encoding.create", encoding.create);
  if (encoding.serialize) checkFunction("encoding.deserialize", encoding.deserialize);
}

/** A count of members, refused when their genes would not fit in memory. */
function checkHeadcount(
  name: string,
  count: unknown,
  { length = 1 }: AnyEncoding,
  islandCount: number,
): number {
  const members = checkInteger(name, count, 1, MAX_POPULATION);
  const genes = members * length * islandCount;
  if (genes <= MAX_TOTAL_GENES) return members;
  return refuse(`The total of ${name} × the genome length`, `at most ${MAX_TOTAL_GENES}`, genes);
}

function readCacheSize({ cache = false, rescore }: AnyOptions): number {
  const size = typeof cache === "boolean" ? Number(cache) * DEFAULT_CACHE_SIZE : cache;
  if (size && rescore) throw new TypeError("cache cannot go with rescore.");
  return checkInteger("cache", size, 0, MAX_CACHE_SIZE);
}

function readIdentity(
  options: AnyOptions,
  { criterion, settings, samples, rescore, cacheSize, strategy }: Omit<Algorithm, "identity">,
): Identity {
  const { encoding, populationSize = settings.populationSize } = options;
  return {
    encoding: encoding.name ?? `${encoding.kind ?? "custom"}(${encoding.length ?? ""})`,
    goal: criterion.hasFront ? `[${criterion.goals.join(", ")}]` : criterion.goal,
    populationSize:
      typeof populationSize === "function" || (strategy.sizesByClock && !options.populationSize)
        ? "a function"
        : populationSize,
    islands: options.islands?.count ?? "none",
    samples,
    rescore,
    cache: cacheSize > 0,
  };
}

/** The sizes that the user named go before a strategy's. */
function readSizes(
  options: AnyOptions,
  islandCount: number,
): Pick<Algorithm, "populationSize" | "childCount"> {
  const { encoding, populationSize: size, childCount } = options;
  return {
    populationSize: (generation, preferred) =>
      checkHeadcount(
        "populationSize",
        typeof size === "function" ? size(generation) : (size ?? preferred),
        encoding,
        islandCount,
      ),
    childCount: (members, preferred) => {
      const count =
        childCount ?? (typeof preferred === "function" ? preferred(members) : size ? members : preferred);
      return checkHeadcount("childCount", count, encoding, islandCount);
    },
  };
}

function readRefinements({ encoding, repair, localSearch }: AnyOptions): Mutation<unknown>[] {
  return [
    readOperator("encoding.repair", "mutation", encoding.repair, encoding),
    readOperator("repair", "mutation", repair, encoding),
    ...[localSearch].flat().map((search) => readOperator("localSearch", "mutation", search, encoding)),
  ].filter((refinement) => refinement !== undefined);
}

/** Validates the options and fills in the defaults: those of `saved` when the run resumes. */
export function configure(
  options: AnyOptions,
  saved?: Saved,
  { islandCount = 1, busySlots: slots = 0, isAsync = false }: Circumstances = {},
): Algorithm {
  const { encoding } = options;
  checkEncoding(encoding);
  const criterion = readCriterion(options);
  const givenStop = hasRules(options.stop) ? stopRules(options.stop, criterion) : undefined;
  const seed = options.seed ?? saved?.seed ?? drawSeed();
  if (!isSeed(seed)) refuse("seed", "a finite number or a string", seed);
  const sizes = readSizes(options, islandCount);
  const namedSize = options.populationSize ? sizes.populationSize(0, 0) : undefined;
  const settings = saved?.settings ?? {
    ...resolveSettings(options, islandCount, namedSize),
    ...(slots > 0 && { slots }),
  };
  const busySlots = slots && (settings.slots ?? slots);
  const namedCount =
    (namedSize ?? options.childCount) === undefined ? undefined : sizes.childCount(namedSize ?? 1, 1);
  const samples = checkInteger("samples", options.samples ?? 1, 1, MAX_SAMPLES);
  const rescore = checkBoolean("rescore", options.rescore ?? false);
  const moves = readMoves(options);
  const named = readNamedOperators(options);
  const isRepaired = (options.repair ?? encoding.repair) !== undefined;
  const { initial, known, draw } = readInitial(options.initial, {
    encoding,
    moves,
    isRepaired,
    firstSize: () => firstSize,
  });

  const problem: Problem = {
    encoding,
    goals: criterion.goals,
    hasFront: criterion.hasFront,
    moves,
    named,
    budget: Math.min(
      budgetOf(settings),
      ((settings.generations ?? Infinity) + 1) * settings.childCount * samples,
    ),
    endsWhenStalled: settings.hasNoStop === true,
    populationSize: namedSize,
    childCount: namedCount,
    classicSize: settings.populationSize,
    leastChildren: namedCount ?? settings.childCount,
    samples,
    isRepaired,
    isNoisy: rescore,
    busySlots,
    known,
    draw,
  };
  const strategy = chooseStrategy(options, problem);
  const firstSize: number = namedSize ?? sizes.populationSize(0, strategy.founders);
  const usualCount =
    options.reduction?.childCount ??
    (strategy.isStateless || criterion.hasFront ? firstSize : settings.childCount);
  const perGeneration =
    (sizes.childCount(firstSize, usualCount) + (rescore ? firstSize : 0)) * samples * islandCount;
  const endsItself = strategy.hasStalled !== undefined && options.islands === undefined;
  const stop = givenStop ?? stopRules(defaultStop(encoding, perGeneration, endsItself), criterion);
  const leastBudget = samples * islandCount;
  checkInteger("stop.evaluations", Math.min(stop.evaluations, leastBudget), samples > 1 ? leastBudget : 1);

  const distinct = checkBoolean(
    "distinct",
    options.distinct ?? (settings.distinct && !options.stop?.converged),
  );
  const cacheSize = readCacheSize(options);
  const rebreed = checkInteger("rebreed", options.rebreed ?? 0, 0, MAX_SAMPLES);
  if (rebreed > 0 && !options.violation) throw new TypeError("rebreed needs the violation option.");

  const onEvaluation = readCallback("onEvaluation", options.onEvaluation);

  const algorithm = {
    ...{ seed, settings, initial, encoding, strategy, criterion, stop, islandCount },
    ...{ rebreed, distinct, cacheSize, samples, rescore, isAsync },
    ...sizes,
    knownCount: known.length,
    strategyKey: [strategy.name, namedSize, namedCount, problem.moves?.length, busySlots].join("/"),
    endsWhenStalled: givenStop === undefined,
    refinements: readRefinements(options),
    violation: readCallback("violation", options.violation),
    penalty: readOperator("penalty", "penalty", options.penalty, encoding),
    // Each copy costs a whole local search, if there is one.
    maxCopies: options.localSearch ? 200 : 2000,
    needsKeys: distinct || cacheSize > 0 || criterion.hasFront || (options.topCount ?? 1) > 1,
    hasOwnOperators: hasOwnOperators(options),
    // An island's trials have a seed of its own, and the user is told the run's.
    onEvaluation: onEvaluation && ((call: Evaluation) => onEvaluation({ ...call, seed })),
    history: checkBoolean("history", options.history ?? false),
    onGeneration: readCallback("onGeneration", options.onGeneration) as Algorithm["onGeneration"],
  };
  const identity = readIdentity(options, algorithm);
  if (saved) {
    // The default plan's λ varies, so a run that named none may go on with any.
    const wasFree =
      saved.version > 1 &&
      !strategy.isStateless &&
      saved.identity.populationSize === settings.populationSize &&
      !criterion.hasFront;
    const size: Identity = wasFree ? { populationSize: identity.populationSize } : {};
    checkSameProblem(
      { ...saved.identity, ...size, seed: String(saved.seed) },
      { ...identity, seed: String(seed) },
    );
  }
  return { ...algorithm, identity };
}
