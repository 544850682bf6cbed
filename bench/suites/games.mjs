// Jobs whose scores hold only within a round. `round(values, random)` scores them together; `judge` of a value is the
// truth, which the search never sees, lower being better. `byHand` is the GA of a tutorial, on the same budget.
import { seeded } from "./discrete.mjs";

const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const gaussian = (r) => Math.sqrt(-2 * Math.log(1 - r.next())) * Math.cos(2 * Math.PI * r.next());
const weakness = (w) => w.reduce((total, x, i) => total + (x - Math.sin(i + 1)) ** 2, 0);
const numbers = (length, step) => ({
  encoding: (c) => c.reals(length, { min: -3, max: 3 }),
  draw: (r) => table(length, () => 6 * r.next() - 3),
  vary: (x, r) => Math.max(-3, Math.min(3, x + step * gaussian(r))),
});
const labels = (length, count) => ({
  encoding: (c) =>
    c.symbols(
      length,
      table(count, (i) => i),
    ),
  draw: (r) => table(length, () => r.below(count)),
  vary: (_, r) => r.below(count),
});

/** Everyone meets everyone. With luck, the weaker side sometimes wins. */
const league = (judge, luck) => (values, r) => {
  const weak = values.map(judge);
  return weak.map((a) => weak.filter((b) => a * Math.exp(luck * gaussian(r)) < b).length);
};
/** A person clicks on one favourite. */
const favourite = (judge) => (values) => {
  const weak = values.map(judge);
  return weak.map((_, i) => Number(i === weak.indexOf(Math.min(...weak))));
};

/** The frames that each bird, a 5-6-1 network, survives among the same new pipes. */
function fly(networks, r) {
  const gaps = table(40, () => 0.2 + 0.6 * r.next());
  return networks.map((w) => {
    let [y, speed] = [0.5, 0];
    for (let frame = 0; frame < 1500; frame++) {
      const [gap, ahead] = [gaps[Math.floor(frame / 50)], 0.9 - 0.02 * (frame % 50)];
      let flap = w[42];
      for (let h = 0; h < 6; h++)
        flap +=
          w[36 + h] *
          Math.tanh(
            w[30 + h] +
              w[5 * h] * y +
              w[5 * h + 1] * 20 * speed +
              w[5 * h + 2] * ahead +
              w[5 * h + 3] * (gap - 0.11) +
              w[5 * h + 4] * (gap + 0.11),
          );
      y += speed = flap > 0 ? 0.022 : speed - 0.0025;
      if (y <= 0 || y >= 1 || (ahead < 0.1 && Math.abs(y - gap) > 0.11)) return frame;
    }
    return 1500;
  });
}
const wrongCards = (deck) => 1 + deck.filter((card, i) => card !== (7 * i) % 5).length;

const bumps = (w) =>
  w.reduce((total, x, i) => total + Math.abs(x - Math.cos(i)) + Math.sin(4 * (x - Math.cos(i))) ** 2, 0);

export const GAMES = {
  league: { ...numbers(20, 0.3), size: 30, rounds: 100, judge: weakness, round: league(weakness, 0) },
  luckyLeague: { ...numbers(20, 0.3), size: 30, rounds: 100, judge: weakness, round: league(weakness, 1) },
  decks: { ...labels(40, 5), size: 30, rounds: 40, judge: wrongCards, round: league(wrongCards, 0.3) },
  favourite: { ...numbers(5, 0.5), size: 9, rounds: 15, judge: weakness, round: favourite(weakness) },
  bumpyLeague: { ...numbers(25, 0.3), size: 20, rounds: 120, judge: bumps, round: league(bumps, 0.1) },
  bumpyFavourite: { ...numbers(8, 0.5), size: 12, rounds: 25, judge: bumps, round: favourite(bumps) },
  birds: {
    ...numbers(43, 0.3),
    size: 50,
    rounds: 40,
    round: fly,
    judge: (w) => 1500 - table(20, (k) => fly([w], seeded(-1 - k))[0]).reduce((a, b) => a + b) / 20,
  },
};

/** Pairs play, and the winners play on. A score is the number of matches survived. */
const knockout = (judge, luck) => (values, r) => {
  const scores = values.map(() => 0);
  const lots = values.map(() => r.next());
  let left = table(values.length, (i) => i).sort((a, b) => lots[a] - lots[b]);
  while (left.length > 1) {
    const winner = (a, b) => (judge(values[a]) * Math.exp(luck * gaussian(r)) < judge(values[b]) ? a : b);
    left = table(left.length >> 1, (k) => winner(left[2 * k], left[2 * k + 1]));
    for (const i of left) scores[i]++;
  }
  return scores;
};

