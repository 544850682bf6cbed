import { join } from "node:path";
import ts from "typescript";

export const ENTRIES = {
  chiasma: "index",
  "chiasma/tsp": "tsp",
  "chiasma/node": "node",
  "chiasma/bullmq": "bullmq",
  "chiasma/plot": "plot",
  "chiasma/trees": "trees",
  "chiasma/browser": "browser",
};

/** Each entry's exports as a project's installed copy declares them: name, and declaration without comments. */
export function publicSymbols(project) {
  const fileOf = (entry) => join(project, "node_modules/chiasma/dist", `${ENTRIES[entry]}.d.ts`);
  const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const describe = (symbol) => {
    const { declarations } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const texts = declarations.map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()),
    );
    return { name: symbol.name, text: texts.join("\n") };
  };
  const exportsOf = (entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))
      .map(describe)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  return Object.fromEntries(Object.keys(ENTRIES).map((entry) => [entry, exportsOf(entry)]));
}
