import { ChevronsUpDown, LogOut, Plus, ShieldCheck, UserRound } from "lucide";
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
import { homeOf } from "./navigation";
import { WhileSignedIn } from "./while-signed-in";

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
    <Menu label={`${place}: switch workspace`} summary={summary}>
      {viewer.workspaces.map((workspace) => (
        <Link key={workspace.id} href={homeOf(workspace)} className="menu-item">
          <span dir="auto" className="truncate">
            {workspace.name}
          </span>
        </Link>
      ))}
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
  children: ReactNode;
}

export function AppShell({ viewer, place, tabs, children }: ShellProps) {
  return (
    <WhileSignedIn user={viewer.id} idleSeconds={config.session[viewer.isAdmin ? "adminIdleSeconds" : "idleSeconds"]}>
      <a href="#content" className="panel sr-only z-20 focus:not-sr-only focus:absolute focus:m-2 focus:p-2">
        Skip to content
      </a>
      <header className="border-b bg-surface">
        <div className="mx-auto max-w-5xl px-4 sm:px-6">
          <div className="flex h-14 items-center gap-2">
            <Logo href="/dashboard" markOnly />
            <WorkspaceMenu viewer={viewer} place={place} />
            <div className="ml-auto flex shrink-0 items-center">
              <Form id="sign-out" action={signOut} className="flex items-center">
                <button className="menu-item">
                  <Icon of={LogOut} /> <span className="max-sm:sr-only">Sign out</span>
                </button>
              </Form>
              <AccountMenu viewer={viewer} />
            </div>
          </div>
          <Nav label="Sections" look="tabs" items={tabs} />
        </div>
      </header>
      <main id="content" className="mx-auto flex max-w-5xl flex-col gap-5 px-4 py-8 sm:px-6">
        <FormsFor user={viewer.id}>
          <AccountNotices viewer={viewer} />
          <Invitations viewer={viewer} />
          {children}
        </FormsFor>
      </main>
    </WhileSignedIn>
  );
}
