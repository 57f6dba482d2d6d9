// For the same reason as post-rows.tsx.
"use client";

import { Confirm } from "@/components/ui/dialog";
import { Submit } from "@/components/ui/form";

/** The bar that appears while any post is ticked. */
export function TickedPosts({ areTrashed, keptFor }: { areTrashed: boolean; keptFor: string }) {
  return (
    <div className="panel sticky bottom-4 z-10 hidden flex-wrap items-center justify-center gap-2 self-center py-2 pr-2 pl-4 shadow-lg group-has-[li>:checked]:flex">
      <span className="mr-2 before:content-[counter(ticked)]"> selected</span>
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
            text="Anyone with a link can then read them."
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
            text={`They stay there for ${keptFor}.`}
            submit="Move to trash"
            destructive
          />
        </>
      )}
    </div>
  );
}
