-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.post_versions (
  workspace_id uuid not null,
  post_id uuid not null,
  version integer not null,
  title text not null,
  body text not null,
  saved_at timestamp with time zone not null,
  constraint post_versions_pkey primary key (post_id, version),
  constraint post_versions_post_id_fkey foreign key (post_id) references public.posts(id) on delete cascade,
  constraint post_versions_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index post_versions_workspace_id_idx on public.post_versions using btree (workspace_id);

alter table public.post_versions enable row level security;
grant select on public.post_versions to authenticated;

create policy "Members read their posts' history" on public.post_versions for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('posts:read'::text) as workspaces_permitting)));
