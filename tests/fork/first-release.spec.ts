// The first release fills a database. Today's build migrates it, and uses it all. upgrade.spec.ts upgrades its projects.
import { checkOut, FIRST_RELEASE } from "./released";
import { fillFirst, fillQueue, testFirst } from "./stored/first";
import { storedBy } from "./stored/site";

testFirst(
  storedBy(FIRST_RELEASE, async ({ old, scratch, run }) => {
    const released = await checkOut(FIRST_RELEASE, scratch);
    await run(released);
    await fillFirst(old);
    await run(released, { RUN_WORKER: "false" });
    await fillQueue(old);
    await run(process.cwd());
  }),
);
