-- All that a form's page may know: whose it is, and the caller's own draft.
create or replace function public.open_form(p_draft uuid default null) returns jsonb
language sql security definer set search_path = '' as $$
  select jsonb_build_object('table', private.shared_name(f.row_table), 'workspace', w.name,
    'draft', (select state from private.form_drafts where (id, form_id) = (p_draft, f.id) and expires_at > now()))
  from private.presented_form() f join public.workspaces w on w.id = f.workspace_id;
$$;
grant execute on function public.open_form(uuid) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4893b199
