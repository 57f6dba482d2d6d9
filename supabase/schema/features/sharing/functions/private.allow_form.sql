-- Lets a table have a public form that writes these columns. Call it again to change them.
-- The table needs the columns from_form and idempotency_key, and a default for any required one that is left out.
create or replace function private.allow_form(p_table regclass, p_columns text[]) returns void
language sql set search_path = '' as $$
  select private.set_sharing_rule(p_table, 'form', p_columns);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a7f0041e
