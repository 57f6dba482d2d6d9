// For tests of work that is done in batches.
import { eraseDeletedOwner, eraseDeletedRow, finishMemberRemoval } from "@/lib/workspaces/erasure";
import { jobHelpers, sql } from "@/tests/support/data";

/** Cases with a step each. They go in without their triggers, which is faster. */
export const addCases = (workspace, user, count) =>
  sql(`alter table test_cases disable trigger user; alter table test_steps disable trigger user;
    with added as (
      insert into test_cases (workspace_id, author_id, assignee_id, title, number)
      select '${workspace}', '${user.id}', '${user.id}', 'Case', -(random() * 1e15)::bigint from generate_series(1, ${count}) returning *)
    insert into test_steps (workspace_id, test_case_id, title) select workspace_id, id, 'Step' from added;
    alter table test_cases enable trigger user; alter table test_steps enable trigger user`);

/** Steps of one case, added in the same way. */
export const addSteps = (caseId, count) =>
  sql(`alter table test_steps disable trigger user;
    insert into test_steps (workspace_id, test_case_id, title) select workspace_id, id, 'Step' from test_cases, generate_series(1, ${count}) where id = '${caseId}';
    alter table test_steps enable trigger user`);

export const JOBS =
  "graphile_worker._private_jobs where job_queue_id = (select id from graphile_worker._private_job_queues where queue_name = 'erasure')";

export async function finishErasing() {
  for (let job; ([job] = await sql(`select id, payload from ${JOBS} order by id`))[0];) {
    const { payload } = job;
    await (payload.workspaces ? eraseDeletedOwner : payload.row ? eraseDeletedRow : finishMemberRemoval)(
      payload,
      jobHelpers,
    );
    await sql("delete from graphile_worker._private_jobs where id = $1", job.id);
  }
}
