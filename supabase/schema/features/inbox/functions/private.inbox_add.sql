-- Notifies members about a row. It leaves out the caller, anyone who is no member, and anyone for whom the same is already waiting.
-- Returns whether there is such a row.
create or replace function private.inbox_add(p_table regclass, p_row_id uuid, p_user_ids uuid[], p_sentence text, p_kind text) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_workspace_id uuid;
begin
  -- Naming row_name refuses a table that has none to show.
  execute format('select workspace_id from %s where id = $1 and row_name is not null', p_table) into v_workspace_id using p_row_id;
  insert into private.inbox_items (workspace_id, user_id, actor_id, row_table, row_id, kind, sentence)
  select workspace_id, user_id, (select id from public.users where id = auth.uid()), p_table, p_row_id, p_kind, p_sentence from public.memberships m
  where workspace_id = v_workspace_id and user_id = any (p_user_ids) and user_id is distinct from auth.uid() and not exists (
    select from private.inbox_items i
    where (i.workspace_id, i.row_id, i.user_id, i.sentence) = (m.workspace_id, p_row_id, m.user_id, p_sentence)
      and i.actor_id is not distinct from auth.uid() and i.read_at is null and i.mail_id is null);
  if found then
    perform private.inbox_queue_mails(v_workspace_id);
  end if;
  return v_workspace_id is not null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 42199b63
