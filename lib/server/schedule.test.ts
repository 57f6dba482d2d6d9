import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { sql, value } from "@/tests/support/data";

test.each(["UTC", "Pacific/Auckland"])(
  "a daily job is queued once as the clock in %s passes its time, and not when it is new",
  async (zone) => {
    const name = randomUUID();
    async function isQueuedAt(minutesAhead) {
      await sql(
        "select private.queue_daily($1, ((now() + make_interval(mins => $3)) at time zone $2)::time, $2)",
        name,
        zone,
        minutesAhead,
      );
      return Boolean(await value("select id from graphile_worker.remove_job($1)", name));
    }
    expect([await isQueuedAt(-1), await isQueuedAt(-1)]).toEqual([false, false]);
    await sql("update private.daily_jobs set day = day - 1 where name = $1", name);
    expect([await isQueuedAt(-1), await isQueuedAt(-1)]).toEqual([true, false]);
  },
);
