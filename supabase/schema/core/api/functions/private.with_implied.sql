-- Those of the scopes that a key can have, and all that they imply.
create or replace function private.with_implied(p_scopes text[]) returns text[]
language sql stable set search_path = ''
return array(
  select distinct jsonb_array_elements_text(value || to_jsonb(key)) from jsonb_each(public.implied_scopes())
  where key = any (p_scopes) order by 1);

-- To change this, edit it and run `npm run db:function`. Leave this line: b3757b0e
