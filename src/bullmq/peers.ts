import { createRequire } from "node:module";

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
  const bullmqPath = find("bullmq");
  const ioredisPath = find("ioredis");
  return { bullmq: load(bullmqPath), ioredis: load(ioredisPath), ioredisPath };
}
