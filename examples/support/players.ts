import { createRandom } from "chiasma";

export interface Player {
  readonly name: string;
  readonly role: "keeper" | "defender" | "midfielder" | "forward";
  readonly price: number;
  readonly points: number;
}

const ROLES = ["keeper", "defender", "defender", "midfielder", "midfielder", "forward"] as const;

/** A market of 300 players, in which the better ones tend to cost more. */
export function samplePlayers(): Player[] {
  const random = createRandom("players");
  return Array.from({ length: 300 }, (_, i) => {
    const price = random.integer(40, 130);
    const points = Math.round(1.5 * price + 20 * random.gaussian());
    return { name: `No. ${i + 1}`, role: ROLES[i % ROLES.length], price, points };
  });
}
