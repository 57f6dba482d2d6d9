-- A trigger that audits a workspace's change of name.
create or replace function private.audit_rename() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.audit_workspace(new.id, 'workspace.renamed', new.id);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 202a087f
