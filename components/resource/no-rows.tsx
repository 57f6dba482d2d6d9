import { type IconNode, SearchX, Table2 } from "lucide";
import { EmptyState } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { useT } from "@/lib/i18n/use-t";

interface Props {
  things: string;
  /** The address of the whole list, if this one is filtered. */
  all?: string;
  icon?: IconNode;
  text: string;
}

export function NoRows({ things, all, icon = Table2, text }: Props) {
  const t = useT();
  if (!all) return <EmptyState icon={icon} title={t("No {things} yet", { things })} text={text} />;
  return (
    <EmptyState
      icon={SearchX}
      title={t("No {things} match", { things })}
      text={t("Try other words, or other filters.")}
    >
      <Link href={all} className="link">
        {t("Show all {things}", { things })}
      </Link>
    </EmptyState>
  );
}
