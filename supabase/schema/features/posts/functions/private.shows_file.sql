-- Whether a row makes a file public. A post does if it is published and links to the file.
create or replace function private.shows_file(p public.posts, p_file_id uuid) returns boolean
language sql immutable set search_path = ''
return p.status = 'published' and strpos(p.body, p_file_id::text) > 0;

-- To change this, edit it and run `npm run db:function`. Leave this line: dff146b0
