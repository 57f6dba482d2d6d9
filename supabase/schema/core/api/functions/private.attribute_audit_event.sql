-- On the table, so that a fork's own entries say it too. Triggers run in order of name, so the chain's hash covers it.
create or replace function private.attribute_audit_event() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_key_id uuid := auth.jwt() ->> 'api_key_id';
begin
  if v_key_id is not null then
    new.details := new.details || private.via(v_key_id);
  end if;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 464db81a
