-- The form whose secret the caller has. Refuses unless it is on, in a workspace that is not suspended.
create or replace function private.presented_form() returns private.public_forms
language plpgsql set search_path = '' as $$
declare
  v_form private.public_forms;
begin
  select f.* into v_form from private.public_forms f join public.workspaces w on w.id = f.workspace_id and w.suspended_at is null
  where f.hash = private.outsider_hash() and f.is_on and private.shared_name(f.row_table) is not null;
  if not found then
    perform private.refuse(404, 'This form is closed, so nothing was sent. Ask whoever gave you its address for a new one.');
  end if;
  return v_form;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7979eaf8