/** Colonel Blotto: two armies split their soldiers over fields of unequal worth. No split beats all others. */
function battle(a, b) {
  const [sizeA, sizeB] = [a, b].map((army) => army.reduce((total, x) => total + x + 3, 1e-9));
  return Math.sign(
    a.reduce((lead, x, i) => lead + (i + 1) * Math.sign((x + 3) / sizeA - (b[i] + 3) / sizeB), 0),
  );
}
const ARMIES = table(200, (k) => numbers(8).draw(seeded(-1 - k)));

/** Nim: each takes 1 to 3 stones, and the last stone wins. A player lists what it takes from each heap. */
const winsNim = (a, b, heap) => heap <= a[heap - 1] + 1 || !winsNim(b, a, heap - a[heap - 1] - 1);
const nimErrors = (player) =>
  player.filter((take, i) => (i + 1) % 4 !== 0 && (i - take) % 4 !== 0 && take < i).length;

/** A bowl whose axes are turned and stretched, so that no gene can be tuned alone. */
const valley = (w) =>
  w.reduce(
    (total, _, i) => total + w.slice(0, i + 1).reduce((sum, x, k) => sum + x - Math.cos(k), 0) ** 2,
    0,
  );
const ripples = (w) => {
  const turned = w.map((x, i) => x + 0.5 * w[(i + 1) % w.length] - Math.cos(2 * i));
  return turned.reduce((total, x) => total + 0.5 * x * x + 1 - Math.cos(4 * x), 0);
};
const clashes = (ring) =>
  1 + ring.filter((colour, i) => [1, 5].some((gap) => colour === ring[(i + gap) % ring.length])).length;

/** Nothing was tuned on these. */
export const OTHER_GAMES = {
  blotto: {
    ...numbers(8, 0.3),
    size: 24,
    rounds: 40,
    round: (armies) => armies.map((a) => armies.reduce((total, b) => total + battle(a, b), 24)),
    judge: (a) => ARMIES.filter((b) => battle(a, b) < 0).length,
  },
  nim: {
    ...labels(40, 3),
    size: 20,
    rounds: 40,
    round: (players) =>
      players.map((a) =>
        players.reduce((total, b) => total + a.filter((_, i) => winsNim(a, b, i + 1)).length, 0),
      ),
    judge: nimErrors,
  },
  valleyCup: { ...numbers(12, 0.3), size: 64, rounds: 50, judge: valley, round: knockout(valley, 0.5) },
  rippleLeague: { ...numbers(15, 0.3), size: 24, rounds: 80, judge: ripples, round: league(ripples, 0.2) },
  rippleFavourite: { ...numbers(6, 0.5), size: 8, rounds: 20, judge: ripples, round: favourite(ripples) },
  pair: { ...numbers(3, 0.5), size: 2, rounds: 60, judge: valley, round: knockout(valley, 0.2) },
  ringCup: { ...labels(80, 3), size: 32, rounds: 40, judge: clashes, round: knockout(clashes, 0.1) },
  ringFavourite: { ...labels(24, 3), size: 6, rounds: 30, judge: clashes, round: favourite(clashes) },
};

export function byHand({ draw, vary, size, rounds, round, judge }, seed) {
  const r = seeded(seed);
  let [population, top] = [table(size, () => draw(r)), []];
  for (let played = 0; played < rounds; played++) {
    const scores = round(population, r);
    top = table(size, (i) => i)
      .filter((i) => scores[i] > 0 || !scores.some(Boolean))
      .sort((a, b) => scores[b] - scores[a])
      .slice(0, Math.ceil(size / 6))
      .map((i) => population[i]);
    population = table(size, (k) => {
      const [a, b] = table(2, () => top[r.below(top.length)]);
      const rate = top.length === 1 ? 0.5 : 2 / a.length;
      return k === 0
        ? top[0]
        : a.map((x, i) => (r.next() < 0.5 ? x : b[i])).map((x) => (r.next() < rate ? vary(x, r) : x));
    });
  }
  return judge(top[0]);
}

export function withLibrary(c, { encoding, size, rounds, round, judge }, seed, options = { relative: true }) {
  const r = seeded(seed);
  const run = c.createRun({
    encoding: encoding(c),
    goal: "maximize",
    populationSize: size,
    stop: { evaluations: size * rounds },
    seed,
    ...options,
  });
  while (!run.done) run.tell(round(run.ask(), r));
  return judge(run.result().best.value);
}
