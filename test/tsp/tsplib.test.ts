import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatTour, parseTour, parseTsplib, TsplibError, tourLength } from "../../src/tsp/index.js";
import { MAX_FILE_SIZE } from "../../src/tsp/tsplib/text.js";
import { publicData } from "../support/needs.js";
import { range, sorted } from "./support.js";

const SQUARE = `NAME : carré
TYPE : TSP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 0
3 30 40
4 0 40
EOF
`;
const TOUR = "NAME : t\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n";

const pair = (type, a, b) =>
  parseTsplib(`DIMENSION: 2\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n1 ${a}\n2 ${b}`);
const explicit = (format, weights, size = 4) =>
  `DIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\n`;
const matrixOf = ({ size, distance }) => range(size).map((i) => range(size).map((j) => distance(i, j)));
const contentOf = (problem) => ({ ...problem, distance: matrixOf(problem) });

describe("distances", () => {
  it.each([
    ["EUC_2D", "0 0", "1.5 2", 3],
    ["EUC_2D", "0 0", "1 1", 1],
    ["EUC_3D", "0 0 0", "2 3 6", 7],
    ["CEIL_2D", "0 0", "1 1", 2],
    ["MAN_2D", "0 0", "1.3 -2.3", 4],
    ["MAN_3D", "0 0 0", "1 2 -3", 6],
    ["MAX_2D", "0 0", "1 -2.6", 3],
    ["MAX_3D", "0 0 0", "1 2 -5", 5],
    ["ATT", "0 0", "10 0", 4],
    ["ATT", "0 0", "30 10", 10],
    ["GEO", "0.0 0.0", "0.0 1.0", 112],
    ["GEO", "0.0 -0.55", "0.0 0.05", 112],
    ["GEO", "10.30 5.0", "10.30 5.0", 1],
    ["GEOM", "0 0", "0 1", 111324],
    ["GEOM", "60 0", "90 0", 3339717],
  ])("%s from %s to %s is %d", (type, a, b, distance) => {
    expect(matrixOf(pair(type, a, b))).toEqual([
      [0, distance],
      [distance, 0],
    ]);
  });

  it.each([
    ["FULL_MATRIX", "0 1 2 3 1 0 4\n5 2 4 0 6 3 5 6 0"],
    ["UPPER_ROW", "1 2 3 4 5 6"],
    ["LOWER_COL", "1 2 3 4 5 6"],
    ["LOWER_ROW", "1 2 4 3 5 6"],
    ["UPPER_COL", "1 2 4 3 5 6"],
    ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
    ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ])("reads %s", (format, weights) => {
    const problem = parseTsplib(explicit(format, weights));
    expect(matrixOf(problem).join(" ")).toBe("0,1,2,3 1,0,4,5 2,4,0,6 3,5,6,0");
    expect(problem.symmetric).toBe(true);
  });

  it("reads one-way distances, whatever is on the diagonal", () => {
    const problem = parseTsplib(`TYPE: ATSP\n${explicit("FULL_MATRIX", "9999 1 2 1e999", 2)}`);
    expect([matrixOf(problem).join(" "), problem.symmetric]).toEqual(["0,1 2,0", false]);
  });

  it.each([
    ["from 1", SQUARE.replace("NODE_", "FIXED_EDGES_SECTION\n1 3\n-1\nNODE_")],
    ["from 0", `${SQUARE.replace(/^\d/gm, (id) => id - 1).replace("EOF", "FIXED_EDGES_SECTION :")}0 2 -1`],
    ["of a matrix", `${explicit("UPPER_ROW", "1 2 3 4 5 6")}FIXED_EDGES_SECTION\n1 3\n3 1\nEOF`],
  ])("reads fixed edges %s", (_, file) => expect(parseTsplib(file).fixedEdges).toEqual([[0, 2]]));

  it("uses display data for drawing only", () => {
    const problem = parseTsplib(`${explicit("UPPER_ROW", "7", 2)}DISPLAY_DATA_SECTION\n2 3 4\n1 0 0`);
    expect([problem.distance(0, 1), problem.points.join(" ")]).toEqual([7, "0,0 3,4"]);
  });

  it("draws GEO with the longitude as x, in decimal degrees", () => {
    const [x, y] = pair("GEO", "10.30 -20.45", "0 0").points[0];
    expect([x, y]).toEqual([expect.closeTo(-20.75), expect.closeTo(10.5)]);
  });
});

