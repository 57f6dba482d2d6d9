// For the same reason as post-rows.tsx.
"use client";

import { TickedNames } from "@/components/resource/tick-all";
import { TickBar } from "@/components/resource/ticks";
import { Confirm } from "@/components/ui/dialog";
import { Submit } from "@/components/ui/form";
import { useT } from "@/lib/i18n/use-t";

/** The bar that appears while any post is ticked. */
export function TickedPosts({ areTrashed, keptFor }: { areTrashed: boolean; keptFor: string }) {
  const t = useT();
  return (
    <TickBar>
      {areTrashed ? (
        <Submit name="change" value="restore">
          {t("Restore")}
        </Submit>
      ) : (
        <>
          <Confirm
            name="change"
            value="publish"
            trigger={t("Publish")}
            title={t("Publish the selected posts?")}
            text={
              <>
                {t("Anyone with a link can then read them.")}
                <TickedNames />
              </>
            }
            submit={t("Publish them")}
          />
          <Submit name="change" value="unpublish" variant="secondary">
            {t("Unpublish")}
          </Submit>
          <Confirm
            name="change"
            value="trash"
            trigger={t("Trash")}
            title={t("Move the selected posts to the trash?")}
            text={
              <>
                {t("They stay there for {time}.", { time: keptFor })}
                <TickedNames />
              </>
            }
            submit={t("Move to trash")}
            destructive
          />
        </>
      )}
    </TickBar>
  );
}
