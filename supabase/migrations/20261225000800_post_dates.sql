alter table public.posts add column publication_date timestamptz, add column trashed_from text, add column import_doubts text[];
comment on column public.posts.publication_date is
  'The date that readers see. It stays while the post is a draft or in the trash, when published_at is null.';
comment on column public.posts.trashed_from is 'The status that a post in the trash had before, for Undo.';
comment on column public.posts.import_doubts is 'Why an import would not publish it. They are shown until someone does.';
update public.posts set publication_date = published_at where published_at is not null;
grant update (publication_date) on public.posts to authenticated;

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

-- A trigger that audits a change to a post, under the verb that fits it.
create or replace function private.audit_post() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_post public.posts := coalesce(new, old);
  v_verb text := case
    when tg_op = 'INSERT' then 'created'
    when tg_op = 'DELETE' then 'purged'
    when new.status = old.status then case when (new.version, new.publication_date) is distinct from (old.version, old.publication_date) then 'updated' end
    when new.status = 'trashed' then 'deleted'
    when old.status = 'trashed' then 'restored'
    when new.status = 'published' then 'published'
    else 'unpublished'
  end;
begin
  -- An import writes one entry for all of its posts.
  if v_verb is not null and current_setting('app.importing', true) is distinct from 'on' then
    perform private.audit_workspace(v_post.workspace_id, 'post.' || v_verb, v_post.id);
  end if;
  return null;
end $$;

create or replace trigger prepare before insert or update of title, body, status, published_at, publication_date on public.posts
  for each row execute function private.prepare_post();
create or replace trigger audit after insert or delete or update of title, body, status, publication_date on public.posts
  for each row execute function private.audit_post();
