-- For a column with a foreign key to public.files. Its file then goes at once with the last row that held it.
create or replace function private.guard_file(p_table regclass, p_column text) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I before insert or update of %I on %s for each row execute function private.check_new_file(%2$L)',
    'check_' || p_column, p_column, p_table);
  execute format('create trigger %I after delete or update of %I on %s for each row execute function private.release_old_file(%2$L)',
    'release_' || p_column, p_column, p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9373e3cc
