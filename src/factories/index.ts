export type { BoundsOptions } from "../encodings/array.js";
export type { Fields } from "../encodings/record/fields.js";
export {
  type BinaryEncoding,
  type BinaryIntegersOptions,
  type BinaryRealsOptions,
  binaryIntegers,
  binaryReals,
} from "./binary-numbers.js";
export { type BitsOptions, bits } from "./bits.js";
export { choice, flag } from "./choice.js";
export { grid } from "./grid.js";
export { type GroupsOptions, groups } from "./groups.js";
export { integers } from "./integers.js";
export { type ListOptions, list } from "./list.js";
export { integer, type RangeOptions, real } from "./numbers.js";
export { oneOf } from "./one-of.js";
export { optional } from "./optional.js";
export { ordering } from "./ordering.js";
export { permutation } from "./permutation.js";
export { reals } from "./reals.js";
export { type GenomeOf, record, type ValueOf } from "./record.js";
export { type SubsetOptions, subset } from "./subset.js";
export { symbols } from "./symbols.js";