describe("a file as people save it", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  it.each([
    ["a byte-order mark", `\ufeff${SQUARE}`],
    ["UTF-8 bytes with a mark", Buffer.from(`\ufeff${SQUARE}`)],
    ["an ArrayBuffer", new TextEncoder().encode(SQUARE).buffer],
    ["UTF-16", utf16(`\ufeff${SQUARE}`)],
    ["UTF-16 without a mark", utf16(SQUARE)],
    ["big-endian UTF-16", utf16(`\ufeff${SQUARE}`).swap16()],
    ["a legacy code page", Buffer.from(SQUARE, "latin1")],
    ["CRLF", SQUARE.replaceAll("\n", "\r\n")],
    ["CR", SQUARE.replaceAll("\n", "\r")],
    ["lower case", SQUARE.toLowerCase()],
    ["tabs and trailing spaces", SQUARE.replaceAll(" ", "\t").replaceAll("\n", "  \n")],
    ["blank lines and indents", SQUARE.replaceAll("\n", "\n\n ")],
    ["tight colons", SQUARE.replaceAll(" : ", ":")],
    ["no colons", SQUARE.replaceAll(" : ", " ")],
    ["a colon after the section", SQUARE.replace("SECTION", "SECTION :")],
    ["no EOF", SQUARE.replace("\nEOF\n", "")],
    ["a DOS end mark", SQUARE.replace("EOF\n", "\x1a")],
    ["notes after EOF", `${SQUARE}best: 140`],
    ["text after the type", SQUARE.replace("TSP", "TSP (mine)")],
    ["comments", `COMMENT: EOF\nCOMMENT:\nCOMMENT: DIMENSION: 9\n${SQUARE}`],
    ["nodes out of order", SQUARE.replace("1 0 0\n2 30 0", "2 30 0\n1 0 0")],
    ["nodes from 0", SQUARE.replace(/^\d/gm, (id) => id - 1)],
    ["exponents and padded ids", SQUARE.replace("3 30 40", "0003 3.0e+01 +.4E2")],
  ])("is the same with %s", (_, file) => {
    expect(contentOf(parseTsplib(file))).toEqual(contentOf(parseTsplib(SQUARE)));
    expect(tourLength(parseTsplib(file), [0, 1, 2, 3])).toBe(140);
  });
});

