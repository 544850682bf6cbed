import type { Random } from "../random/random.js";
import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  fields,
  isObject,
  refuse,
} from "../support/validate.js";

/**
 * An expression in prefix order: the name of a function, followed by its arguments. x · (x + 1) is
 * `["mul", "x", "add", "x", 1]`.
 * @category Trees
 */
export type Tree = readonly (string | number | boolean)[];

/**
 * Options of {@link trees}. `T` is the one type that the functions take and give, and `N` the variables' names.
 * @category Trees
 */
export interface TreeOptions<T = number, N extends string = string> {
  /** By name. Each takes as many arguments as it declares, and should give a result for any that it can get. */
  readonly functions: Readonly<Record<string, (...operands: T[]) => T>>;
  /** The names of the inputs. */
  readonly variables: readonly N[];
  /** A list of numbers or booleans, or a range from which numbers are drawn and then tuned. Default: none. */
  readonly constants?:
    | readonly (NoInfer<T> & (number | boolean))[]
    | {
        /** The least constant. */
        readonly min: number;
        /** The greatest. */
        readonly max: number;
      };
  /** The most functions on a path from the root to a leaf. Default 12. */
  readonly maxDepth?: number;
  /** The most nodes. Default 50. */
  readonly maxSize?: number;
}

export type TreeNode = Tree[number];
export type Operation = (...operands: unknown[]) => unknown;

/** Deeper trees would overflow the stack. */
const MAX_DEPTH = 500;
const MAX_SIZE = 100_000;

export function readFunction(owner: string, name: string, given: unknown): Operation {
  const operation = checkFunction(`${owner}: the function "${name}"`, given) as Operation;
  if (operation.length > 0) return operation;
  throw new TypeError(
    `${owner}: the function "${name}" declares no parameter. Name each, as in (a, b) => a + b.`,
  );
}

function readFunctions(given: unknown): Map<string, Operation> {
  if (!isObject(given) || Object.keys(given).length === 0)
    refuse("trees: functions", "an object with at least one function", given);
  return new Map(Object.entries(given).map(([name, each]) => [name, readFunction("trees", name, each)]));
}

function readVariables(given: unknown, functions: ReadonlyMap<string, Operation>): string[] {
  if (!Array.isArray(given)) return refuse("trees: variables", "an array of names", given);
  return Array.from(given, (name, i) => {
    if (typeof name !== "string") refuse(`trees: variables[${i}]`, "a name", name);
    if (functions.has(name) || given.indexOf(name) < i)
      throw new TypeError(`trees: the name "${name}" is used twice.`);
    return name;
  });
}

/** What trees are made of, and how large they may be. */
export class Primitives {
  readonly functions: ReadonlyMap<string, Operation>;
  readonly functionNames: readonly string[];
  readonly variables: readonly string[];
  readonly constants: readonly TreeNode[] = [];
  readonly range: { readonly min: number; readonly max: number } | undefined;
  readonly maxDepth: number;
  readonly maxSize: number;
  private readonly arities: ReadonlyMap<TreeNode, number>;

  constructor(options: TreeOptions<never>) {
    checkOptions("trees()", options, ["functions", "variables", "constants", "maxDepth", "maxSize"]);
    this.functions = readFunctions(options.functions);
    this.functionNames = [...this.functions.keys()];
    this.arities = new Map(Array.from(this.functions, ([name, { length }]) => [name, length]));
    this.variables = readVariables(options.variables, this.functions);
    this.maxDepth = checkInteger("trees: maxDepth", options.maxDepth ?? 12, 1, MAX_DEPTH);
    this.maxSize = checkInteger(
      "trees: maxSize",
      options.maxSize ?? 50,
      1 + Math.min(...this.arities.values()),
      MAX_SIZE,
    );
    const constants: unknown = options.constants ?? [];
    if (Array.isArray(constants)) {
      this.constants = Array.from(constants, (each, i) =>
        typeof each === "boolean" ? each : checkNumber(`trees: constants[${i}]`, each),
      );
    } else {
      checkOptions("trees: constants", constants, ["min", "max"]);
      const { min, max } = fields("trees: constants", constants);
      const least = checkNumber("trees: constants.min", min);
      this.range = { min: least, max: checkNumber("trees: constants.max", max, least) };
    }
    if (this.variables.length + this.constants.length === 0 && !this.range) {
      throw new TypeError("trees needs a variable or a constant, to make leaves of.");
    }
  }

  arityOf(node: TreeNode): number {
    return this.arities.get(node) ?? 0;
  }

  /** Constants together are as likely as one variable. */
  drawLeaf(random: Random): TreeNode {
    const { variables, constants, range } = this;
    const place = random.below(variables.length + Number(range !== undefined || constants.length > 0));
    return variables[place] ?? (range ? random.real(range.min, range.max) : random.pick(constants));
  }

  isKnown(node: unknown): boolean {
    const { range } = this;
    if (typeof node === "string") return this.functions.has(node) || this.variables.includes(node);
    if (range) return typeof node === "number" && node >= range.min && node <= range.max;
    return this.constants.includes(node as TreeNode);
  }
}
