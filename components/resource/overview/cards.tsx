// An overview's cards. Every number is text and a link, so the bars beside them are only a picture.
import { Link } from "@/components/ui/link";
import { toneOf } from "@/components/ui/tones";
import type { Card } from "@/lib/feature";
import { formatDate, sentence } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import type { Translate } from "@/lib/i18n/types";
import { useT } from "@/lib/i18n/use-t";
import { queryString } from "@/lib/query-string";
import type { Tally } from "@/lib/resource/overview";
import { withNext } from "@/lib/security/redirect";
import { pathOf } from "../view";

export interface Filled {
  card: Card;
  tallies: Tally[];
}

type Props = Filled & { workspace: Workspace };

const figureOf = ({ count, isCapped }: Tally, t: Translate) =>
  `${count.toLocaleString(t.locale)}${isCapped ? "+" : ""}`;

function listOf({ card, workspace }: Props, { filter }: Tally) {
  return pathOf({ table: card.table, workspace }) + queryString(filter);
}

/** As a percentage of the largest. One that is not nothing stays visible. */
const shareOf = ({ count }: Tally, all: Tally[]) =>
  count && Math.max(2, (100 * count) / Math.max(...all.map((each) => each.count)));

function Count(props: Props) {
  const t = useT();
  const [tally] = props.tallies as [Tally];
  return (
    <Link href={listOf(props, tally)} className="panel flex flex-col gap-1 p-4 hover:bg-subtle">
      <span className="truncate text-muted">{t.term(props.card.title)}</span>
      <span className="text-2xl font-semibold tracking-tight tabular-nums">{figureOf(tally, t)}</span>
    </Link>
  );
}

function NewestRows(props: Props) {
  const t = useT();
  const [[tally], list] = [props.tallies as [Tally], pathOf({ table: props.card.table, workspace: props.workspace })];
  if (!tally.count) return <p className="m-auto py-6 text-muted">{t("None at the moment.")}</p>;
  return (
    <>
      <ul className="-mx-2.5">
        {tally.rows.map(({ id, name }) => (
          <li key={id}>
            <Link href={withNext(`${list}/${id}`, `/w/${props.workspace.id}`)} className="menu-item py-1.5 text-ink">
              <bdi className="truncate">{name}</bdi>
            </Link>
          </li>
        ))}
      </ul>
      <Link href={listOf(props, tally)} className="link mt-auto self-start">
        {t("See all {figure}", { figure: figureOf(tally, t) })}
      </Link>
    </>
  );
}

function ByValue(props: Props) {
  const t = useT();
  const values = props.tallies.map(({ key }) => key!);
  const { show } = props.card;
  const tones = typeof show === "object" ? show.tones : undefined;
  return (
    <ul className="-mx-2.5">
      {props.tallies.map((tally) => (
        <li key={tally.key}>
          <Link href={listOf(props, tally)} className="menu-item flex-wrap justify-between gap-y-1.5 text-ink">
            <span>{t.term(sentence(tally.key!))}</span> <span className="tabular-nums">{figureOf(tally, t)}</span>
            <svg
              aria-hidden
              className={`h-2 w-full rtl:-scale-x-100 tone-${tones?.[tally.key!] ?? toneOf(tally.key!, values)}`}
            >
              <rect width="100%" height="8" rx="4" className="fill-line" />
              <rect width={`${shareOf(tally, props.tallies)}%`} height="8" rx="4" className="fill-(--tone)" />
            </svg>
          </Link>
        </li>
      ))}
    </ul>
  );
}

function ByWeek(props: Props) {
  const t = useT();
  const { tallies } = props;
  return (
    <>
      <ul className="mt-auto flex">
        {tallies.map((tally) => {
          const height = shareOf(tally, tallies) || 1;
          return (
            <li key={tally.key} className="min-w-0 flex-1">
              <Link
                href={listOf(props, tally)}
                title={t("Week of {date}", { date: formatDate(tally.key!, t.locale) })}
                className="block rounded-md px-1 pt-1 text-center text-xs text-muted hover:bg-subtle"
              >
                <span className="sr-only">{t("Week of {date}", { date: formatDate(tally.key!, t.locale) })}: </span>
                <span className="-mx-1 block tabular-nums">{figureOf(tally, t)}</span>
                <svg aria-hidden className="mt-1 h-28 w-full">
                  <rect
                    y={`${100 - height}%`}
                    width="100%"
                    height={`${height}%`}
                    rx="3"
                    className={tally.count ? "fill-accent" : "fill-line"}
                  />
                </svg>
              </Link>
            </li>
          );
        })}
      </ul>
      <p aria-hidden className="flex justify-between px-1 text-xs text-muted">
        <span>{formatDate(tallies[0]!.key!, t.locale)}</span> <span>{t("This week")}</span>
      </p>
    </>
  );
}

export function Cards({ cards, workspace }: { cards: Filled[]; workspace: Workspace }) {
  const t = useT();
  const isCount = ({ card }: Filled) => card.show === "count";
  const isCapped = cards.flatMap(({ tallies }) => tallies).some((tally) => tally.isCapped);
  return (
    <>
      <div className="grid grid-cols-[repeat(auto-fit,minmax(9rem,1fr))] gap-4 empty:hidden">
        {cards.filter(isCount).map((filled, index) => (
          <Count key={index} {...filled} workspace={workspace} />
        ))}
      </div>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(min(19rem,100%),1fr))] gap-4 empty:hidden">
        {cards
          .filter((filled) => !isCount(filled))
          .map((filled, index) => {
            const [title, { show }] = [t.term(filled.card.title), filled.card];
            const Body = show === "rows" ? NewestRows : show === "weeks" ? ByWeek : ByValue;
            return (
              <section key={index} aria-label={title} className="panel flex min-w-0 flex-col gap-2 p-4">
                <h2 className="font-semibold">{title}</h2>
                <Body {...filled} workspace={workspace} />
              </section>
            );
          })}
      </div>
      {isCapped && <p className="text-[13px] text-muted">{t("A plus sign means that counting stopped there.")}</p>}
    </>
  );
}
