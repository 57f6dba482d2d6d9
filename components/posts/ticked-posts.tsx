// For the same reason as post-rows.tsx.
"use client";

import { TickedNames } from "@/components/resource/tick-all";
import { TickBar } from "@/components/resource/ticks";
import { Confirm } from "@/components/ui/dialog";
import { Submit } from "@/components/ui/form";

/** The bar that appears while any post is ticked. */
export function TickedPosts({ areTrashed, keptFor }: { areTrashed: boolean; keptFor: string }) {
  return (
    <TickBar>
      {areTrashed ? (
        <Submit name="change" value="restore">
          Restore
        </Submit>
      ) : (
        <>
          <Confirm
            name="change"
            value="publish"
            trigger="Publish"
            title="Publish the selected posts?"
            text={
              <>
                Anyone with a link can then read them.
                <TickedNames />
              </>
            }
            submit="Publish them"
          />
          <Submit name="change" value="unpublish" variant="secondary">
            Unpublish
          </Submit>
          <Confirm
            name="change"
            value="trash"
            trigger="Trash"
            title="Move the selected posts to the trash?"
            text={
              <>
                They stay there for {keptFor}.<TickedNames />
              </>
            }
            submit="Move to trash"
            destructive
          />
        </>
      )}
    </TickBar>
  );
}
