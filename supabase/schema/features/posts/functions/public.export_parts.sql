-- Divides an export into parts that an import can take, and gives where each of the next ten begins. An export runs through
-- the posts by age, each after its files. A part ends between two posts, unless one post's files are too much for a part.
create or replace function public.export_parts(
  p_workspace_id uuid, p_bytes bigint, p_text_bytes bigint, p_posts integer, p_files integer,
  p_from_at timestamptz default '-infinity',
  p_from_post uuid default '00000000-0000-0000-0000-000000000000',
  p_from_file uuid default '00000000-0000-0000-0000-000000000000'
) returns table (at timestamptz, post_id uuid, file_id uuid)
language plpgsql stable security definer set search_path = '' as $$
declare
  -- Generous sizes of a zip's records for one entry, and of a file's lines in the front matter and the manifest.
  c_entry constant integer := 800;
  c_listing constant integer := 1600;
  c_none constant uuid := '00000000-0000-0000-0000-000000000000';
  v_post record;
  v_file record;
  v_found integer := 0;
  -- What the present part has so far.
  v_bytes bigint := 0;
  v_text bigint := 0;
  v_posts integer := 0;
  v_files uuid[] := '{}';
  v_more_bytes bigint;
  v_more_files integer;
begin
  perform private.require_permission(p_workspace_id, 'posts:read');
  for v_post in
    select p.id, p.created_at, held.ids, held.sizes,
      octet_length(p.body) + 3 * octet_length(p.title) + 300 + c_listing * coalesce(cardinality(held.ids), 0) as text
    from public.posts p, lateral (
      select array_agg(f.id order by f.id) as ids, array_agg(f.size + c_entry order by f.id) as sizes
      from public.file_holds h join public.files f on f.id = h.file_id
      where h.row_id = p.id and (p.id <> p_from_post or f.id >= p_from_file)) held
    where p.workspace_id = p_workspace_id and p.trashed_at is null and (p.created_at, p.id) >= (p_from_at, p_from_post)
    order by p.created_at, p.id
  loop
    v_more_bytes := 0;
    v_more_files := 0;
    if v_post.ids is not null then
      select coalesce(sum(size), 0), count(*) into v_more_bytes, v_more_files
      from unnest(v_post.ids, v_post.sizes) f (id, size) where id <> all (v_files);
    end if;
    if v_posts > 0 and (v_posts = p_posts or v_text + v_post.text > p_text_bytes
      or v_bytes + v_post.text + c_entry + v_more_bytes > p_bytes or cardinality(v_files) + v_more_files > p_files) then
      return query select v_post.created_at, v_post.id, c_none;
      select v_found + 1, 0, 0, 0, '{}' into v_found, v_bytes, v_text, v_posts, v_files;
    end if;
    v_bytes := v_bytes + v_post.text + c_entry;
    v_text := v_text + v_post.text;
    v_posts := v_posts + 1;

    if v_post.ids is not null then
      for v_file in select * from unnest(v_post.ids, v_post.sizes) f (id, size) where id <> all (v_files) order by id loop
        if cardinality(v_files) > 0 and (v_bytes + v_file.size > p_bytes or cardinality(v_files) = p_files) then
          return query select v_post.created_at, v_post.id, v_file.id;
          select v_found + 1, v_post.text + c_entry, '{}' into v_found, v_bytes, v_files;
        end if;
        v_bytes := v_bytes + v_file.size;
        v_files := v_files || v_file.id;
      end loop;
    end if;
    exit when v_found >= 10;
  end loop;
end $$;
grant execute on function public.export_parts(uuid, bigint, bigint, integer, integer, timestamp with time zone, uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 176c16d4
