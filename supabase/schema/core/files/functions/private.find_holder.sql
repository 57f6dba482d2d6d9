-- The row must be in the file's workspace or, if a user owns it, the file in that user's personal one.
create or replace function private.find_holder() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb;
begin
  for new.row_table in select tgrelid from pg_catalog.pg_trigger where tgfoid = 'private.drop_holds'::regproc loop
    execute format('select to_jsonb(t) from %s t where id = $1', new.row_table) into v_row using new.row_id;
    if new.workspace_id = coalesce((v_row ->> 'workspace_id')::uuid,
      (select id from public.workspaces where personal_user_id = (v_row ->> 'user_id')::uuid)) then
      return new;
    end if;
  end loop;
  perform private.refuse(404, 'There is nothing with that id here that can hold a file.');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 965ce73b
