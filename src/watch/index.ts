export type * from "../core/watching.js";
export { type BreedByHandOptions, crossByHand, mutateByHand } from "./breed-by-hand.js";
export {
  type PlainMember,
  type ReduceByHandOptions,
  reduceByHand,
  type SelectByHandOptions,
  selectByHand,
} from "./select-by-hand.js";
export { watcher } from "./watcher.js";
