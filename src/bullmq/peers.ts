import { createRequire } from "node:module";
import { checkPeerVersions } from "../support/versions.js";

/** The oldest that the cluster is tested with. package.json allows any, so that an app which has another can install us. */
const LEAST_VERSIONS = { bullmq: "5.0.0", ioredis: "5.4.1" };

export interface Peers {
  readonly bullmq: typeof import("bullmq");
  readonly ioredis: typeof import("ioredis");
  /** Where another thread can load ioredis from. */
  readonly ioredisPath: string;
}

/** Loads the optional packages on first use, so that importing `chiasma/bullmq` never fails. */
export function loadPeers(): Peers {
  // A CommonJS bundle has no `import.meta`.
  const load = createRequire(import.meta.url ?? __filename);
  const find = (name: string): string => {
    try {
      return load.resolve(name);
    } catch (cause) {
      const advice = "Run: npm install bullmq ioredis\nIf this program is bundled, keep chiasma external.";
      throw new Error(`chiasma/bullmq cannot find ${name}. ${advice}`, { cause });
    }
  };
  checkPeerVersions("chiasma/bullmq", LEAST_VERSIONS, load);
  const bullmqPath = find("bullmq");
  const ioredisPath = find("ioredis");
  return { bullmq: load(bullmqPath), ioredis: load(ioredisPath), ioredisPath };
}
