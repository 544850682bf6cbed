import { pointsOf } from "../geometry.js";
import { fromWeights, type TspProblem } from "../problem.js";
import { fromCoordinates, RULES } from "./distances.js";
import { Header } from "./header.js";
import { Scanner } from "./scanner.js";
import { FORMATS, fixEdges, readEdges, readNodes, readWeights, type WrittenEdge } from "./sections.js";
import { textOf } from "./text.js";

const SECTIONS = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION"];

/**
 * Reads a TSPLIB instance of type TSP or ATSP, from its text or its bytes. The file's first id, 1 or 0, is city 0.
 *
 * @example
 * ```ts
 * const problem = parseTsplib(`NAME: triangle
 * TYPE: TSP
 * DIMENSION: 3
 * EDGE_WEIGHT_TYPE: EUC_2D
 * NODE_COORD_SECTION
 * 1 0 0
 * 2 3 0
 * 3 3 4`);
 * const hypotenuse = problem.distance(0, 2); // 5
 * ```
 * @throws {@link TsplibError} with the line and the cause.
 * @category TSPLIB
 */
export function parseTsplib(file: string | Uint8Array | ArrayBuffer): TspProblem {
  const scanner = new Scanner(textOf("parseTsplib", file));
  const header = new Header(scanner, ["TSP", "ATSP"]);
  const readSize = (): number => header.size ?? header.refuseMissing("DIMENSION");
  const readRule = (): string => header.choice("EDGE_WEIGHT_TYPE", [...Object.keys(RULES), "EXPLICIT"]);
  const data = new Map<string, Float64Array>();
  let edges: WrittenEdge[] = [];
  let firstId: number | undefined;

  for (let section = header.nextSection(); section !== undefined; section = header.nextSection()) {
    if (!SECTIONS.includes(section)) scanner.fail(`${section} is not supported`);
    if (section === "FIXED_EDGES_SECTION") {
      edges = readEdges(scanner, readSize());
      continue;
    }
    const [size, rule] = [readSize(), readRule()];
    if (section === "EDGE_WEIGHT_SECTION") {
      if (rule !== "EXPLICIT") scanner.fail(`${section} needs EDGE_WEIGHT_TYPE EXPLICIT, but it is ${rule}`);
      data.set(
        section,
        readWeights(scanner, size, header.choice("EDGE_WEIGHT_FORMAT", Object.keys(FORMATS))),
      );
    } else {
      const axes = section === "NODE_COORD_SECTION" && rule.endsWith("3D") ? 3 : 2;
      const nodes = readNodes(scanner, section, size, axes);
      data.set(section, nodes.places);
      firstId ??= nodes.firstId;
    }
  }

  const [size, rule] = [readSize(), readRule()];
  const source = rule === "EXPLICIT" ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION";
  const numbers = data.get(source) ?? scanner.fail(`the file has no ${source}`);
  const drawing = data.get("DISPLAY_DATA_SECTION") ?? (rule === "EXPLICIT" && data.get("NODE_COORD_SECTION"));
  const problem = {
    name: header.text("NAME") || `${size} cities`,
    size,
    ...(rule === "EXPLICIT" ? fromWeights(size, numbers) : fromCoordinates(rule, numbers)),
    ...(drawing && { points: pointsOf(drawing) }),
  };
  if (edges.length === 0) return problem;
  firstId ??= edges.some(({ ids }) => ids.includes(0)) ? 0 : 1;
  const isDirected = !problem.symmetric || /^ATSP/i.test(header.text("TYPE") ?? "");
  return {
    ...problem,
    symmetric: !isDirected,
    fixedEdges: fixEdges(scanner, edges, { size, firstId, isDirected }),
  };
}
