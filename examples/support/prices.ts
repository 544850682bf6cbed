import { createRandom } from "chiasma";

/** Made-up daily prices with a pattern to find: trends that last about a month. No real market is this kind. */
export function samplePrices(days: number): number[] {
  const random = createRandom("prices");
  let [price, trend] = [100, 0];
  return Array.from({ length: days }, () => {
    trend = 0.97 * trend + 0.0007 * random.gaussian();
    price *= Math.exp(trend + 0.01 * random.gaussian());
    return price;
  });
}
