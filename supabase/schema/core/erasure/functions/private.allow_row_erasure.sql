-- Makes a table's rows go in batches when they have many children. Each child's read policy must require a readable parent.
create or replace function private.allow_row_erasure(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from pg_catalog.pg_trigger where tgrelid = p_table and tgname = 'zz_defer_deletion') then
    return;
  end if;
  execute format('create policy "A deleted row is hidden until it is erased" on %s as restrictive for all to authenticated
    using (id <> all ((select private.erasing_ids(%1$L))::uuid[]))', p_table);
  -- Triggers run in the order of their names, and this must follow any that can refuse the deletion.
  -- A cascade and a security-definer function run as the table's owner, so they delete outright.
  execute format('create trigger zz_defer_deletion before delete on %s for each row when (current_user = %L)
    execute function private.defer_deletion()', p_table, 'authenticated');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 39314a49
