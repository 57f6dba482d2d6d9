import { Inbox } from "lucide";
import { EmptyState } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import type { Workspace } from "@/lib/guard/scope";
import { may, pathOf } from "../view";

/** In place of the cards, while the viewer can read no row of any of their tables. */
export function FirstSteps({ tables, workspace }: { tables: string[]; workspace: Workspace }) {
  const adding = tables
    .filter((table) => may("create", { table, workspace }))
    .map((table) => ({
      title: `Add ${table.replaceAll("_", " ")}`,
      text: "There are none yet.",
      href: `${pathOf({ table, workspace })}/new`,
      button: "Add one",
    }));
  if (!adding.length)
    return (
      <EmptyState
        icon={Inbox}
        title="Nothing for you yet"
        text="What is added here, or assigned to you, will appear on this page."
      />
    );

  const team = workspace.personal
    ? {
        title: "Work with others",
        text: "This workspace is yours alone. A team has members and roles.",
        href: "/w/new",
        button: "Start a team",
      }
    : workspace.permissions.includes("members:manage") && {
        title: "Invite your team",
        text: "Give each person the role that they need.",
        href: `/w/${workspace.id}/settings/members`,
        button: "Invite",
      };
  return (
    <Rows label="First steps">
      {[...adding, ...(team ? [team] : [])].map(({ title, text, href, button }, index) => (
        <Row
          key={href}
          lead={<span className="grid size-7 place-items-center rounded-full bg-subtle font-medium">{index + 1}</span>}
          title={title}
          text={text}
        >
          <ButtonLink variant={index ? "secondary" : "primary"} href={href} aria-label={`${button}: ${title}`}>
            {button}
          </ButtonLink>
        </Row>
      ))}
    </Rows>
  );
}
