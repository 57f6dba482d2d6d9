import { buttonClass } from "@/components/ui/button";
import { env } from "@/lib/env";
import { isLoopback } from "@/lib/env-schema";
import { useT } from "@/lib/i18n/use-t";

/** On the local stack mail goes nowhere, so this points to where it is kept. A public site never shows it. */
export function InboxLink() {
  const t = useT();
  const inbox = isLoopback(new URL(env().APP_URL)) && env().LOCAL_INBOX_URL;
  return (
    inbox && (
      <a href={inbox} target="_blank" className={buttonClass({ variant: "secondary" })}>
        {t("Open the local inbox")}
      </a>
    )
  );
}
