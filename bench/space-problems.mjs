// Everyday problems, each declared with an encoding and also set up for an annealer written by hand. All are minimized.
//   score(value)   a number, or { fitness, violation }
//   byHand         a start, the natural move, the price of a unit of violation, and the first and last temperatures
// The prices and temperatures are the best of a sweep on instance 0, which the library is not given.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, grid, groups, ordering, subset } from "chiasma";
import { rotaScore } from "./suites/applied.mjs";

const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const total = (items, amount) => items.reduce((sum, item) => sum + amount(item), 0);

/** The most skill that `size` players can have for the money, by dynamic programming. */
function bestSkill(players, size, money) {
  const most = table(size + 1, (count) => new Float64Array(money + 1).fill(count === 0 ? 0 : -Infinity));
  for (const { skill, price } of players)
    for (let count = size; count > 0; count--)
      for (let spent = price; spent <= money; spent++)
        most[count][spent] = Math.max(most[count][spent], most[count - 1][spent - price] + skill);
  return most[size][money];
}

/** The best 11 of 300 under a budget, as the skill short of the optimum. Better players cost more. */
function team(instance) {
  const random = createRandom(`team ${instance}`);
  const players = table(300, () => {
    const price = random.integer(40, 130);
    return { price, skill: Math.round(1.5 * price + 25 * random.gaussian()) };
  });
  const money = 900;
  const optimum = bestSkill(players, 11, money);
  return {
    encoding: subset(players, { size: 11 }),
    evaluations: 10_000,
    score: (picked) => ({
      fitness: optimum - total(picked, ({ skill }) => skill),
      violation: Math.max(0, total(picked, ({ price }) => price) - money),
    }),
    byHand: {
      start: (random) => random.shuffle([...players]).slice(0, 11),
      move(picked, random) {
        let player = random.pick(players);
        while (picked.includes(player)) player = random.pick(players);
        return picked.with(random.below(11), player);
      },
      price: 1.7,
      heat: [6, 1.5],
    },
  };
}

function equalGroups(items, count, score, heat) {
  const size = items.length / count;
  return {
    encoding: groups(items, { sizes: table(count, () => size) }),
    evaluations: 20_000,
    score,
    byHand: {
      start(random) {
        const order = random.shuffle([...items]);
        return table(count, (group) => order.slice(group * size, (group + 1) * size));
      },
      move(dealt, random) {
        const a = random.below(count);
        const b = (a + 1 + random.below(count - 1)) % count;
        const [i, j] = [random.below(size), random.below(size)];
        return dealt.with(a, dealt[a].with(i, dealt[b][j])).with(b, dealt[b].with(j, dealt[a][i]));
      },
      heat,
    },
  };
}

/** Sixty guests at ten tables, with the least dislike between those who share one. */
function tables(instance) {
  const random = createRandom(`tables ${instance}`);
  const dislike = table(60, (guest) => table(guest, () => random.below(100)));
  const atTable = (guests) => total(guests, (a) => total(guests, (b) => (b < a ? dislike[a][b] : 0)));
  return equalGroups([...dislike.keys()], 10, (seating) => total(seating, atTable), [20, 5]);
}

/** Forty-eight players in eight teams, as even as can be in each of three skills. */
function evenTeams(instance) {
  const random = createRandom(`teams ${instance}`);
  const players = table(48, () => table(3, () => random.below(100)));
  const sums = (some) => table(3, (skill) => total(some, (player) => player[skill]));
  const fair = sums(players).map((sum) => sum / 8);
  const unevenness = (team) =>
    total([...sums(team).entries()], ([skill, sum]) => Math.abs(sum - fair[skill]));
  return equalGroups(players, 8, (teams) => total(teams, unevenness), [15, 3]);
}

/** A job shop's makespan. Each job is listed once for each of its steps, which are scheduled in that order. */
function jobShop(name) {
  const text = readFileSync(join(process.env.CHIASMA_DATA, "jobshop", `${name}.jsp`), "utf8");
  const [jobs, machines, ...steps] = text.replace(/^#.*$/gm, "").trim().split(/\s+/).map(Number);
  const turns = table(jobs * machines, (turn) => turn % jobs);
  const [done, ready, free] = [jobs, jobs, machines].map((length) => new Int32Array(length));
  return {
    encoding: ordering(turns),
    evaluations: 100_000,
    score(order) {
      for (const times of [done, ready, free]) times.fill(0);
      for (const job of order) {
        const at = 2 * (job * machines + done[job]++);
        ready[job] = Math.max(ready[job], free[steps[at]]) + steps[at + 1];
        free[steps[at]] = ready[job];
      }
      return Math.max(...ready);
    },
    byHand: {
      start: (random) => random.shuffle([...turns]),
      move(order, random) {
        const moved = order.slice();
        moved.splice(random.below(order.length), 0, ...moved.splice(random.below(order.length), 1));
        return moved;
      },
      heat: [10, 1],
    },
  };
}

const [STAFF, DAYS] = [14, 28];

/** Fourteen people over 28 days, with four on the early shift, three on the late one and two at night. */
function rota() {
  return {
    encoding: grid(STAFF, DAYS, [0, 1, 2, 3]),
    evaluations: 100_000,
    score: (rows) => rotaScore([].concat(...rows)),
    // It starts with every day covered, and two people trade one to four days in a row.
    byHand: {
      start(random) {
        const days = table(DAYS, () => random.shuffle([1, 1, 1, 1, 2, 2, 2, 3, 3, 0, 0, 0, 0, 0]));
        return table(STAFF, (person) => days.map((day) => day[person]));
      },
      move(rows, random) {
        const a = random.below(STAFF);
        const b = (a + 1 + random.below(STAFF - 1)) % STAFF;
        const from = random.below(DAYS);
        const to = from + 1 + random.below(4);
        const traded = (own, other) =>
          own.map((shift, day) => (day >= from && day < to ? other[day] : shift));
        return rows.with(a, traded(rows[a], rows[b])).with(b, traded(rows[b], rows[a]));
      },
      price: 10,
      heat: [1, 0.2],
    },
  };
}

/** The same rota, against an annealer that knows as little as the grid does: it changes one cell. */
function rotaByCells() {
  const byHand = {
    start: (random) => table(STAFF, () => table(DAYS, () => random.below(4))),
    move(rows, random) {
      const [person, day] = [random.below(STAFF), random.below(DAYS)];
      return rows.with(person, rows[person].with(day, (rows[person][day] + 1 + random.below(3)) % 4));
    },
    price: 8,
    heat: [3, 1.2],
  };
  return { ...rota(), byHand };
}

export const problems = {
  team,
  tables,
  evenTeams,
  ...(process.env.CHIASMA_DATA && { ft10: () => jobShop("ft10"), la21: () => jobShop("la21") }),
  rota,
  rotaByCells,
};
