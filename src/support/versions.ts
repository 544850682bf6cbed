/** The part of Node's `require` that is needed here. */
interface Loader {
  (path: string): unknown;
  readonly resolve: { paths(name: string): string[] | null };
}

/** Undefined if it cannot be told. The manifest is loaded by its path, as a package need not export it. */
function installedVersion(name: string, load: Loader): string | undefined {
  for (const folder of load.resolve.paths(name) ?? []) {
    try {
      return (load(`${folder}/${name}/package.json`) as { version?: string }).version;
    } catch {
      // It is further up.
    }
  }
  return undefined;
}

/** Throws if optional packages are too old for an entry. Later releases are not refused: they may well work. */
export function checkPeerVersions(
  entry: string,
  least: Readonly<Record<string, string>>,
  load: Loader,
): void {
  const tooOld = Object.keys(least)
    .map((name) => ({ name, found: installedVersion(name, load) }))
    .filter(
      ({ name, found }) =>
        found !== undefined && found.localeCompare(least[name], "en", { numeric: true }) < 0,
    );
  if (tooOld.length === 0) return;
  const needs = tooOld.map(
    ({ name, found }) => `${name} ${least[name]} or later, but ${name} ${found} is installed`,
  );
  const packages = tooOld.map(({ name }) => `${name}@latest`);
  throw new Error(`${entry} needs ${needs.join(", and ")}. Run: npm install ${packages.join(" ")}`);
}
