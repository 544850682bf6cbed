import fs, { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { bits, evolve, evolveAsync, integer, oneOf, real, record } from "chiasma";
import { csvLog, readCsvLog } from "chiasma/node";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { temporaryFolder } from "../support/packed.js";

let path = "";
beforeEach(() => {
  path = join(temporaryFolder(), "trials.csv");
});

const text = () => readFileSync(path, "utf8");
const rows = (options = {}) => parse(text(), { columns: true, bom: true, ...options });
const call = (id, changes = {}) => ({
  id,
  generation: 0,
  seed: 1,
  value: { x: id + 0.5 },
  fitness: -id,
  violation: 0,
  details: undefined,
  ...changes,
});
function log(...calls) {
  const write = csvLog(path);
  for (const each of calls) write(each);
}

describe("csvLog", () => {
  it("has a row for each call of a run, and loses no column that appears later", () => {
    const calls = [];
    const write = csvLog(path);
    const { evaluations } = evolve({
      encoding: oneOf({
        sgd: record({ rate: real({ min: 0, max: 1 }) }),
        tree: record({ depth: integer({ min: 1, max: 9 }) }),
      }),
      minimize: ({ value }) => ({ fitness: value.rate ?? value.depth, details: { cost: { gpu: 2 } } }),
      stop: { evaluations: 40 },
      seed: 1,
      onEvaluation: (each) => {
        calls.push(each);
        write(each);
      },
    });
    expect(calls).toHaveLength(evaluations);
    expect(new Set(calls.map(({ value }) => value.kind)).size).toBe(2);
    expect(rows()).toEqual(
      calls.map(({ id, generation, fitness, value: { kind, value } }) => ({
        id: String(id),
        generation: String(generation),
        seed: "1",
        fitness: String(fitness),
        violation: "0",
        "value.kind": kind,
        "value.value.rate": String(value.rate ?? ""),
        "value.value.depth": String(value.depth ?? ""),
        "details.cost.gpu": "2",
        error: "",
        key: expect.any(String),
      })),
    );
  });

  it("names each field by its path, whatever its kind", () => {
    const details = { "a.b": 1, a: { b: 2n }, none: null, empty: [], on: new Date(0), tags: new Set(["x"]) };
    log(call(0, { fitness: [1, -Infinity], value: [true, Uint8Array.of(7)], details }));
    expect(rows()[0]).toMatchObject({
      "fitness[0]": "1",
      "fitness[1]": "-Infinity",
      "value[0]": "true",
      "value[1][0]": "7",
      'details["a.b"]': "1",
      "details.a.b": "2",
      "details.none": "null",
      "details.empty": "[]",
      "details.on": "1970-01-01T00:00:00.000Z",
      "details.tags[0]": "x",
    });
  });

  it("puts data with too many fields in one cell, and survives a cycle", () => {
    const value = Array.from({ length: 1500 }, (_, i) => [i, i]);
    const details = { name: "loop" };
    details.left = details;
    details.right = details;
    log(call(0, { value, details }));
    expect(JSON.parse(rows()[0].value)).toEqual(value);
    expect(rows()[0]).toMatchObject({
      "details.name": "loop",
      "details.left": "(cycle)",
      "details.right": "(cycle)",
    });
  });

  it("keeps any text as text, through a rewrite too", () => {
    const unit = fc.constantFrom(...'=+-@\t\r\n",; é1');
    fc.assert(
      fc.property(fc.string({ unit }), (note) => {
        rmSync(path, { force: true });
        log(call(1, { details: note }), call(2, { value: { y: 1 } }));
        expect(rows()[0]).toMatchObject({ fitness: "-1", details: note.replace(/^[=+\-@\t\r]/, "'$&") });
      }),
      { numRuns: 25 },
    );
  });

  it("has a row for each try of a call that fails", async () => {
    let calls = 0;
    const maximize = () => (++calls <= 2 ? Promise.reject(new Error("=down")) : calls);
    const options = { encoding: bits(8), maximize, concurrency: 1, stop: { evaluations: 6 }, seed: 1 };
    await evolveAsync({ ...options, onError: "retry", onEvaluation: csvLog(path) });
    expect(rows().map(({ error }) => error)).toEqual(["'=down", "'=down", "", "", "", ""]);
  });

  it("writes each call once when a run goes on from an earlier checkpoint", () => {
    const checkpoints = [];
    const options = { encoding: bits(30), maximize: (x) => x[0] + x[1], seed: 2, stop: { evaluations: 60 } };
    const onGeneration = (report) => {
      checkpoints.push(report.checkpoint());
      if (report.evaluations > 40) throw new Error("crash");
    };
    expect(() => evolve({ ...options, onGeneration, onEvaluation: csvLog(path) })).toThrow("crash");
    const { evaluations } = evolve({ ...options, resume: checkpoints[0], onEvaluation: csvLog(path) });
    expect(new Set(rows().map(({ id }) => id)).size).toBe(evaluations);
    expect(rows()).toHaveLength(evaluations);
  });

  it("keeps a call that shares only its id with an earlier one", () => {
    log(call(0));
    log(
      call(0, { details: { ms: 3 } }),
      call(0, { seed: 2 }),
      call(0, { value: 1 }),
      call(0, { fitness: 9 }),
    );
    expect(rows()).toHaveLength(4);
  });

  it("mends a last row that is torn at any byte", () => {
    const calls = [10, 11].map((id) => call(id, { details: 'a "é",\n12,b' }));
    log(calls[0]);
    const { length } = readFileSync(path);
    log(calls[1]);
    const whole = readFileSync(path);
    for (let end = length; end < whole.length; end++) {
      writeFileSync(path, whole.subarray(0, end));
      log(...calls);
      expect(text(), `cut at ${end}`).toBe(whole.toString());
    }
  });

  it("starts again if the file is removed under it", () => {
    const write = csvLog(path);
    write(call(0));
    rmSync(path);
    write(call(1));
    expect(rows()).toMatchObject([{ id: "1" }]);
  });

  it.each([evolve, evolveAsync])(
    "leaves the run's result and checkpoint on its error (%#)",
    async (drive) => {
      const onEvaluation = csvLog(path);
      mkdirSync(path);
      const options = { encoding: bits(8), maximize: () => 7, stop: { evaluations: 9 }, seed: 1 };
      const error = await (async () => drive({ ...options, onEvaluation }))().catch((thrown) => thrown);
      expect(error.message).toContain("csvLog cannot write");
      expect(error.result.best.fitness).toBe(7);
      expect(evolve({ ...options, resume: error.checkpoint }).evaluations).toBe(9);
    },
  );

  it("refuses bad arguments", () => {
    expect(() => csvLog("")).toThrow("the path must be a string or a URL");
    expect(() => csvLog(call(0))).toThrow("without being called");
    mkdirSync(path);
    expect(() => csvLog(path)).toThrow("not a file");
  });
});

describe("csvLog goes on with a log that was saved again", () => {
  const semicolons = (csv) => csv.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2");
  it.each([
    ["with a BOM and CRLF", (csv) => `\uFEFF${csv.replaceAll("\n", "\r\n")}`, {}],
    ["with no last newline", (csv) => csv.trimEnd(), {}],
    ["with rounded numbers", (csv) => csv.replace("1.5", "2"), {}],
    ["under a title", (csv) => `Trials, May\n\n${csv}`, { from_line: 3 }],
    ["with a column of notes", (csv) => csv.replaceAll("\n", ",note\n"), {}],
    ["with semicolons and decimal commas", semicolons, { delimiter: ";" }],
    [
      "as UTF-16 with tabs",
      (csv) => Buffer.from(`\uFEFF${csv.replaceAll(",", "\t")}`, "utf16le"),
      { delimiter: "\t" },
    ],
  ])("%s", (_, save, dialect) => {
    log(call(0), call(1));
    writeFileSync(path, save(text()));
    log(call(1), call(2), call(3, { details: "é" }));
    expect(rows(dialect)).toMatchObject([
      { id: "0" },
      { id: "1" },
      { id: "2", "value.x": save === semicolons ? "2,5" : "2.5" },
      { id: "3", details: "é" },
    ]);
  });

  it("with a last line of the user's own", () => {
    log(call(0));
    writeFileSync(path, `${text()}checked`);
    log(call(1));
    expect(rows({ relax_column_count: true }).map(({ id }) => id)).toEqual(["0", "checked", "1"]);
  });
});

describe("csvLog refuses, and leaves as it is", () => {
  it.each([
    ["another table", () => "id,name\n1,Ada", "not a log"],
    ["a workbook", () => Buffer.from([0x50, 0x4b, 3, 4, 0xff, 0]), "not a log"],
    ["a log with a stray quote", (csv) => csv.replace("é", '"é'), "Quote Not Closed"],
  ])("%s", (_, save, reason) => {
    log(call(0, { details: "é" }), call(1));
    const saved = Buffer.from(save(text()));
    writeFileSync(path, saved);
    expect(() => log(call(2))).toThrow(new RegExp(`trials.csv: .*${reason}`));
    expect(readFileSync(path)).toEqual(saved);
  });
});

describe("csvLog, while others use its file,", () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });

  function spyOn(name) {
    const spy = vi.spyOn(fs, name);
    syncBuiltinESMExports();
    return spy;
  }

  /** As Windows does for a file that a spreadsheet has open. It returns the way to end that. */
  function lock(isLocked = (file) => file === path) {
    const spies = ["appendFileSync", "openSync"].map((name) => {
      const original = fs[name];
      return spyOn(name).mockImplementation((file, ...rest) => {
        if (isLocked(file) && rest[0] !== "r") throw Object.assign(new Error("EBUSY"), { code: "EBUSY" });
        return original(file, ...rest);
      });
    });
    return () => {
      for (const spy of spies) spy.mockRestore();
      syncBuiltinESMExports();
    };
  }

  it.each([
    ["the log", undefined],
    ["the whole folder", () => true],
  ])("lets the run go on when %s is locked, and says so once", (_, isLocked) => {
    vi.useFakeTimers();
    const onWarning = vi.fn();
    let [calls, unlock] = [0, () => {}];
    const minimize = (x) => {
      if (++calls === 5) unlock = lock(isLocked);
      if (calls === 15) unlock();
      return { fitness: x, details: calls === 8 ? { late: 1n } : undefined };
    };
    const encoding = real({ min: 0, max: 1 });
    evolve({ encoding, minimize, onWarning, onEvaluation: csvLog(path), stop: { evaluations: 20 }, seed: 1 });
    expect(rows().map(({ id }) => Number(id))).toEqual([...Array(20).keys()]);
    expect(rows()[7]["details.late"]).toBe("1");
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("The run goes on")]]);
    expect(existsSync(`${path}.waiting`)).toBe(false);
  });

  it.each([
    ["by a timer", () => vi.advanceTimersByTime(1000)],
    ["by the next program", () => log(call(1))],
  ])("keeps the rows that still wait when the run ends, and they are added %s", (_, later) => {
    vi.useFakeTimers();
    vi.spyOn(console, "warn").mockImplementation(() => {});
    log(call(0));
    const unlock = lock();
    log(call(0), call(1, { fitness: -Infinity }), call(2, { value: { x: 1 / 3 } }));
    expect(readCsvLog(path).map(({ value, fitness }) => [value.x, fitness])).toEqual([
      [0.5, 0],
      [1.5, -Infinity],
      [1 / 3, -2],
    ]);
    unlock();
    later();
    expect(
      rows()
        .slice(0, 3)
        .map(({ fitness }) => fitness),
    ).toEqual(["0", "-Infinity", "-2"]);
  });

  it("goes on with a log that was saved as Windows-1252", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const write = csvLog(path);
    write(call(0, { details: { año: "5 €" } }));
    writeFileSync(path, Buffer.from(text().replace("€", "\x80"), "latin1"));
    write(call(1, { details: { año: "λ" } }));
    expect(rows().map((row) => row["details.año"])).toEqual(["5 €", "λ"]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("Windows-1252")]]);
  });

  it("leaves a log that was damaged during the run as it is, and loses no row", () => {
    vi.useFakeTimers();
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const write = csvLog(path);
    write(call(0));
    const whole = text();
    writeFileSync(path, "a shopping list");
    write(call(1));
    expect(text()).toBe("a shopping list");
    writeFileSync(path, whole);
    vi.advanceTimersByTime(1000);
    expect(rows()).toHaveLength(2);
  });

  it.each(["toUpperCase", "toLowerCase"])("matches a header after %s", (change) => {
    const value = { maxDepth: 1, c: 2, C: 3 };
    log(call(0, { value }));
    writeFileSync(
      path,
      text().replace(/.*/, (header) => header[change]()),
    );
    log(call(1, { value }));
    const [, first, second] = rows({ columns: false });
    expect(second.slice(5, -1)).toEqual(["1", "2", "3", ""]);
    expect(second).toHaveLength(first.length);
  });

  it("keeps fields apart that differ by case alone", () => {
    log(call(0, { value: { c: 1 } }), call(1, { value: { C: 2 } }));
    expect(readCsvLog(path).map(({ value }) => value)).toEqual([{ c: 1 }, { C: 2 }]);
  });

  it("reads only the rows that a second log has added", () => {
    const logs = [csvLog(path), csvLog(path)];
    for (const id of [0, 1]) logs[id](call(id));
    const readWhole = spyOn("readFileSync");
    for (let id = 2; id < 30; id++) for (const write of id % 2 ? logs : logs.toReversed()) write(call(id));
    expect(readWhole).not.toHaveBeenCalled();
    logs[0](call(30, { details: { late: 1 } }));
    logs[1](call(31));
    expect(rows().map(({ id }) => Number(id))).toEqual([...Array(32).keys()]);
  });

  it("writes through a link to a file that is not there yet, and keeps the file's mode", () => {
    const target = join(path, "../real/log.csv");
    fs.symlinkSync("real/log.csv", path);
    log(call(0));
    fs.chmodSync(target, 0o664);
    log(call(1, { details: 1 }));
    expect([fs.lstatSync(path).isSymbolicLink(), fs.statSync(target).mode & 0o777]).toEqual([true, 0o664]);
    expect(rows()).toHaveLength(2);
  });
});
