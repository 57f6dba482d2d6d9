-- Queues an import whose posts have all been staged, as drafts unless it is told otherwise. Starting it again the same way changes nothing.
create or replace function public.start_import(p_id uuid, p_as_drafts boolean default true) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.imports := private.own_import(p_id);
begin
  if v.state <> 'preview' and p_as_drafts <> v.as_drafts then
    perform private.refuse(409, format('This import was already started, %s drafts. Reload to see it.',
      case when v.as_drafts then 'as' else 'and not as' end));
  elsif v.state <> 'preview' then
    return;
  elsif (v.report ->> 'total')::integer is distinct from (select sum(jsonb_array_length(posts)) from private.import_batches where import_id = p_id) then
    perform private.refuse(409, 'This file was not read in full. Upload it again.');
  end if;
  update public.imports set state = 'running', as_drafts = p_as_drafts where id = p_id and state = 'preview';
  if found then
    insert into private.import_progress values (p_id);
    perform private.queue_import('import_posts', v.workspace_id, (v.report ->> 'total')::integer > 200, jsonb_build_object('id', p_id));
  end if;
end $$;
