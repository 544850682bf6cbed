import { createRandom, createRun, evolve } from "chiasma";
import { afterEach, describe, expect, it, vi } from "vitest";
import { forCreateRun, KINDS_OF_RUN } from "../support/kinds-of-run.js";
import { sum, throughJson } from "../support/operators.js";
import { exact } from "../support/runs.js";

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(KINDS_OF_RUN))("ask and tell: %s", (_, kind) => {
  const full = { ...kind, stop: { evaluations: 251 } };
  const { options, objective } = forCreateRun(full);

  it("matches evolve a generation at a time", () => {
    const run = createRun(options);
    while (!run.done) run.tell(run.pending().map((candidate) => objective(candidate.value, candidate)));
    expect(run.result()).toEqual(evolve(full));
    expect(run.ask()).toEqual([]);
  });

  it("matches evolve with scores told in any order, and resumes between them", () => {
    const random = createRandom(1);
    let run = createRun(options);
    while (!run.done) {
      const candidate = random.pick(run.pending());
      if (random.chance(0.05)) run = createRun({ ...options, resume: throughJson(run.checkpoint()) });
      run.tellOne(candidate.id, objective(candidate.value, candidate));
    }
    expect(run.result()).toEqual(evolve(full));
  });
});

describe("a caller's loop", () => {
  const options = exact({ goal: "maximize", stop: { generations: 3 } });

  it("is asked again only for what is unscored", () => {
    const run = createRun(options);
    const values = run.ask();
    expect(run.ask()).toEqual(values);
    run.tellOne(run.pending()[3].id, 5);
    expect(run.ask()).toEqual(values.toSpliced(3, 1));
    expect(run.result()).toMatchObject({ best: { value: values[3] }, evaluations: 1, stopReason: "running" });
    run.tell(run.ask().map(sum));
    expect(run.generation).toBe(0);
  });

  it("loses nothing to a refused score", () => {
    const run = createRun(options);
    const scores = run.ask().map(sum);
    const [{ id }] = run.pending();
    expect(() => run.result()).toThrow(/no result yet/);
    expect(() => run.tell(scores.slice(1))).toThrow(/got 9 scores, but 10 candidates/);
    expect(() => run.tell(scores.with(9, Number.NaN))).toThrow(/generation 0 is refused.*NaN/);
    expect(() => run.tellOne(99, 1)).toThrow(/pending candidate/);
    expect(run.evaluations).toBe(0);
    run.tell(scores);
    expect(() => run.tellOne(id, 1)).toThrow(/pending candidate/);
    expect(run.evaluations).toBe(10);
  });

  it("can interleave runs made from one options object", () => {
    const runs = [createRun(options), createRun(options)];
    while (!runs[0].done) for (const run of runs) run.tell(run.ask().map(sum));
    expect(runs[1].result()).toEqual(runs[0].result());
    expect(() => runs[0].tell([1])).toThrow(/the run is done/);
  });

  it("may still tell the scores that it was working on when time ran out", () => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const run = createRun({ ...options, stop: { seconds: 1 } });
    run.tell(run.ask().map(sum));
    const scores = run.ask().map(() => 99);
    now = 5000;
    expect(run.done).toBe(true);
    expect(run.ask()).toEqual([]);
    run.tell(scores);
    expect(run.result()).toMatchObject({ best: { fitness: 99 }, stopReason: "seconds" });
  });
});
