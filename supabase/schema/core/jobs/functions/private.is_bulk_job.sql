-- Counts a job of this transaction's, and says whether it is past the first fifty. Those go behind all other jobs.
create or replace function private.is_bulk_job() returns boolean
language sql volatile set search_path = ''
return set_config('app.jobs_queued', (coalesce(nullif(current_setting('app.jobs_queued', true), ''), '0')::integer + 1)::text, true)::integer > 50;

-- To change this, edit it and run `npm run db:function`. Leave this line: 97748a4f
