import { type IconNode, SearchX, Table2 } from "lucide";
import { EmptyState } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";

interface Props {
  things: string;
  /** The address of the whole list, if this one is filtered. */
  all?: string;
  icon?: IconNode;
  text: string;
}

export function NoRows({ things, all, icon = Table2, text }: Props) {
  if (!all) return <EmptyState icon={icon} title={`No ${things} yet`} text={text} />;
  return (
    <EmptyState icon={SearchX} title={`No ${things} match`} text="Try other words, or other filters.">
      <Link href={all} className="link">
        Show all {things}
      </Link>
    </EmptyState>
  );
}
