import { ActionButton } from "@/components/ui/form";
import { signOut } from "@/lib/auth/actions";
import { useT } from "@/lib/i18n/use-t";

/** For a link that was opened in the wrong account. It returns to `next` once the right one has signed in. */
export function SwitchAccount({ email, next }: { email: string; next: string }) {
  const t = useT();
  return (
    <>
      <p className="wrap-anywhere">
        {t("You are signed in as {email}. To use another account, sign out, and you come back here.", { email })}
      </p>
      <ActionButton action={signOut} hidden={{ next }}>
        {t("Sign out")}
      </ActionButton>
    </>
  );
}

/** For the footer of a signed-in page that stands outside the app's shell. */
export const SignOut = () => {
  const t = useT();
  return (
    <ActionButton action={signOut} variant="quiet">
      {t("Sign out")}
    </ActionButton>
  );
};
