-- A trigger that keeps a post's search words, version, last 100 earlier versions, and dates.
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
  if old.status <> 'published' and new.status = 'published' then
    new.publications := old.publications + 1;
  end if;
  if new.published_at is distinct from old.published_at then
    new.publication_date := coalesce(new.published_at, new.publication_date);
  end if;
  if new.status = 'published' then
    new.publication_date := coalesce(new.publication_date, now());
    new.import_doubts := null;
  end if;
  new.published_at := case when new.status = 'published' then new.publication_date end;
  new.trashed_from := case when new.status = 'trashed' then coalesce(nullif(old.status, 'trashed'), new.trashed_from) end;
  new.trashed_at := case when new.status = 'trashed' then coalesce(new.trashed_at, now()) end;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 36474e72
