import type { ReactNode } from "react";
import { Form, Submit } from "@/components/ui/form";
import type { Action } from "@/lib/guard/state";
import { useT } from "@/lib/i18n/use-t";
import { CodeField } from "./fields";
import { PasskeyButton } from "./passkey-button";

interface Props {
  withCode: Action;
  withPasskey: Action;
  /** Sent to either action. */
  hidden?: { next?: string; token?: string };
  submit: string;
  hint?: string;
  autoFocus?: boolean;
  /** Fields that go before the code. */
  children?: ReactNode;
}

/** Offers every kind of second factor, for someone who is not told which of them the account has. */
export function ShowFactor({ withCode, withPasskey, hidden, submit, hint, autoFocus, children }: Props) {
  const t = useT();
  return (
    <>
      <Form action={withCode} hidden={hidden}>
        {children}
        <CodeField hint={hint ?? t("From your authenticator app, or a recovery code.")} autoFocus={autoFocus} />
        <Submit>{submit}</Submit>
      </Form>
      <PasskeyButton action={withPasskey} {...hidden}>
        {t("Use a passkey")}
      </PasskeyButton>
    </>
  );
}
