import { buttonClass } from "@/components/ui/button";
import { env } from "@/lib/env";

/** On the local stack mail goes nowhere, so this points to where it is kept. */
export function InboxLink() {
  const inbox = env().LOCAL_INBOX_URL;
  return (
    inbox && (
      <a href={inbox} target="_blank" className={buttonClass({ variant: "secondary" })}>
        Open the local inbox
      </a>
    )
  );
}
