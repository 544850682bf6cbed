export { type CompromiseOptions, compromise } from "./compromise.js";
export { type HypervolumeOptions, hypervolume } from "./hypervolume.js";
export type { FrontPoint } from "./points.js";
