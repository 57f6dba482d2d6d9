-- A trigger that gives a new row the next number, in the column that is its argument, whatever the caller sent.
-- An import reserves its numbers beforehand, so that others can write while it runs.
create or replace function private.number_row() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if current_setting('app.importing_into', true) = tg_table_name then
    return new;
  end if;
  return jsonb_populate_record(new, jsonb_build_object(tg_argv[0],
    private.advance_counter(tg_table_name, (to_jsonb(new) ->> private.owner_column(tg_relid))::uuid, 1)));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ba45ce1a
