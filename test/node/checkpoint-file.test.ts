import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bits, CheckpointError, evolve, evolveAsync } from "chiasma";
import { checkpointFile } from "chiasma/node";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";

const ones = (genes) => genes.filter(Boolean).length;
const run = (generations) => ({
  encoding: bits(40),
  maximize: ones,
  populationSize: 10,
  // The default plan would suit itself to each `stop`.
  mutationRate: 0.05,
  seed: 5,
  stop: { generations },
});
const whole = evolve(run(8));
let folder = "";
let path = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "chiasma-"));
  path = join(folder, "run.json");
});
afterEach(() => rmSync(folder, { recursive: true }));

describe("checkpointFile", () => {
  it("makes its folders, resumes without scoring anything twice, and leaves one file", () => {
    const url = pathToFileURL(join(folder, "a/b/run.json"));
    const first = evolve({ ...run(3), autosave: checkpointFile(url) });
    const maximize = vi.fn(ones);
    expect(evolve({ ...run(8), maximize, autosave: checkpointFile(url.href) })).toEqual(whole);
    expect(maximize).toHaveBeenCalledTimes(whole.evaluations - first.evaluations);
    expect(readdirSync(join(folder, "a/b"))).toEqual(["run.json"]);
  });

  it("saves on its schedule", () => {
    const saved = new Set();
    const autosave = checkpointFile(path, { everyGenerations: 3 });
    const onGeneration = () => saved.add(autosave.load()?.state.standings.generation);
    evolve({ ...run(8), autosave, onGeneration });
    expect([...saved]).toEqual([undefined, 3, 6]);
  });

  it("saves a run that is cancelled in the middle of a generation", async () => {
    const controller = new AbortController();
    let calls = 0;
    const maximize = async (genes) => {
      if (++calls === 35) controller.abort();
      return ones(genes);
    };
    const autosave = checkpointFile(path);
    const { stopReason } = await evolveAsync({ ...run(8), maximize, autosave, signal: controller.signal });
    expect(stopReason).toBe("cancelled");
    expect(autosave.load().state.evaluations).toBeGreaterThan(20);
    expect(evolve({ ...run(8), autosave })).toEqual(whole);
  });

  it("writes a named file that also serves as resume", () => {
    evolve({ ...run(3), autosave: checkpointFile(path, { problem: "ones" }) });
    const resume = JSON.parse(readFileSync(path, "utf8"));
    expect(resume.problem).toBe("ones");
    expect(evolve({ ...run(8), resume })).toEqual(whole);
    expect(evolve({ ...run(8), autosave: checkpointFile(path, { problem: "ones" }) })).toEqual(whole);
  });

  it("clears away the draft that a kill left", () => {
    writeFileSync(`${path}.tmp`, '{"format":"chia');
    expect(checkpointFile(path).load()).toBeUndefined();
    expect(readdirSync(folder)).toEqual([]);
  });

  it("keeps the last checkpoint when a save fails", () => {
    const file = checkpointFile(path);
    const first = evolve({ ...run(3), autosave: file });
    mkdirSync(`${path}.tmp`);
    expect(() => file.save(whole.checkpoint())).toThrow(`${path}: The file cannot be written`);
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(first.checkpoint());
  });

  it("writes through a link", () => {
    evolve({ ...run(3), autosave: checkpointFile(path) });
    const link = join(folder, "latest.json");
    symlinkSync(path, link);
    evolve({ ...run(8), autosave: checkpointFile(link) });
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(checkpointFile(path).load().state).toEqual(whole.checkpoint().state);
  });

  it.each([
    ["a folder", () => folder],
    ["under a file", () => join(fileURLToPath(import.meta.url), "run.json")],
    ["a name that leaves no room for the draft's", () => join(folder, "x".repeat(254))],
  ])("finds out before the first evaluation that the path is %s", (_, makePath) => {
    const maximize = vi.fn(ones);
    const bad = makePath();
    expect(() => evolve({ ...run(3), maximize, autosave: checkpointFile(bad) })).toThrow(
      `${bad}: The file cannot be`,
    );
    expect(maximize).not.toHaveBeenCalled();
  });

  it("refuses bad arguments", () => {
    expect(() => checkpointFile("")).toThrow("the path must be a string or a URL");
    expect(() => checkpointFile(path, { everyGeneration: 1 })).toThrow('Did you mean "everyGenerations"?');
    expect(() => checkpointFile(path, { everyGenerations: 0.5 })).toThrow("must be an integer");
    expect(() => checkpointFile(path, { everySeconds: 0 })).toThrow("above 0");
    expect(() => checkpointFile(path, { problem: 7 })).toThrow("problem must be a string");
  });
});

describe("checkpointFile refuses, by path, and does not overwrite", () => {
  const good = JSON.stringify(whole.checkpoint());

  function expectRefusal(attempt, reason) {
    const before = readFileSync(path, "utf8");
    expect(attempt).toThrow(CheckpointError);
    expect(attempt).toThrow(path);
    expect(attempt).toThrow(reason);
    expect(readFileSync(path, "utf8")).toBe(before);
    expect(readdirSync(folder)).toEqual(["run.json"]);
  }

  it.each([
    ["an empty file", "", "damaged"],
    ["half a file", good.slice(0, good.length / 2), "damaged"],
    ["a changed digit", good.replace('"seed":5', '"seed":6'), "checksum"],
    ["null", "null", "Expected a chiasma checkpoint"],
    ["other JSON", '{"name":"my-app"}', "Expected a chiasma checkpoint"],
  ])("%s", (_, text, reason) => {
    writeFileSync(path, text);
    expectRefusal(() => evolve({ ...run(8), autosave: checkpointFile(path) }), reason);
    expectRefusal(() => checkpointFile(path).save(whole.checkpoint()), reason);
  });

  it("a run of another encoding or seed", () => {
    writeFileSync(path, good);
    expectRefusal(
      () => evolve({ ...run(8), encoding: bits(41), autosave: checkpointFile(path) }),
      "bits(41)",
    );
    expectRefusal(() => evolve({ ...run(8), seed: 6, autosave: checkpointFile(path) }), "seed");
  });

  it.each([
    ["ones", "zeros", 'its problem is "ones", but here it is "zeros"'],
    ["ones", undefined, 'its problem is "ones", but here it is none'],
    [undefined, "ones", 'its problem is none, but here it is "ones"'],
  ])("problem %s for problem %s", (saved, problem, reason) => {
    evolve({ ...run(3), autosave: checkpointFile(path, { problem: saved }) });
    expectRefusal(() => evolve({ ...run(8), autosave: checkpointFile(path, { problem }) }), reason);
  });
});
