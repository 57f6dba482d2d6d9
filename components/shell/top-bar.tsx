// A client component for the server's sake: it is then sent as a few values, and not as a tree of elements that must be
// written, parsed again and repeated in the page.
"use client";

import { ChevronsUpDown, LogOut, Menu as Bars, Plus, Search, ShieldCheck, Table2, UserRound, X } from "lucide";
import type { ComponentProps, ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Form } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Menu } from "@/components/ui/menu";
import { Nav, type NavItem } from "@/components/ui/nav";
import { useNoteZone } from "@/components/ui/zone";
import { signOut } from "@/lib/auth/actions";
import type { Viewer } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/use-t";
import { SearchButton } from "./search-button";
import { WorkspaceLinks } from "./workspace-links";

type Person = Pick<Viewer, "name" | "email" | "avatarId" | "isAdmin">;
type Workspaces = ComponentProps<typeof WorkspaceLinks>;

function WorkspaceMenu({ workspaces, place }: { workspaces: Workspaces; place: string }) {
  const t = useT();
  const summary = (
    <>
      <bdi className="truncate">{place}</bdi>
      <Icon of={ChevronsUpDown} className="size-3.5 text-muted" />
    </>
  );
  return (
    <Menu
      label={t("{place}: switch workspace", { place })}
      summary={summary}
      filter={workspaces.hasMore ? t("Find a workspace") : undefined}
    >
      <WorkspaceLinks {...workspaces} />
      <Link href="/w/new" className="menu-item">
        <Icon of={Plus} /> {t("New team")}
      </Link>
    </Menu>
  );
}

function AccountMenu({ person }: { person: Person }) {
  const t = useT();
  return (
    <Menu label={t("Account menu")} summary={<Avatar name={person.name} id={person.avatarId} />} align="right">
      <div className="mb-1.5 border-b px-2.5 pt-1.5 pb-2.5">
        <p dir="auto" className="truncate font-medium">
          {person.name}
        </p>
        <p className="truncate text-muted">{person.email}</p>
      </div>
      <Link href="/account" className="menu-item">
        <Icon of={UserRound} /> {t("Account")}
      </Link>
      {person.isAdmin && (
        <Link href="/admin" className="menu-item">
          <Icon of={ShieldCheck} /> {t("Admin console")}
        </Link>
      )}
    </Menu>
  );
}

interface Props {
  person: Person;
  workspaces: Workspaces;
  place: string;
  tabs: NavItem[];
  /** The workspace that is searched, if any is open. */
  searchedId?: string;
  logo: ReactNode;
  tools?: ReactNode;
}

/** The bar above every private page, with the sidebar that it opens on a phone. */
export function TopBar({ person, workspaces, place, tabs, searchedId, logo, tools }: Props) {
  const t = useT();
  useNoteZone();
  return (
    <>
      <a href="#content" className="panel sr-only z-20 focus:not-sr-only focus:absolute focus:m-2 focus:p-2">
        {t("Skip to content")}
      </a>
      <header className="flex h-14 items-center gap-1 border-b px-2 sm:px-4 lg:ms-56">
        <button
          popoverTarget="sidebar"
          aria-label={t("Open the navigation of {place}", { place })}
          className="menu-item w-auto min-w-0 font-medium text-ink lg:hidden"
        >
          <Icon of={Bars} /> <bdi className="truncate">{place}</bdi>
        </button>
        <div id="sidebar" popover="auto" className="app-sidebar">
          <div className="flex h-14 shrink-0 items-center gap-1 ps-1.5">
            {logo}
            <WorkspaceMenu workspaces={workspaces} place={place} />
            <button popoverTarget="sidebar" popoverTargetAction="hide" className="menu-item ms-auto w-auto lg:hidden">
              <Icon of={X} /> <span className="sr-only">{t("Close the navigation")}</span>
            </button>
          </div>
          <Nav label={t("Sections")} look="sidebar" items={tabs.map((tab) => ({ ...tab, icon: tab.icon ?? Table2 }))} />
        </div>
        <div className="ms-auto flex shrink-0 items-center lg:grow">
          {searchedId && (
            <SearchButton workspaceId={searchedId}>
              <Icon of={Search} />
            </SearchButton>
          )}
          <span className="grow" />
          {tools}
          <Form id="sign-out" action={signOut} className="flex items-center">
            <button className="menu-item">
              <Icon of={LogOut} className="size-4 rtl:-scale-x-100" />{" "}
              <span className="max-sm:sr-only">{t("Sign out")}</span>
            </button>
          </Form>
          <AccountMenu person={person} />
        </div>
      </header>
    </>
  );
}
