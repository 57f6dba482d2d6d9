import type { ReactNode } from "react";
import { fieldsFor } from "@/components/resource/fields-for";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { loadPublic } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT } from "@/lib/i18n/server";
import { randomToken } from "@/lib/security/tokens";
import { formPath } from "@/lib/sharing/addresses";
import { openForm } from "@/lib/sharing/forms";
import { Frame } from "./frame";
import { SendForm } from "./send-form";

interface Props extends Pick<PageOf, "searchParams"> {
  table: string;
  title: string;
  text?: ReactNode;
  /** The button's label. */
  submit?: string;
  children: ReactNode;
}

/** A public form's page, with its fields as children. */
export async function FormPage({ table, title, text, submit = msg("Send"), children, ...props }: Props) {
  const { token = "", draft: draftId, sent, unsent } = await queryOf(props);
  const open = await loadPublic(() => openForm(table, token, draftId));
  const t = await getT();
  // Not notFound(), whose page is blank without JavaScript.
  if (!open)
    return (
      <Frame
        title={t("This form is closed")}
        text={t("It has been turned off, or it has a new address. Ask whoever gave you this one.")}
      >
        {unsent !== undefined && (
          <Alert tone="error">{t("Nothing was sent. Go back in your browser to copy what you typed.")}</Alert>
        )}
      </Frame>
    );

  const { workspace, draft } = open;
  if (sent !== undefined)
    return (
      <Frame workspace={workspace} title={t("Thank you")} text={t("It has been sent.")}>
        <a href={formPath(table, token)} className={buttonClass({ variant: "secondary", className: "self-start" })}>
          {t("Send another")}
        </a>
      </Frame>
    );
  const { fields, commas } = fieldsFor(t, children);
  return (
    <Frame workspace={workspace} title={t(title)} text={typeof text === "string" ? t(text) : text}>
      <SendForm
        url={`/api${formPath(table, token)}`}
        pageKey={draft?.key ?? randomToken()}
        posted={draft ?? undefined}
        submit={t(submit)}
      >
        {commas && <input type="hidden" name="_commas" value={commas} />}
        {fields}
      </SendForm>
      <p className="text-[13px] wrap-anywhere text-muted">
        {t.rich("This goes to the workspace “{workspace}”. Never send a password through a form like this.", {
          workspace: <bdi>{workspace}</bdi>,
        })}
      </p>
    </Frame>
  );
}
