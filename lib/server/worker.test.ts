import { expect, test } from "vitest";
import { jobPools } from "./worker";

const run = async () => {};
const feature = (work, more) => ({ work: async () => work, ...more });
const BOTH = 'by both the feature "invoices" and the feature "habits"';

test.each([
  [{ jobs: { remind: run } }, { jobs: { remind: run } }, `The job "remind" is declared ${BOTH}`],
  [{ jobs: { remind: run } }, { slowJobsAcrossAllTenants: { remind: run } }, `The job "remind" is declared ${BOTH}`],
  [{ mails: { remind: run } }, { mails: { remind: run } }, `The mail "remind" is declared ${BOTH}`],
  [{ schedules: { remind: {} } }, { schedules: { remind: {} } }, `The schedule "remind" is declared ${BOTH}`],
  [{ jobs: { a: run }, jobsAcrossAllTenants: { a: run } }, {}, 'twice by the feature "invoices"'],
  [{}, { jobs: { prune_auth: run } }, 'both the core and the feature "habits"'],
  [{}, { jobs: { tick: run } }, 'both the core and the feature "habits"'],
  [{}, { mails: { security_notice: run } }, 'both the core and the feature "habits"'],
  [{}, { schedules: { remind: {} } }, "no job of that name"],
])("%j beside %j is refused", async (one, other, reason) => {
  // The second is from before features had a name.
  const features = [feature(one, { name: "invoices" }), feature(other, { tabs: [{ path: "habits" }] })];
  await expect(jobPools(features)).rejects.toThrow(reason);
});

test("a job and a mail may share a name", async () => {
  const [quick] = await jobPools([feature({ jobs: { remind: run } }), feature({ mails: { remind: run } })]);
  expect(Object.keys(quick.taskList)).toContain("remind");
});
