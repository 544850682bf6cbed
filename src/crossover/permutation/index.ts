export { alternatingPositionCrossover } from "./alternating-position.js";
export { orderBasedCrossover, type PositionRateOptions, positionBasedCrossover } from "./chosen-positions.js";
export { cycleCrossover } from "./cycle.js";
export { type EdgeRecombinationOptions, edgeRecombinationCrossover } from "./edge-recombination.js";
export { orderCrossover } from "./order.js";
export { partiallyMappedCrossover } from "./partially-mapped.js";
export { type VotingOptions, votingCrossover } from "./voting.js";
