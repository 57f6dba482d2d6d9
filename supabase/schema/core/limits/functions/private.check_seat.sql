-- Tells the sender now, who can upgrade, instead of the invited person later, who cannot.
create or replace function private.check_seat() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_usage(new.workspace_id, 'members', 1), private.add_usage(new.workspace_id, 'members', -1);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: fa251252
