import { ChevronLeft } from "lucide";
import { redirect } from "next/navigation";
import { pathOf } from "@/components/resource/view";
import { Address } from "@/components/sharing/address";
import { labelsOf } from "@/components/sharing/labels";
import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { When } from "@/components/ui/time";
import { requireWorkspace } from "@/lib/guard/page";
import { appUrl } from "@/lib/security/origin";
import { changePublicForm } from "@/lib/sharing/actions";
import { formPath } from "@/lib/sharing/addresses";
import { formSettings } from "@/lib/sharing/forms";

export const metadata = { title: "Public form" };

export default async function PublicFormPage(props: PageOf<"workspace" | "rows">) {
  const params = await props.params;
  const [table, things] = [params.rows.replaceAll("-", "_"), params.rows.replaceAll("-", " ")];
  const { workspace, data } = await requireWorkspace(params.workspace, "workspace:read", (scope) =>
    formSettings(scope, table),
  );
  if ("needs" in data) redirect(`/w/${workspace.id}/denied?needs=${data.needs}`);

  const { token, version, fullAt, asks, linkShows } = data;
  const hidden = (change: string) => ({ workspace: workspace.id, table, version, change });
  const linksStay = linkShows ? " Senders keep the links that they have." : "";
  const about =
    `It shows the name of this workspace, and asks for ${labelsOf(asks)}.` +
    (linkShows ? ` Each sender gets a link to what they sent, which shows its ${labelsOf(linkShows)}.` : "");
  return (
    <>
      <div className="flex flex-col gap-2">
        <Link
          href={pathOf({ table, workspace })}
          className="flex items-center gap-1 self-start text-muted hover:text-ink"
        >
          <Icon of={ChevronLeft} /> All {things}
        </Link>
        <PageHeader
          title={`Public form for ${things}`}
          text={`Anyone who has its address can add ${things} here, with no account.`}
        />
      </div>
      {token && fullAt && (
        <Alert tone="warning">
          Someone was turned away <When at={fullAt} />, because this workspace has reached a limit. Delete some {things}{" "}
          or files to make room, or ask an owner.
        </Alert>
      )}
      <Card key={version} title={token ? "The form is on" : "The form is off"} text={about}>
        {token && <Address label="The form's address" url={appUrl(formPath(table, token))} />}
        <div className="flex flex-wrap items-start gap-2">
          {token ? (
            <>
              <a href={formPath(table, token)} target="_blank" className={buttonClass({ variant: "secondary" })}>
                Open the form
              </a>
              <Dialog
                action={changePublicForm}
                hidden={hidden("turned_off")}
                trigger="Turn off"
                title="Turn the form off?"
                text={`Its address stops working until someone turns it on again.${linksStay}`}
                submit="Turn the form off"
              />
            </>
          ) : (
            <ActionButton action={changePublicForm} hidden={hidden("turned_on")} variant="primary">
              Turn on
            </ActionButton>
          )}
          {version > 0 && (
            <Dialog
              action={changePublicForm}
              hidden={hidden("replaced")}
              trigger="Replace address"
              title="Give the form a new address?"
              text={`The old one stops working for good, wherever it has been posted or printed.${linksStay}`}
              submit="Replace the address"
              destructive
            />
          )}
        </div>
      </Card>
    </>
  );
}
