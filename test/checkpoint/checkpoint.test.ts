import { bits, CheckpointError, evolve, integers, islandModel, reals } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { KINDS_OF_RUN } from "../support/kinds-of-run.js";
import { sum, throughJson } from "../support/operators.js";
import { exact, thrownBy } from "../support/runs.js";

const saveOf = (options) => throughJson(evolve(options).checkpoint());

describe.each(Object.entries(KINDS_OF_RUN))("resuming a run: %s", (_, options) => {
  it("gives the same after 7 and 13 generations as without a break", () => {
    const saveAt = (generation, changes) => {
      const saves = [];
      const onGeneration = (report) => {
        if (report.generation >= generation && saves.length === 0)
          saves.push(throughJson(report.checkpoint()));
      };
      evolve({ ...options, ...changes, onGeneration, stop: { generations: 20 } });
      return saves[0];
    };
    const second = saveAt(13, { seed: undefined, resume: saveAt(7) });
    const resumed = evolve({ ...options, resume: second, stop: { generations: 20 } });
    const whole = evolve({ ...options, stop: { generations: 20 } });
    expect(resumed).toEqual(whole);
    expect(resumed.checkpoint()).toEqual(whole.checkpoint());
  });

  it("gives the same from the middle of a generation", () => {
    const start = saveOf({ ...options, stop: { generations: 0 } });
    const runTo = (resume, evaluations) =>
      evolve({ ...options, resume, stop: { evaluations, generations: 12 } });
    const whole = runTo(start, 1e6);
    const cut = runTo(start, whole.evaluations - 11);
    expect(cut).toMatchObject({ evaluations: whole.evaluations - 11, stopReason: "evaluations" });
    expect(runTo(throughJson(cut.checkpoint()), 1e6)).toEqual(whole);
  });

  it("gives a finished run's result again, and leaves the checkpoint as it was", () => {
    const finishing = { ...options, stop: { evaluations: 203 } };
    const resume = saveOf(finishing);
    const text = JSON.stringify(resume);
    expect(evolve({ ...finishing, resume })).toEqual(evolve(finishing));
    evolve({ ...options, resume, stop: { evaluations: 300 } });
    expect(JSON.stringify(resume)).toBe(text);
  });
});

it.each(["exact", "cached", "noisy"])("a classic run whose limit is raised is the longer run: %s", (kind) => {
  const options = KINDS_OF_RUN[kind];
  const resume = saveOf({ ...options, stop: { generations: 7 } });
  const stop = { generations: 20 };
  expect(evolve({ ...options, resume, stop })).toEqual(evolve({ ...options, stop }));
});

describe("what a checkpoint keeps", () => {
  it("keeps operators' and observers' memory", () => {
    const counts = [];
    const options = exact({
      maximize: sum,
      mutation: (genes, { memory }) => genes.with(memory("turn", () => ({ next: 0 })).next++ % 24, 1),
      onGeneration: ({ memory }) => counts.push(++memory("reports", () => ({ count: 0 })).count),
    });
    const resumed = evolve({
      ...options,
      resume: saveOf({ ...options, stop: { generations: 1 } }),
      stop: { generations: 3 },
    });
    expect(counts).toEqual([1, 2, 3, 4]);
    expect(resumed).toEqual(evolve({ ...options, stop: { generations: 3 } }));
  });

  it("does not ask a schedule again for a generation that it restores", () => {
    const mutationRate = ({ memory }) => 1 / ++memory("calls", () => ({ count: 0 })).count;
    const options = exact({ maximize: sum, mutationRate, stop: { evaluations: 90 } });
    expect(evolve({ ...options, resume: saveOf({ ...options, stop: { evaluations: 35 } }) })).toEqual(
      evolve(options),
    );
  });

  it("keeps the defaults when the budget changes", () => {
    const options = { encoding: reals(10, { min: 0, max: 1 }), minimize: sum, seed: 1 };
    const short = evolve({ ...options, stop: { evaluations: 600 } });
    const longer = evolve({
      ...options,
      resume: short.checkpoint(),
      stop: { evaluations: 1e6, generations: short.generations + 1 },
    });
    expect(longer.checkpoint().settings).toEqual(short.checkpoint().settings);
  });

  it("needs serialize for class instances, and says so", () => {
    class Point {
      constructor(x) {
        this.x = x;
      }
    }
    const encoding = {
      create: ({ random }) => new Point(random.next()),
      mutation: ({ x }) => new Point(x / 2),
    };
    const options = {
      encoding,
      minimize: ({ x }) => x,
      populationSize: 4,
      seed: 1,
      stop: { generations: 2 },
    };
    expect(() => saveOf(options)).toThrow(/instance of Point.*serialize/);
    options.encoding = { ...encoding, serialize: ({ x }) => x, deserialize: (x) => new Point(x) };
    expect(evolve({ ...options, resume: saveOf(options) }).best.value).toStrictEqual(
      evolve(options).best.value,
    );
  });
});

describe("a checkpoint that cannot be used", () => {
  const options = exact({ maximize: sum, stop: { generations: 2 } });
  const saved = saveOf(options);

  it.each([
    [{ encoding: bits(25) }, /encoding is bits\(24\), but here it is bits\(25\)/],
    [{ encoding: integers(24, { min: 0, max: 1 }), mutation: undefined }, /encoding is bits/],
    [{ maximize: undefined, minimize: sum }, /goal is maximize/],
    [{ seed: 2 }, /seed is 1/],
    [{ populationSize: 11 }, /populationSize is 10/],
    [{ islands: islandModel() }, /islands is none/],
    [{ resume: { ...saved, version: 4 } }, /version 4, newer/],
    [{ resume: { ...saved, seed: 2 }, seed: 2 }, /damaged.*checksum/],
    [{ resume: JSON.stringify(saved) }, /JSON\.parse/],
    [{ resume: null }, /Expected a chiasma checkpoint, but got null/],
  ])("is refused by name: %#", (changes, message) => {
    const error = thrownBy(() => evolve({ ...options, resume: saved, ...changes }));
    expect(error).toBeInstanceOf(CheckpointError);
    expect(error.message).toMatch(message);
  });

  function pathsOf(node, path = []) {
    if (typeof node !== "object" || node === null) return [path];
    return [path, ...Object.entries(node).flatMap(([key, child]) => pathsOf(child, [...path, key]))];
  }

  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(
      undefined,
      -1,
      0,
      1e9,
      2 ** 53,
      [],
      { $: "number", value: "NaN" },
      { $: "Map", value: [1] },
    ),
  );

  it.each(["exact", "cached", "noisy", "pareto", "islands"])(
    "gives a result or a clear error when mutated: %s",
    (kind) => {
      const run = { ...KINDS_OF_RUN[kind], stop: { evaluations: 95 } };
      const original = saveOf(run);
      const paths = pathsOf(original).slice(1);
      // Most paths lead to genes, so shallow ones are drawn as often.
      const path = fc.oneof(
        fc.constantFrom(...paths),
        fc.constantFrom(...paths.filter(({ length }) => length <= 3)),
      );
      fc.assert(
        fc.property(path, junk, (steps, value) => {
          const damaged = structuredClone(original);
          steps.slice(0, -1).reduce((node, key) => node[key], damaged)[steps.at(-1)] = value;
          const resume = throughJson(damaged);
          const open = () => evolve({ ...run, resume });
          if (JSON.stringify(resume) === JSON.stringify(original)) expect(open()).toEqual(evolve(run));
          else expect(open).toThrow(CheckpointError);
        }),
        { numRuns: 300 },
      );
    },
  );
});
