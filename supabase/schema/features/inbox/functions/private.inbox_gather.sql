-- For the job. Queues one mail for each person who has left something unread for two minutes, and looks again later for the rest.
create or replace function private.inbox_gather(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_mail_id uuid := gen_random_uuid();
  v_user_ids uuid[];
begin
  with gathered as (
    update private.inbox_items set mail_id = v_mail_id
    where workspace_id = p_workspace_id and read_at is null and mail_id is null and created_at < now() - interval '2 minutes' returning user_id
  )
  select array_agg(distinct user_id) into v_user_ids from gathered;
  perform private.queue_mail('inbox_unread', email, jsonb_build_object('workspace', p_workspace_id, 'user', id, 'mail', v_mail_id))
  from public.users where id = any (v_user_ids);
  if exists (select from private.inbox_items where workspace_id = p_workspace_id and read_at is null and mail_id is null) then
    perform private.inbox_queue_mails(p_workspace_id);
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 064b15c8
