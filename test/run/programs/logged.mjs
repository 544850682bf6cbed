// A run that logs and saves: node logged.mjs FOLDER KIND KILL_AT. It ends itself by SIGKILL in its call number
// KILL_AT, if it gets that far, and else prints its result.
import { writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { evolveAsync } from "chiasma";
import { checkpointFile, csvLog } from "chiasma/node";
import objective, { KINDS } from "./objective.mjs";

const [folder, kind, killAt] = process.argv.slice(2);
let calls = 0;

const result = await evolveAsync({
  ...KINDS[kind.replace("busy ", "")],
  keepBusy: kind.startsWith("busy "),
  async minimize(value, context) {
    if (++calls === Number(killAt)) process.kill(process.pid, "SIGKILL");
    await sleep(context.random.below(4));
    return objective(value);
  },
  autosave: checkpointFile(join(folder, "run.json"), { everyGenerations: 3 }),
  onEvaluation: csvLog(join(folder, "log.csv")),
});
writeSync(1, JSON.stringify(result));
