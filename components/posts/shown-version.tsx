// A refresh can bring the page someone else's version while the editor keeps its text. Publish must name the editor's.
"use client";

import { createContext, type ReactNode, use, useEffect, useState } from "react";
import { ActionButton } from "@/components/ui/form";
import { useT } from "@/lib/i18n/use-t";
import { setPostStatus } from "@/lib/posts/actions";

const Shown = createContext<[version?: number, set?: (version?: number) => void]>([]);

export const ShownVersion = ({ children }: { children: ReactNode }) => (
  <Shown value={useState<number>()}>{children}</Shown>
);

/** For the editor, to say which version its text is based on. */
export function useShownVersion(version?: number) {
  const [, set] = use(Shown);
  useEffect(() => (set?.(version), () => set?.(undefined)), [set, version]);
}

export function PublishButton({
  hidden,
  version,
  isDraft,
}: {
  hidden: { workspace: string; id: string };
  version: number;
  isDraft: boolean;
}) {
  const t = useT();
  const [shown = version] = use(Shown);
  return (
    <ActionButton
      action={setPostStatus}
      hidden={{ ...hidden, version: shown, status: isDraft ? "published" : "draft" }}
    >
      {isDraft ? t("Publish") : t("Unpublish")}
    </ActionButton>
  );
}
