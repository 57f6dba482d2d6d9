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
import { getT, pageTitle } from "@/lib/i18n/server";
import { appUrl } from "@/lib/security/origin";
import { changePublicForm } from "@/lib/sharing/actions";
import { formPath } from "@/lib/sharing/addresses";
import { formSettings } from "@/lib/sharing/forms";

export const generateMetadata = pageTitle("Public form");

export default async function PublicFormPage(props: PageOf<"workspace" | "rows">) {
  const params = await props.params;
  const [table, things] = [params.rows.replaceAll("-", "_"), params.rows.replaceAll("-", " ")];
  const { workspace, data } = await requireWorkspace(params.workspace, "workspace:read", (scope) =>
    formSettings(scope, table),
  );
  const t = await getT();
  if ("needs" in data) redirect(`/w/${workspace.id}/denied?needs=${data.needs}`);

  const { token, version, fullAt, asks, linkShows } = data;
  const hidden = (change: string) => ({ workspace: workspace.id, table, version, change });
  const linksStay = linkShows ? ` ${t("Senders keep the links that they have.")}` : "";
  const about =
    t("It shows the name of this workspace, and asks for {fields}.", { fields: labelsOf(asks, t) }) +
    (linkShows
      ? ` ${t("Each sender gets a link to what they sent, which shows its {fields}.", { fields: labelsOf(linkShows, t) })}`
      : "");
  return (
    <>
      <div className="flex flex-col gap-2">
        <Link
          href={pathOf({ table, workspace })}
          className="flex items-center gap-1 self-start text-muted hover:text-ink"
        >
          <Icon of={ChevronLeft} className="size-4 rtl:-scale-x-100" /> {t("All {things}", { things })}
        </Link>
        <PageHeader
          title={t("Public form for {things}", { things })}
          text={t("Anyone who has its address can add {things} here, with no account.", { things })}
        />
      </div>
      {token && fullAt && (
        <Alert tone="warning">
          {t.rich(
            "Someone was turned away {when}, because this workspace has reached a limit. Delete some {things} or files to make room, or ask an owner.",
            { when: <When at={fullAt} />, things },
          )}
        </Alert>
      )}
      <Card key={version} title={token ? t("The form is on") : t("The form is off")} text={about}>
        {token && <Address label={t("The form's address")} url={appUrl(formPath(table, token))} />}
        <div className="flex flex-wrap items-start gap-2">
          {token ? (
            <>
              <a href={formPath(table, token)} target="_blank" className={buttonClass({ variant: "secondary" })}>
                {t("Open the form")}
              </a>
              <Dialog
                action={changePublicForm}
                hidden={hidden("turned_off")}
                trigger={t("Turn off")}
                title={t("Turn the form off?")}
                text={t("Its address stops working until someone turns it on again.") + linksStay}
                submit={t("Turn the form off")}
              />
            </>
          ) : (
            <ActionButton action={changePublicForm} hidden={hidden("turned_on")} variant="primary">
              {t("Turn on")}
            </ActionButton>
          )}
          {version > 0 && (
            <Dialog
              action={changePublicForm}
              hidden={hidden("replaced")}
              trigger={t("Replace address")}
              title={t("Give the form a new address?")}
              text={t("The old one stops working for good, wherever it has been posted or printed.") + linksStay}
              submit={t("Replace the address")}
              destructive
            />
          )}
        </div>
      </Card>
    </>
  );
}
