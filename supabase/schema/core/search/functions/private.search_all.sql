-- A query that needs every term, as the start of a word or of one of its indexed endings.
create or replace function private.search_all(p_terms text[]) returns tsquery
language sql immutable set search_path = ''
return (
  select string_agg(format(case when length(term) > 2 then '(%L:* | %L:*)' else '%L:*' end, term, '-' || term), ' & ')::tsquery
  from unnest(p_terms) term
);

-- To change this, edit it and run `npm run db:function`. Leave this line: 57b476c2
