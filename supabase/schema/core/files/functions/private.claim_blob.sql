-- Without this, a caller could give their own row the name of someone else's bytes.
create or replace function private.claim_blob(p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  update private.blobs set reserved_for = null where id = p_id and reserved_for = auth.uid();
  if not found then
    perform private.refuse(404, 'That upload was not found.');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d3aa4be6
