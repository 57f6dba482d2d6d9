-- As before, but a title is also found by the middle of a word.
create or replace function private.prepare_post() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if (new.title, new.body) is distinct from (old.title, old.body) then
    new.search := private.search_vector(new.title || ' ' || new.body) || private.search_endings(new.title);
    if tg_op = 'UPDATE' then
      new.version := old.version + 1;
      new.updated_at := now();
      insert into public.post_versions values (old.workspace_id, old.id, old.version, old.title, old.body, old.updated_at);
      delete from public.post_versions where post_id = old.id and version <= old.version - 100;
    end if;
  end if;
  new.published_at := case when new.status = 'published' then coalesce(new.published_at, now()) end;
  new.trashed_at := case when new.status = 'trashed' then coalesce(new.trashed_at, now()) end;
  return new;
end $$;

-- No trigger fires for this column.
update public.posts set search = private.search_vector(title || ' ' || body) || private.search_endings(title);

-- Sorts as a dictionary does, whatever the database's own locale. The title itself cannot change its collation, since
-- triggers, and perhaps a fork's views, depend on it.
alter table public.posts add title_order text collate "und-x-icu" not null generated always as (title) stored;
drop index public.posts_workspace_id_title_id_idx;
create index on public.posts (workspace_id, title_order, id);