describe("a faulty instance", () => {
  const edited = (from, to) => SQUARE.replace(from, to);
  it.each([
    [edited("4 0 40\n", ""), "Line 9: NODE_COORD_SECTION ends after 3 of 4 nodes"],
    [edited("EOF", "5 1 1"), 'Line 10: NODE_COORD_SECTION is already complete, but "5" follows'],
    [edited("3 30", "2 30"), "Line 8: node 2 is repeated; it is on line 7 too"],
    [
      edited("1 0 0", "0 0 0"),
      "Line 9: ids go from 1 to 4 or from 0 to 3, but there is a node 4 and, on line 6, a node 0",
    ],
    [edited("1 0 0", "5 0 0"), "Line 6: a node's id must be an integer from 1 to 4"],
    ["1 0 0\n2 3 4", "pointsProblem"],
    ["\n-0.5 3\n2 3", "pointsProblem"],
    [edited("30 40", "30 forty"), 'Line 8: a coordinate must be a number, but got "forty"'],
    [edited("30 40", "30 0x28").replaceAll("\n", "\r\n"), "Line 8: a coordinate must be a number"],
    [edited("30 40", "30 40,5"), "decimals take a point"],
    [edited("30 40", "30 1e999"), "Line 8: a coordinate must be within"],
    [edited("30 40", "30"), "Line 8: node 3 needs 2 coordinates"],
    [edited("30 40", "30 40 50"), "Line 8: node 3 needs 2 coordinates"],
    [edited("TSP", "CVRP"), 'Line 2: TYPE "CVRP" is not supported'],
    [edited("EUC_2D", "XRAY1"), 'Line 4: EDGE_WEIGHT_TYPE "XRAY1" is not supported'],
    [edited("EOF", "DEMAND_SECTION\n1 2"), "Line 10: DEMAND_SECTION is not supported"],
    [edited("EOF", "FIXED_EDGES_SECTION\n1 2\n3"), "Line 12: the fixed edge from node 3 has no other end"],
    [
      edited("EOF", "FIXED_EDGES_SECTION\n0 2\n-1"),
      "Line 11: the fixed edge 0 2 is not among the nodes 1 to 4",
    ],
    [edited("EOF", "FIXED_EDGES_SECTION\n1 2\n2 3\n3 1"), "Line 13: the fixed edge 3 1 closes a loop"],
    [edited("EOF", "FIXED_EDGES_SECTION\n1 2\n1 3\n1 4"), "Line 13: the fixed edge 1 4 is one too many"],
    [edited("EOF", "DIMENSION: 5"), 'Line 10: DIMENSION is "5" here, but "4" on line 3'],
    [edited("EOF", "NODE_COORD_SECTION"), "Line 10: NODE_COORD_SECTION appears twice"],
    [edited("DIMENSION : 4\n", ""), "Line 4: DIMENSION must be given before NODE_COORD_SECTION"],
    [edited(": 4", ": 4000000000"), "Line 3: DIMENSION must be an integer from 1 to 1000000"],
    [edited("EUC_2D", "EXPLICIT"), "the file has no EDGE_WEIGHT_SECTION"],
    [explicit("UPPER_ROW", "1 2 3 4 5"), "Line 5: EDGE_WEIGHT_SECTION ends after 5 of the 6 weights"],
    [explicit("UPPER_ROW", "1", 900_000), "Line 4: a matrix may have at most 5000 cities"],
    [explicit("SPIRAL", "1"), 'Line 3: EDGE_WEIGHT_FORMAT "SPIRAL" is not supported'],
    ["", "the file has no DIMENSION"],
    ["data/berlin52.tsp", "Pass the file's contents"],
  ])("is refused with its line and cause (%#)", (file, message) => {
    expect(() => parseTsplib(file)).toThrow(TsplibError);
    expect(() => parseTsplib(file)).toThrow(message);
  });

  it("is refused when it is no file, or too large a one", () => {
    expect(() => parseTsplib(undefined)).toThrow("a file's text or bytes");
    expect(() => parseTsplib(new Uint8Array(MAX_FILE_SIZE + 1))).toThrow("The file's size must be at most");
  });
});

