import type { ReactNode } from "react";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { loadPublic } from "@/lib/guard/page";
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
export async function FormPage({ table, title, text, submit = "Send", children, ...props }: Props) {
  const { token = "", draft: draftId, sent, unsent } = await queryOf(props);
  const open = await loadPublic(() => openForm(table, token, draftId));
  // Not notFound(), whose page is blank without JavaScript.
  if (!open)
    return (
      <Frame
        title="This form is closed"
        text="It has been turned off, or it has a new address. Ask whoever gave you this one."
      >
        {unsent !== undefined && (
          <Alert tone="error">Nothing was sent. Go back in your browser to copy what you typed.</Alert>
        )}
      </Frame>
    );

  const { workspace, draft } = open;
  if (sent !== undefined)
    return (
      <Frame workspace={workspace} title="Thank you" text="It has been sent.">
        <a href={formPath(table, token)} className={buttonClass({ variant: "secondary", className: "self-start" })}>
          Send another
        </a>
      </Frame>
    );
  return (
    <Frame workspace={workspace} title={title} text={text}>
      <SendForm
        url={`/api${formPath(table, token)}`}
        pageKey={draft?.key ?? randomToken()}
        posted={draft ?? undefined}
        submit={submit}
      >
        {children}
      </SendForm>
      <p className="text-[13px] wrap-anywhere text-muted">
        This goes to the workspace “<bdi>{workspace}</bdi>”. Never send a password through a form like this.
      </p>
    </Frame>
  );
}
