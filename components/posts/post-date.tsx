import type { ComponentProps } from "react";
import { When } from "@/components/ui/time";
import { useT } from "@/lib/i18n/use-t";
import { formatDate } from "@/lib/time";

/** A post's date. One that was given as a day alone is stored as midnight UTC, and is that day for every reader. */
export function PostDate(props: ComponentProps<typeof When>) {
  const t = useT();
  if (!/T00:00:00(Z|\+00:00)$/.test(props.at)) return <When {...props} />;
  return (
    <time dateTime={props.at.slice(0, 10)} className={props.className}>
      {formatDate(props.at, t.locale)}
    </time>
  );
}
