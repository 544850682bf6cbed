import { budgetOf, type Saved } from "../checkpoint/format.js";
import type { Evaluation } from "../core/objective.js";
import type { Mutation } from "../core/operators.js";
import { MEMORY_REVISION, type Problem, type RunStrategy } from "../core/strategy.js";
import type { WatchStarter } from "../core/witness.js";
import type { Algorithm, StopRules } from "../engine/algorithm.js";
import { genomeKey } from "../genome/key.js";
import { RunningKey } from "../genome/running-key.js";
import { applyMutation } from "../operators/mutate.js";
import { drawSeed, isSeed } from "../random/random.js";
import { hasRules, stopRules } from "../stop/stop.js";
import { withHidden } from "../support/objects.js";
import { checkBoolean, checkFunction, checkInteger, isObject, refuse } from "../support/validate.js";
import { chooseStrategy } from "./choose-strategy.js";
import { readCriterion } from "./criterion.js";
import { defaultStop, resolveSettings } from "./defaults.js";
import { settingsOf } from "./earlier-releases.js";
import { checkSameRun, readIdentity } from "./identity.js";
import { readInitial } from "./initial.js";
import { membersToLearnFrom, readKnown } from "./known.js";
import { refuseBareFields, warnOfMutationRate } from "./mistakes.js";
import {
  hasOwnOperators,
  readCallback,
  readMoves,
  readNamedOperators,
  readOperator,
} from "./named-operators.js";
import type { AnyOptions, Circumstances } from "./options.js";
import { asRelative, readRelative } from "./relative.js";
import { readScoring, type Scoring } from "./scoring.js";
import { readSizes, type Sizes } from "./sizes.js";
import { warningsTo } from "./warnings.js";

/** After this many copies in a row, the operators are taken to have nothing new to give. */
const MAX_COPIES = 2000;
/** Each copy costs a whole local search, if there is one. */
const MAX_SEARCHED_COPIES = 200;

/** What is settled before the strategy is chosen. */
interface Basics
  extends Scoring,
    Sizes,
    Pick<
      Algorithm,
      | "seed"
      | "encoding"
      | "criterion"
      | "settings"
      | "islandCount"
      | "known"
      | "warn"
      | "distinct"
      | "refinements"
    > {
  /** The user's stop rules, if they gave any. */
  readonly givenStop: StopRules | undefined;
  readonly inFlight: number;
  readonly scoresHold: boolean;
}

/** Validates the options and fills in the defaults: those of `saved` when the run resumes. */
export function configure(options: AnyOptions, saved?: Saved, circumstances: Circumstances = {}): Algorithm {
  const isRelative = readRelative(options);
  const basics = readBasics(options, saved, circumstances);
  const search = readSearch(options, basics);
  const described = {
    ...basics,
    ...search,
    ...readStop(options, basics, search.strategy),
    ...readCopyRules(options, basics, search.strategy),
    ...readObservers(options, basics),
    watch: readWatch(options, circumstances),
    hasOwnOperators: hasOwnOperators(options),
    isAsync: circumstances.isAsync === true,
  };
  const identified = { ...described, identity: readIdentity(options, described) };
  const algorithm = isRelative ? asRelative(identified) : identified;
  if (saved) checkSameRun(saved, algorithm);
  warnOfMutationRate(options, algorithm.warn);
  return algorithm;
}

function checkEncoding(encoding: unknown): void {
  if (!isObject(encoding)) refuse("encoding", "an encoding, such as bits(20)", encoding);
  refuseBareFields(encoding);
  checkFunction("encoding.create", encoding.create);
  if (encoding.serialize) checkFunction("encoding.deserialize", encoding.deserialize);
}

function readBasics(
  options: AnyOptions,
  saved: Saved | undefined,
  { islandCount = 1, busySlots = 0, known }: Circumstances,
): Basics {
  const { encoding } = options;
  checkEncoding(encoding);
  const criterion = readCriterion(options);
  const givenStop = hasRules(options.stop) ? stopRules(options.stop, criterion) : undefined;
  const seed = options.seed ?? saved?.seed ?? drawSeed();
  if (!isSeed(seed)) refuse("seed", "a finite number or a string", seed);
  const sizes = readSizes(options, islandCount);
  const settings = (saved && settingsOf(saved, options)) ?? {
    ...resolveSettings(options, islandCount, sizes.namedSize),
    ...(busySlots > 0 && { slots: busySlots }),
  };
  const inFlight = busySlots && (settings.slots ?? busySlots);
  const scoring = readScoring(options);
  const warn = warningsTo(readCallback("onWarning", options.onWarning));
  const distinct = checkBoolean(
    "distinct",
    options.distinct ?? (settings.distinct && !options.stop?.converged),
  );
  return {
    ...sizes,
    distinct,
    scoresHold: distinct && scoring.samples === 1 && !scoring.rescore,
    refinements: readRefinements(options),
    ...scoring,
    warn,
    known: known ?? readKnown(options.known, { ...scoring, encoding, criterion }, warn),
    encoding,
    criterion,
    givenStop,
    seed,
    settings,
    islandCount,
    inFlight,
  };
}

