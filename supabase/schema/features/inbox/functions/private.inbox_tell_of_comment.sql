-- Tells a row's author, and the members whom it names, of a comment on it.
create or replace function private.inbox_tell_of_comment(p_table regclass, p_row_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_row jsonb;
begin
  execute format('select to_jsonb(r) from %s r where id = $1', p_table) into v_row using p_row_id;
  perform private.inbox_add(p_table, p_row_id, array(select (v_row ->> unnest(private.inbox_member_columns(p_table) || '{author_id}'))::uuid),
    format('{who} commented on the %s {row}', replace(private.audit_subject(p_table), '_', ' ')), 'comment');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 37b65812
