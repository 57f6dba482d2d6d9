import { AuthCard } from "@/components/auth/auth-card";
import { CodeField } from "@/components/auth/fields";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { confirmCode, confirmPasskey, confirmPassword, sendCode } from "@/lib/auth/confirm-actions";
import { signInMethods } from "@/lib/auth/methods";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Confirm it is you" };

export default async function ConfirmPage(props: PageOf) {
  const { viewer, data: has } = await requireUser(signInMethods);
  const { next } = await queryOf(props);
  const byMail = !has.password && !has.authenticator;
  return (
    <AuthCard
      title={metadata.title}
      text={`You are signed in as ${viewer.email}. We will not ask again for ${duration(config.session.confirmSeconds)}.`}
      footer={
        <Link href="/dashboard" className="link">
          Not now
        </Link>
      }
    >
      {byMail && <ActionButton action={sendCode}>Email me a code</ActionButton>}
      {(has.authenticator || byMail) && (
        <Form action={confirmCode} hidden={{ next }}>
          <CodeField hint={byMail ? undefined : "From your authenticator app, or a recovery code."} />
          <Submit>Confirm with code</Submit>
        </Form>
      )}
      {has.password && (
        <Form action={confirmPassword} hidden={{ next }}>
          <Field
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            autoFocus={!has.authenticator}
          />
          <Submit variant={has.authenticator ? "secondary" : "primary"}>Confirm with password</Submit>
        </Form>
      )}
      {has.passkeys.length > 0 && (
        <PasskeyButton action={confirmPasskey} next={next}>
          Use a passkey
        </PasskeyButton>
      )}
    </AuthCard>
  );
}
