-- A trigger on the audit log, as for webhooks, so that every resource notifies with no SQL of its own.
create or replace function private.inbox_follow_audit() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_source record;
  v_row_id uuid;
begin
  select tgrelid::regclass as rel, tgfoid = 'private.audit_comment'::regproc as is_comment, arguments into v_source
  from pg_catalog.pg_trigger, string_to_array(encode(tgargs, 'escape'), '\000') arguments
  where tgfoid in ('private.audit_change'::regproc, 'private.audit_comment'::regproc) and arguments[1] = split_part(new.action, '.', 1);
  if not found then
    return null;
  elsif v_source.is_comment then
    execute format('select %I from %s where id = $1', v_source.arguments[3], v_source.rel) into v_row_id using new.target_id;
    perform private.inbox_tell_of_comment(format('public.%I', v_source.arguments[2])::regclass, v_row_id);
  else
    perform private.inbox_tell_of_change(v_source.rel, new);
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1dc343b2
