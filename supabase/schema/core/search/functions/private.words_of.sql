-- The text columns that people both read and write, so one that is added later is searched unasked, and a hidden one never.
create or replace function private.words_of(p_table regclass, p_row jsonb) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return (
    select private.search_vector(coalesce(string_agg(value, ' '), ''))
      || private.search_endings(coalesce(string_agg(value, ' ') filter (where length(value) <= 200), ''))
    from pg_catalog.pg_attribute, lateral (select p_row ->> attname::text as value) cell
    where attrelid = p_table and atttypid = 'text'::regtype
      and has_column_privilege('authenticated', attrelid, attnum, 'select') and has_column_privilege('authenticated', attrelid, attnum, 'update'));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b09434a1
