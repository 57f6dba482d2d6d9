-- An import brings files, which are stored as its author's uploads at the preview, and can be taken as drafts.
alter table public.imports add file_ids uuid[] not null default '{}', add as_drafts boolean not null default false;
grant insert (file_ids) on public.imports to authenticated;

drop function public.start_import;
create function public.start_import(p_id uuid, p_as_drafts boolean default false) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.imports := private.own_import(p_id);
begin
  if v.state <> 'preview' and p_as_drafts and not v.as_drafts then
    perform private.refuse(409, 'This import was already started, and not as drafts. Reload to see it.');
  elsif v.state <> 'preview' then
    return;
  elsif (v.report ->> 'total')::integer is distinct from (select sum(jsonb_array_length(posts)) from private.import_batches where import_id = p_id) then
    perform private.refuse(409, 'This file was not read in full. Upload it again.');
  end if;
  update public.imports set state = 'running', as_drafts = p_as_drafts where id = p_id and state = 'preview';
  if found then
    insert into private.import_progress values (p_id);
    -- One at a time, so that imports cannot take every worker from the mail.
    perform graphile_worker.add_job('import_posts', json_build_object('id', p_id), queue_name => 'imports');
  end if;
end $$;
grant execute on function public.start_import to authenticated;

create function public.discard_import(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  delete from public.imports where id = (select id from private.own_import(p_id)) and state = 'preview';
$$;
grant execute on function public.discard_import to authenticated;

create function private.release_import_files() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file(id) from public.files
  where id = any (old.file_ids) and workspace_id = old.workspace_id and author_id = old.author_id;
  return null;
end $$;
create trigger release_files after delete on public.imports for each row execute function private.release_import_files();
