-- For a trigger or a function: notifies one member about a row. In the sentence, {who} is the caller and {row} the row's name.
create or replace function private.notify_member(p_table regclass, p_row_id uuid, p_user_id uuid, p_sentence text) returns boolean
language sql security definer set search_path = '' as $$
  select private.inbox_add(p_table, p_row_id, array[p_user_id], p_sentence, 'other');
$$;
grant execute on function private.notify_member(regclass, uuid, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: db6958b1
