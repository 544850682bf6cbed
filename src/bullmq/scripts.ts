/** What the two ends do in Redis, each as one atomic step. */

/** How long a run may be silent before workers begin no more of its jobs. */
export const LEASE_MS = 30_000;
/** How long its keys outlive it. A run that was only paused finds its replies there. */
const KEEP_MS = 3_600_000;
/** BullMQ logs events whether or not anyone reads them. */
const KEPT_EVENTS = 100;

/** The clock is Redis's, so the machines' clocks need not agree. */
const CLOCK = `
  local time = redis.call("TIME")
  local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/**
 * Starts each script about a run, whose one key is `Keys.base` and whose first argument is the run. `wanted` is
 * the set of jobs that it still waits for, and `leases` holds the time at which each run's lease lapses.
 */
const RUN = `
  local base, run = KEYS[1], ARGV[1]
  local wanted, replies, leases = base .. "wanted:" .. run, base .. "replies:" .. run, base .. "leases"
  local function keep(key) redis.call("PEXPIRE", key, ${KEEP_MS}) end`;

const LEASE = `${CLOCK}
  local hasLapsed = (tonumber(redis.call("ZSCORE", leases, run)) or now) < now`;

const KEEP_QUEUE = `
  for _, name in ipairs({ "wait", "active", "marker", "meta", "events" }) do keep(base .. name) end`;

/**
 * Adds a job as BullMQ's `Queue.add` does, but with an expiry: set in a second step, it would be missing from
 * the jobs of a coordinator that is killed in between. ARGV: the run, the job, its kind, its data.
 */
export const POST = `${RUN}${CLOCK}
  local id = ARGV[2]
  redis.call("SADD", wanted, id)
  keep(wanted)
  if redis.call("EXISTS", base .. id) == 1 then return end
  redis.call("HSET", base .. id, "name", ARGV[3], "data", ARGV[4], "timestamp", now, "delay", 0, "priority", 0,
    "opts", '{"attempts":0,"removeOnComplete":true,"removeOnFail":true}')
  redis.call("LPUSH", base .. "wait", id)
  redis.call("ZADD", base .. "marker", 0, "0")
  redis.call("HSET", base .. "meta", "opts.maxLenEvents", ${KEPT_EVENTS})
  for _, name in ipairs({ id, "wait", "marker", "meta" }) do keep(base .. name) end`;

/**
 * Renews a run's lease, or takes it up again. ARGV: the run, then the jobs that it waits for. Gives 1 if the
 * lease had lapsed, and the jobs of which Redis holds neither the job nor a reply.
 */
export const RENEW = `${RUN}${LEASE}
  redis.call("ZADD", leases, now + ${LEASE_MS}, run)
  redis.call("ZREMRANGEBYSCORE", leases, "-inf", now - ${KEEP_MS})
  local answered, lost = {}, {}
  for _, reply in ipairs(redis.call("LRANGE", replies, 0, -1)) do
    answered[string.match(reply, '^{"id":"([^"]*)"') or ""] = true
  end
  for i = 2, #ARGV do
    local id = ARGV[i]
    if not answered[id] then
      local left = redis.call("PTTL", base .. id)
      if left == -2 then lost[#lost + 1] = id else redis.call("SADD", wanted, id) end
      if left < ${KEEP_MS - LEASE_MS} then keep(base .. id) end
    end
  end
  for _, key in ipairs({ wanted, replies, leases }) do keep(key) end${KEEP_QUEUE}
  return { hasLapsed and 1 or 0, lost }`;

/** Removes what a run has left. A running job stays, until its worker sees that it is no longer wanted. */
export const WITHDRAW = `${RUN}
  for i = 2, #ARGV do
    if redis.call("LREM", base .. "wait", -1, ARGV[i]) == 1 then redis.call("DEL", base .. ARGV[i]) end
  end
  redis.call("DEL", wanted, replies)
  redis.call("ZREM", leases, run)${KEEP_QUEUE}`;

/** Drops the first ARGV[2] replies, if they start with ARGV[1]: a command may be sent twice after an outage. */
export const ACKNOWLEDGE = `
  local first = redis.call("LINDEX", KEYS[1], 0)
  if first and string.sub(first, 1, #ARGV[1]) == ARGV[1] then redis.call("LTRIM", KEYS[1], ARGV[2], -1) end`;

/**
 * Counts a start on a job, or gives 0 if it is not to be begun. BullMQ's count of stalls will not do: it includes
 * jobs that a worker fetched but was too busy to begin. ARGV: the run, the job, the token of its lock.
 */
export const BEGIN = `${RUN}${LEASE}
  local id = ARGV[2]
  if hasLapsed or redis.call("SISMEMBER", wanted, id) == 0 then return 0 end
  if redis.call("GET", base .. id .. ":lock") ~= ARGV[3] then return 0 end
  return redis.call("HINCRBY", base .. id, "starts", 1)`;

/**
 * Gives 1 if a running job is worth finishing. A run whose lease has lapsed may only be paused, so its job goes
 * on unless the worker is needed elsewhere. ARGV: the run, the job, and 1 if the worker is closing.
 */
export const IS_WANTED = `${RUN}${LEASE}
  local othersWait = redis.call("ZCOUNT", leases, now, "+inf") > 0 and redis.call("LLEN", base .. "wait") > 0
  if hasLapsed and (othersWait or ARGV[3] == "1") then return 0 end
  return redis.call("SISMEMBER", wanted, ARGV[2])`;

/** Delivers a reply only if its run still waits for it. ARGV: the run, the job, the reply. */
export const REPLY = `${RUN}
  if redis.call("SREM", wanted, ARGV[2]) == 1 then
    redis.call("RPUSH", replies, ARGV[3])
    keep(replies)
  end`;

/**
 * Says that a worker is alive, and renews its locks. KEYS: the set of workers, then the locks. ARGV: the
 * duration, the worker's entry, an entry that it replaces, then each lock's token.
 */
export const BEAT = `${CLOCK}
  local duration = tonumber(ARGV[1])
  redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
  redis.call("ZREM", KEYS[1], ARGV[3])
  redis.call("ZADD", KEYS[1], now + duration, ARGV[2])
  if redis.call("PTTL", KEYS[1]) < duration then redis.call("PEXPIRE", KEYS[1], duration) end
  for i = 2, #KEYS do
    if redis.call("GET", KEYS[i]) == ARGV[i + 2] then redis.call("PEXPIRE", KEYS[i], duration) end
  end`;

export const LIVE_WORKERS = `${CLOCK}
  return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;
