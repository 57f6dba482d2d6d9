-- For a uuid[] column that lists rows of another table, or files. People write the column, so a row and its list are one
-- statement. A trigger copies it to the join table TABLE__COLUMN, whose foreign keys keep what is listed from being deleted.
create or replace function private.allow_list(p_table regclass, p_column text, p_target regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_join text := (select format('public.%I', relname || '__' || p_column) from pg_catalog.pg_class where oid = p_table);
  v_owner text := private.owner_column(p_table);
  v_is_files boolean := p_target = 'public.files'::regclass;
begin
  execute format($sql$
    create table %1$s (
      %2$I uuid not null constraint owner_fkey references public.%3$I on delete cascade,
      row_id uuid not null,
      target_id uuid not null,
      primary key (row_id, target_id),
      constraint row_fkey foreign key (%2$I, row_id) references %4$s (%2$I, id) on delete cascade,
      constraint target_fkey foreign key (%2$I, target_id) references %5$s (%6$I, id)
    );
    create index on %1$s (target_id);
    create index on %1$s (%2$I);
    alter table %1$s enable row level security;
    revoke all on %1$s from anon, authenticated, service_role;
    grant select on %1$s to authenticated;
    create policy "Whoever reads the row reads its list" on %1$s for select to authenticated
      using (%7$s and exists (select from %4$s parent where parent.id = %1$s.row_id))$sql$,
    v_join, v_owner, case v_owner when 'user_id' then 'users' else 'workspaces' end, p_table, p_target,
    case when v_is_files and v_owner = 'user_id' then 'author_id' else v_owner end,
    case v_owner when 'user_id' then 'user_id = (select private.session_user_id())' else 'workspace_id in (select private.open_workspaces())' end);
  -- Triggers fire in the order of their names, and holding a file makes it readable, so the check comes first.
  execute format('create trigger %I after insert or update of %I on %s for each row execute function private.check_list(%2$L, %4$L)',
    'check_' || p_column, p_column, p_table, p_target);
  execute format('create trigger %I after insert or update of %I on %s for each row execute function private.mirror_list(%2$L)',
    'mirror_' || p_column, p_column, p_table);
  if v_is_files then
    execute format('create trigger release after delete on %s for each row execute function private.release_old_file(%L)', v_join, 'target_id');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 501870eb
