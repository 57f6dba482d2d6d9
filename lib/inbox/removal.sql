drop trigger inbox on public.audit_events;
do $$ begin
  execute (select 'drop function ' || string_agg(oid::regprocedure::text, ', ') from pg_proc
    where pronamespace in ('public'::regnamespace, 'private'::regnamespace) and proname ~ '^inbox_|^notify_member$');
end $$;
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker._private_jobs
where key like 'inbox:%' or key = 'tidy_inbox' or payload ->> 'kind' = 'inbox_unread';
