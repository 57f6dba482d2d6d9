import { Inbox } from "lucide";
import { EmptyState } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import type { Workspace } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/use-t";
import { may, pathOf } from "../view";

/** In place of the cards, while the viewer can read no row of any of their tables. */
export function FirstSteps({ tables, workspace }: { tables: string[]; workspace: Workspace }) {
  const t = useT();
  const adding = tables
    .filter((table) => may("create", { table, workspace }))
    .map((table) => ({
      title: t("Add {things}", { things: table.replaceAll("_", " ") }),
      text: t("There are none yet."),
      href: `${pathOf({ table, workspace })}/new`,
      button: t("Add one"),
    }));
  if (!adding.length)
    return (
      <EmptyState
        icon={Inbox}
        title={t("Nothing for you yet")}
        text={t("What is added here, or assigned to you, will appear on this page.")}
      />
    );

  const team = workspace.personal
    ? {
        title: t("Work with others"),
        text: t("This workspace is yours alone. A team has members and roles."),
        href: "/w/new",
        button: t("Start a team"),
      }
    : workspace.permissions.includes("members:manage") && {
        title: t("Invite your team"),
        text: t("Give each person the role that they need."),
        href: `/w/${workspace.id}/settings/members`,
        button: t("Invite"),
      };
  return (
    <Rows label={t("First steps")}>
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
