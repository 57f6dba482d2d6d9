-- Marks the audit entries that a form causes. Triggers run in order of name, so the chain's hash covers it.
create or replace function private.attribute_to_form() returns trigger
language plpgsql set search_path = '' as $$
begin
  new.details := new.details || '{"via": {"kind": "form"}}';
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6b824548
