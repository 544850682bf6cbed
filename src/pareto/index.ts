export { type HypervolumeOptions, hypervolume } from "./hypervolume.js";