/** P0, and the strategy that fills the other slots. */
function readSearch(
  options: AnyOptions,
  basics: Basics,
): Pick<Algorithm, "initial" | "startCount" | "founderCount" | "originsIn" | "strategy" | "strategyKey"> {
  const { encoding, criterion, settings, namedSize, namedCount, samples, inFlight, scoresHold, refinements } =
    basics;
  const moves = readMoves(options);
  const named = readNamedOperators(options);
  const isRepaired = (options.repair ?? encoding.repair) !== undefined;
  const { initial, startCount, founderCount, starts, draw, originsIn } = readInitial(options.initial, {
    encoding,
    known: basics.known,
    budget: budgetOf(settings) / samples,
    moves,
    isRepaired,
    firstSize: () => namedSize ?? strategy.founders,
  });
  const problem: Problem = {
    ...{ encoding, moves, named, samples, scoresHold, inFlight, starts, draw },
    repair: isRepaired
      ? (genome, context) =>
          refinements.reduce((each, refine) => applyMutation(refine, each, false, context), genome)
      : undefined,
    known: membersToLearnFrom(basics.known),
    goals: criterion.goals,
    hasFront: criterion.hasFront,
    budget: Math.min(
      budgetOf(settings) / samples,
      ((settings.generations ?? Infinity) + 1) * settings.childCount,
    ),
    endsWhenStalled: settings.hasNoStop === true,
    populationSize: namedSize,
    childCount: namedCount,
    classicSize: settings.populationSize,
    leastChildren: namedCount ?? settings.childCount,
    isNoisy: basics.rescore,
    warn: basics.warn,
  };
  const strategy: RunStrategy = chooseStrategy(options, problem);
  const strategyKey = [strategy.name, MEMORY_REVISION, namedSize, namedCount, moves?.length, inFlight].join(
    "/",
  );
  return { initial, startCount, founderCount, originsIn, strategy, strategyKey };
}

/** ct: the user's rules, or else the default ones, which depend on what a generation costs. */
function readStop(
  options: AnyOptions,
  basics: Basics,
  strategy: RunStrategy,
): Pick<Algorithm, "stop" | "endsWhenStalled"> {
  const { encoding, criterion, settings, givenStop, samples, rescore, islandCount } = basics;
  const members = basics.namedSize ?? basics.populationSize(0, strategy.founders);
  const usualCount =
    options.reduction?.childCount ?? (strategy.start && !criterion.hasFront ? settings.childCount : members);
  const leastBudget = samples * islandCount;
  const perGeneration = (basics.childCount(members, usualCount) + (rescore ? members : 0)) * leastBudget;
  const endsItself = strategy.hasStalled !== undefined && options.islands === undefined;
  const stop = givenStop ?? stopRules(defaultStop(encoding, perGeneration, endsItself), criterion);
  checkInteger("stop.evaluations", Math.min(stop.evaluations, leastBudget), samples > 1 ? leastBudget : 1);
  return { stop, endsWhenStalled: givenStop === undefined };
}

/** What the run does about children that copy earlier genomes. */
function readCopyRules(
  options: AnyOptions,
  { encoding, criterion, cacheSize, distinct, scoresHold, known, islandCount }: Basics,
  strategy: RunStrategy,
): Pick<Algorithm, "avoidsRepeats" | "maxCopies" | "needsKeys" | "keyOf" | "hasRunningKeys"> {
  const avoidsRepeats = scoresHold && strategy.avoidsRepeats === true;
  // Stored caches and known scores have the usual keys, and islands that search in different ways compare theirs.
  const running = avoidsRepeats && cacheSize === 0 && !known && islandCount === 1 && new RunningKey(encoding);
  return {
    avoidsRepeats,
    hasRunningKeys: running !== false,
    keyOf: running ? (genome) => running.keyOf(genome) : (genome) => genomeKey(encoding, genome),
    maxCopies: options.localSearch ? MAX_SEARCHED_COPIES : MAX_COPIES,
    // A search that would avoid repeats tells its points apart by their keys, even where repeats are allowed.
    needsKeys:
      strategy.avoidsRepeats === true ||
      distinct ||
      cacheSize > 0 ||
      known !== undefined ||
      criterion.hasFront ||
      (options.topCount ?? 1) > 1,
  };
}

function readObservers(
  options: AnyOptions,
  { seed, warn }: Pick<Algorithm, "seed" | "warn">,
): Pick<Algorithm, "onEvaluation" | "onGeneration" | "history"> {
  const onEvaluation = readCallback("onEvaluation", options.onEvaluation);
  return {
    // An island's trials have a seed of its own, and the user is told the run's. A log warns through the run.
    onEvaluation:
      onEvaluation && ((call: Evaluation) => onEvaluation(withHidden({ ...call, seed }, { warn }))),
    onGeneration: readCallback("onGeneration", options.onGeneration) as Algorithm["onGeneration"],
    history: checkBoolean("history", options.history ?? false),
  };
}

function readWatch(options: AnyOptions, { island }: Circumstances): Algorithm["watch"] {
  const watch = options.watch as Partial<WatchStarter> | undefined;
  if (watch === undefined) return undefined;
  return watch?.start ? watch.start(options, island) : refuse("watch", "made by watcher()", watch);
}

function readRefinements({ encoding, repair, localSearch }: AnyOptions): Mutation<unknown>[] {
  return [
    readOperator("encoding.repair", "mutation", encoding.repair, encoding),
    readOperator("repair", "mutation", repair, encoding),
    ...[localSearch].flat().map((search) => readOperator("localSearch", "mutation", search, encoding)),
  ].filter((refinement) => refinement !== undefined);
}
