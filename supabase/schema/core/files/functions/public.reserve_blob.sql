-- Reserves a name in the file store for the caller's next upload.
create or replace function public.reserve_blob() returns uuid
language sql security definer set search_path = '' as $$
  insert into private.blobs (reserved_for) values (auth.uid()) returning id;
$$;
grant execute on function public.reserve_blob() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 82788c45
