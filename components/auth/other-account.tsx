import { Alert } from "@/components/ui/alert";
import { isLinkFor } from "@/lib/auth/links";
import { optionalViewer } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

/** Says so when a mailed link is opened in a browser that is signed in to some other account. */
export async function OtherAccount({ token, email }: { token: string; email: string }) {
  const viewer = await optionalViewer();
  if (!viewer || viewer.pending || (await isLinkFor(token, viewer.id))) return null;
  const t = await getT();
  return (
    <Alert tone="warning">
      {t("You are signed in as {email}. This link is for another account, and was sent to {email2}.", {
        email: viewer.email,
        email2: email,
      })}
    </Alert>
  );
}
