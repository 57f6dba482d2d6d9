import type { ReactNode } from "react";
import { AccountNotices } from "@/components/account/account-notices";
import { FormsFor } from "@/components/ui/form";
import type { NavItem } from "@/components/ui/nav";
import { Invitations } from "@/components/workspaces/invitations";
import { config } from "@/lib/config";
import type { Viewer } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/server";
import { Logo } from "./logo";
import { labelled } from "./labelled";
import { workspaceLinks } from "./navigation";
import { TopBar } from "./top-bar";
import { WhileSignedIn } from "./while-signed-in";

/** More than these are fetched when the switcher is opened, so that a page is the same size however many there are. */
const FEW_WORKSPACES = 6;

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
  const t = useT();
  const { name, email, avatarId, isAdmin, workspaces } = viewer;
  const open = workspaces.filter(({ closed }) => !closed);
  const searched =
    open.find(({ id }) => id === (workspaceId ?? viewer.lastWorkspaceId)) ?? (workspaceId ? undefined : open[0]);
  return (
    <WhileSignedIn user={viewer.id} idleSeconds={config.session[isAdmin ? "adminIdleSeconds" : "idleSeconds"]}>
      <TopBar
        person={{ name, email, avatarId, isAdmin }}
        workspaces={{
          first: workspaceLinks(workspaces.slice(0, FEW_WORKSPACES)),
          hasMore: workspaces.length > FEW_WORKSPACES,
        }}
        place={place}
        tabs={labelled(tabs, t)}
        searchedId={searched?.id}
        logo={<Logo href="/dashboard" markOnly />}
        tools={tools}
      />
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
