-- A trigger that keeps a row's searchable words in `row_words`.
create or replace function private.index_words() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  new.row_words := private.words_of(tg_relid, to_jsonb(new));
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 21d11b1c
