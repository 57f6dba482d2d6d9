import { ChevronsUpDown, LogOut, Menu as Bars, Plus, Search, ShieldCheck, Table2, UserRound, X } from "lucide";
import type { ReactNode } from "react";
import { AccountNotices } from "@/components/account/account-notices";
import { Avatar } from "@/components/ui/avatar";
import { Form, FormsFor } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { Menu } from "@/components/ui/menu";
import { Nav, type NavItem } from "@/components/ui/nav";
import { Invitations } from "@/components/workspaces/invitations";
import { signOut } from "@/lib/auth/actions";
import { config } from "@/lib/config";
import type { Viewer } from "@/lib/guard/scope";
import { Logo } from "./logo";
import { workspaceLinks } from "./navigation";
import { SearchButton } from "./search-button";
import { WhileSignedIn } from "./while-signed-in";
import { WorkspaceLinks } from "./workspace-links";

/** More than these are fetched when the menu is opened, so that a page is the same size however many there are. */
const FEW_WORKSPACES = 6;

function WorkspaceMenu({ viewer, place }: { viewer: Viewer; place: string }) {
  const summary = (
    <>
      <span dir="auto" className="truncate">
        {place}
      </span>
      <Icon of={ChevronsUpDown} className="size-3.5 text-muted" />
    </>
  );
  return (
    <Menu
      label={`${place}: switch workspace`}
      summary={summary}
      filter={viewer.workspaces.length > FEW_WORKSPACES ? "Find a workspace" : undefined}
    >
      <WorkspaceLinks
        first={workspaceLinks(viewer).slice(0, FEW_WORKSPACES)}
        hasMore={viewer.workspaces.length > FEW_WORKSPACES || undefined}
      />
      <Link href="/w/new" className="menu-item">
        <Icon of={Plus} /> New team
      </Link>
    </Menu>
  );
}

function AccountMenu({ viewer }: { viewer: Viewer }) {
  return (
    <Menu label="Account menu" summary={<Avatar name={viewer.name} id={viewer.avatarId} />} align="right">
      <div className="mb-1.5 border-b px-2.5 pt-1.5 pb-2.5">
        <p dir="auto" className="truncate font-medium">
          {viewer.name}
        </p>
        <p className="truncate text-muted">{viewer.email}</p>
      </div>
      <Link href="/account" className="menu-item">
        <Icon of={UserRound} /> Account
      </Link>
      {viewer.isAdmin && (
        <Link href="/admin" className="menu-item">
          <Icon of={ShieldCheck} /> Admin console
        </Link>
      )}
    </Menu>
  );
}

interface ShellProps {
  viewer: Viewer;
  /** Where the user is: a workspace's name, or a part of the app. */
  place: string;
  tabs: NavItem[];
  /** The workspace that is searched. Without it, that is the one that they last opened. */
  workspaceId?: string;
  /** Beside the search. */
  tools?: ReactNode;
  children: ReactNode;
}

export function AppShell({ viewer, place, tabs, workspaceId, tools, children }: ShellProps) {
  const open = viewer.workspaces.filter(({ closed }) => !closed);
  const searched =
    open.find(({ id }) => id === (workspaceId ?? viewer.lastWorkspaceId)) ?? (workspaceId ? undefined : open[0]);
  return (
    <WhileSignedIn user={viewer.id} idleSeconds={config.session[viewer.isAdmin ? "adminIdleSeconds" : "idleSeconds"]}>
      <a href="#content" className="panel sr-only z-20 focus:not-sr-only focus:absolute focus:m-2 focus:p-2">
        Skip to content
      </a>
      <header className="flex h-14 items-center gap-1 border-b px-2 sm:px-4 lg:ms-56">
        <button popoverTarget="sidebar" className="menu-item w-auto min-w-0 font-medium text-ink lg:hidden">
          <Icon of={Bars} /> <span className="sr-only">Open the navigation of</span>{" "}
          <bdi className="truncate">{place}</bdi>
        </button>
        <div id="sidebar" popover="auto" className="app-sidebar">
          <div className="flex h-14 shrink-0 items-center gap-1 ps-1.5">
            <Logo href="/dashboard" markOnly />
            <WorkspaceMenu viewer={viewer} place={place} />
            <button popoverTarget="sidebar" popoverTargetAction="hide" className="menu-item ms-auto w-auto lg:hidden">
              <Icon of={X} /> <span className="sr-only">Close the navigation</span>
            </button>
          </div>
          <Nav label="Sections" look="sidebar" items={tabs.map((tab) => ({ ...tab, icon: tab.icon ?? Table2 }))} />
        </div>
        <div className="ms-auto flex shrink-0 items-center lg:grow">
          {searched && (
            <SearchButton workspaceId={searched.id}>
              <Icon of={Search} />
            </SearchButton>
          )}
          <span className="grow" />
          {tools}
          <Form id="sign-out" action={signOut} className="flex items-center">
            <button className="menu-item">
              <Icon of={LogOut} /> <span className="max-sm:sr-only">Sign out</span>
            </button>
          </Form>
          <AccountMenu viewer={viewer} />
        </div>
      </header>
      <div className="lg:ms-56">
        <main id="content" className="app-main">
          <FormsFor user={viewer.id}>
            <AccountNotices viewer={viewer} />
            <Invitations viewer={viewer} />
            {children}
          </FormsFor>
        </main>
      </div>
    </WhileSignedIn>
  );
}
