-- Reserves a name in the file store for one of a sender's files.
create or replace function public.reserve_form_blob() returns uuid
language sql security definer set search_path = '' as $$
  insert into private.blobs (reserved_by_hash) select hash from private.presented_form() returning id;
$$;
grant execute on function public.reserve_form_blob() to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: a4a7884a
