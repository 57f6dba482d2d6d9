-- Queues a check under new settings or, without any, the import of what the last check showed.
create or replace function public.queue_row_import(p_id uuid, p_version integer, p_settings jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_import private.row_imports := private.own_row_import(p_id);
begin
  if v_import.state in ('importing', 'imported') then
    perform private.refuse(409, 'This file''s import has been started already. Reload the page.');
  elsif v_import.version <> p_version or p_settings is null and v_import.state <> 'checked' then
    perform private.refuse(409, 'This import was changed in another tab. Reload the page.');
  end if;
  update private.row_imports set state = case when p_settings is null then 'importing' else 'checking' end, version = version + 1,
    settings = coalesce(p_settings, settings), session_id = (private.team_session()).id, progress = 0
  where id = p_id;
  perform private.queue_import('row_import', v_import.workspace_id, coalesce((v_import.file ->> 'total')::integer > 2000, false),
    jsonb_build_object('id', p_id, 'version', p_version + 1));
end $$;
grant execute on function public.queue_row_import(uuid, integer, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b2c918a4