describe("tour files", () => {
  it.each([
    TOUR,
    "TOUR_SECTION\n1 3\n2 4",
    "tour_section: 1 3 2 4 -1 -1 eof",
    "TOUR_SECTION\n0 2 1 3\n-1",
    "4\n0 2 1\n3 \n",
  ])("reads %j", (file) => {
    expect(parseTour(file)).toEqual([0, 2, 1, 3]);
  });

  it.each([
    [TOUR.replace("\n2\n", "\n3\n"), "Line 7: node 3 is repeated"],
    [TOUR.replace("\n4\n", "\n"), "Line 8: TOUR_SECTION ends after 3 nodes, without node 4"],
    ["TOUR_SECTION\n1 3 -1", "without node 2"],
    ["TOUR_SECTION\n-1", "ends after 0 nodes"],
    ["TOUR_SECTION\n1 2 -1\n2 1 -1", "Line 3: a second tour"],
    ["TOUR_SECTION\n1 2 -1\nDIMENSION: 3", "DIMENSION must be given before"],
    [SQUARE, 'Line 2: TYPE "TSP" is not supported'],
    ["4\n0 2 1", "Line 2: the tour ends after 3 nodes, without node 3"],
    ["NAME: t", "no TOUR_SECTION"],
  ])("refuses a faulty one (%#)", (file, message) => {
    expect(() => parseTour(file)).toThrow(message);
  });

  it("writes what it reads", () => {
    expect(formatTour([0, 2, 1, 3], { name: "t" })).toBe(TOUR);
    fc.assert(
      fc.property(fc.shuffledSubarray(range(9), { minLength: 9 }), fc.string(), (tour, comment) => {
        expect(parseTour(formatTour(tour, { comment }))).toEqual(tour);
      }),
    );
  });

  it("writes no broken file", () => {
    expect(() => formatTour([1, 2, 3])).toThrow("position 2");
    expect(() => formatTour([0], { name: "a\nEOF" })).toThrow("one line of text");
  });
});

describe("fuzzing", () => {
  const words = ["\n", " ", ":", "-1", "0", "9", "1e400", "EOF", "_SECTION", "DIMENSION: 3\n", "\0", "ÿþ"];
  const edit = fc.tuple(fc.nat(200), fc.nat(6), fc.oneof(fc.constantFrom("", ...words), fc.string()));
  const damaged = (text) =>
    fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
      const splice = (file, [at, cut, added]) =>
        file.slice(0, at % text.length) + added + file.slice((at % text.length) + cut);
      return Buffer.from(edits.reduce(splice, text), "latin1");
    });
  const isValidOrRefused = (parse, isValid) => (file) => {
    try {
      return isValid(parse(file));
    } catch (error) {
      return error instanceof TsplibError && error.message.startsWith(`Line ${error.line}: `);
    }
  };

  it("gives a usable instance or a clear error", () => {
    const files = [SQUARE, SQUARE.replace("EUC_2D", "GEO"), explicit("UPPER_ROW", "1 2 3 4 5 6")].map(
      damaged,
    );
    const holds = isValidOrRefused(parseTsplib, (problem) => matrixOf(problem).flat().every(Number.isFinite));
    fc.assert(fc.property(fc.oneof(...files, fc.uint8Array()), holds), { numRuns: 3000 });
  });

  it("gives a tour or a clear error", () => {
    const holds = isValidOrRefused(parseTour, (tour) => sorted(tour).every((city, i) => city === i));
    fc.assert(fc.property(damaged(TOUR), holds), { numRuns: 1000 });
  });
});

const data = publicData();

describe.skipIf(!data)("the public instances", () => {
  const read = (file) => readFileSync(`${data}/tsplib/${file}`);

  it.each([
    ["pcb442", 221440],
    ["gr666", 423710],
    ["att532", 309636],
  ])("measures the tour 1, 2, …, n of %s", (name, length) => {
    const problem = parseTsplib(read(`${name}.tsp`));
    expect(tourLength(problem, range(problem.size))).toBe(length);
  });

  it("reads each, and measures each optimal tour at its listed length", () => {
    const files = readdirSync(`${data}/tsplib`);
    for (const [name, optimum] of Object.entries(JSON.parse(read("best.json")))) {
      const problem = parseTsplib(read(files.includes(`${name}.tsp`) ? `${name}.tsp` : `${name}.atsp`));
      expect(problem.symmetric, name).toBe(files.includes(`${name}.tsp`));
      if (!files.includes(`${name}.opt.tour`)) continue;
      expect(tourLength(problem, parseTour(read(`${name}.opt.tour`))), name).toBe(optimum);
    }
  });

  it("reads linhp318's fixed edge", () => {
    expect(parseTsplib(read("linhp318.tsp")).fixedEdges).toEqual([[0, 213]]);
  });
});
