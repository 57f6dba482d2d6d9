-- Makes a table searchable, the rows that it has already included. Call it after the table's grants.
create or replace function private.allow_search(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('alter table %s add row_words tsvector not null default %L', p_table, '');
  -- Rewriting the column fires no trigger, so it changes no version and writes no audit entry.
  execute format('alter table %1$s alter row_words type tsvector using private.words_of(%1$L, to_jsonb(%1$s.*))', p_table);
  execute format('create index on %s using gin (%I, row_words)', p_table, private.owner_column(p_table));
  execute format('create trigger words before insert or update on %s for each row execute function private.index_words()', p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: aa1d994f
