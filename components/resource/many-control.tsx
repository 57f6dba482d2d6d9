"use client";

import { useState } from "react";
import { useField } from "@/components/ui/use-field";
import { useHydrated } from "@/components/ui/use-hydrated";
import { useT } from "@/lib/i18n/use-t";
import type { Choice, Source } from "@/lib/resource/choices";
import { Combobox } from "./combobox";
import { FindBox, findNote } from "./find-box";

interface Props {
  name: string;
  label: string;
  source: Source;
  chosen: Choice[];
  choices: Choice[];
  hasMore: boolean;
  /** The words of a search without JavaScript. */
  q?: string;
  except?: string;
  /** The address of the list that it picks from. */
  list?: string;
}

/** Chooses several, shown as chips. Without JavaScript it is a list of checkboxes. */
export function ManyControl({ name, label, source, chosen: stored, choices, hasMore, q, except, list }: Props) {
  const t = useT();
  const { control, frame, typed } = useField({ name, label });
  const offered = [...stored.filter(({ id }) => !choices.some((choice) => choice.id === id)), ...choices];
  const [chosen, setChosen] = useState(typed === undefined ? stored : offered.filter(({ id }) => typed.includes(id)));
  const isHydrated = useHydrated();
  const has = ({ id }: Choice) => chosen.some((each) => each.id === id);
  const toggle = (choice: Choice) =>
    setChosen(has(choice) ? chosen.filter(({ id }) => id !== choice.id) : [...chosen, choice]);
  const addOne = list && !offered.length && (
    <a href={`${list}/new`} target="_blank" className="link mx-2.5 text-[13px]">
      {t("Add one in a new tab")}
    </a>
  );

  const chips = chosen.map((choice) => (
    <button
      key={choice.id}
      type="button"
      aria-label={t("Remove {name}", { name: choice.name })}
      onClick={(event) => (event.stopPropagation(), toggle(choice))}
      className="name-chip min-h-6"
    >
      <bdi>{choice.name}</bdi> <span className="text-muted">×</span>
    </button>
  ));
  const { name: _name, ...labelled } = control;
  const scripted = (
    <>
      {chosen.map(({ id }) => (
        <input key={id} type="hidden" name={name} value={id} />
      ))}
      <Combobox
        {...labelled}
        multiple
        label={label}
        options={offered}
        source={hasMore || q ? source : undefined}
        except={except}
        chosen={chosen.map(({ id }) => id)}
        placeholder={t("Choose…")}
        lead={chips}
        onPick={toggle}
      >
        {addOne}
      </Combobox>
    </>
  );
  const plain = (
    <>
      <div className="control noscript:hidden" />
      <div role="group" aria-label={label} className="panel max-h-60 overflow-y-auto p-1.5 not-noscript:hidden">
        {offered.map((choice) => (
          <label key={choice.id} className="menu-item text-ink">
            <input
              type="checkbox"
              name={name}
              value={choice.id}
              defaultChecked={has(choice)}
              className="size-4 shrink-0"
            />
            <bdi className="truncate">{choice.name}</bdi>
          </label>
        ))}
        {addOne || (!offered.length && <p className="px-2.5 py-1.5 text-muted">{t("There is none to choose.")}</p>)}
      </div>
      {(hasMore || q) && <FindBox name={name} label={label} q={q} note={findNote(q, choices.length)} />}
    </>
  );
  return frame(
    <div className="flex flex-col gap-2">
      <input type="hidden" name={name} value="" />
      {isHydrated ? scripted : plain}
    </div>,
  );
}
