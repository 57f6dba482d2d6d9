"use client";

import { type KeyboardEvent, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { useField } from "@/components/ui/use-field";
import type { Choice, Source } from "@/lib/resource/choices";
import { useSearch } from "./use-search";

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

/** Chips and a search box, over checkboxes that open while it has the focus. Without JavaScript they are always open. */
export function ManyControl({ name, label, source, chosen: stored, choices, hasMore, q, except, list }: Props) {
  const { control, frame, typed } = useField({ name, label });
  const offered = [...stored.filter(({ id }) => !choices.some((choice) => choice.id === id)), ...choices];
  const [chosen, setChosen] = useState(typed === undefined ? stored : offered.filter(({ id }) => typed.includes(id)));
  const [isOpen, setOpen] = useState(false);
  const { found, search } = useSearch(source, except);
  const box = useRef<HTMLInputElement>(null);
  const options = found?.choices ?? offered;
  const has = ({ id }: Choice) => chosen.some((each) => each.id === id);
  const toggle = (choice: Choice) =>
    setChosen(has(choice) ? chosen.filter(({ id }) => id !== choice.id) : [...chosen, choice]);

  function clear() {
    box.current!.value = "";
    search("");
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    // These keys are choosing a word in an input method.
    if (event.nativeEvent.isComposing) return;
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("input:not([type=hidden])")];
    const place = stops.indexOf(event.target as HTMLElement);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const entered = event.key === "Enter" && (place > 0 ? options[place - 1] : found?.choices[0]);
    if (place < 0 || !(step || event.key === "Enter" || (event.key === "Escape" && isOpen))) return;
    event.preventDefault();
    if (step) stops[place + step]?.focus();
    else if (entered && (place > 0 || !has(entered))) toggle(entered);
    if (event.key === "Escape" || (entered && !place)) {
      box.current!.focus();
      clear();
    }
    setOpen(event.key !== "Escape");
  }

  return frame(
    <div
      className="relative"
      onKeyDown={onKeyDown}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || (setOpen(false), clear())}
    >
      <div className="control flex flex-wrap items-center gap-1.5 has-[input:focus-visible]:outline-2 has-[input:focus-visible]:outline-accent">
        {chosen.map((choice) => (
          <button
            key={choice.id}
            type="button"
            aria-label={`Remove ${choice.name}`}
            onClick={() => toggle(choice)}
            className="name-chip min-h-6 noscript:hidden"
          >
            <bdi>{choice.name}</bdi> <span className="text-muted">×</span>
          </button>
        ))}
        <input
          {...control}
          ref={box}
          type="search"
          form="aside"
          name={`find_${name}`}
          defaultValue={q}
          maxLength={200}
          autoComplete="off"
          placeholder="Find…"
          className="w-20 min-w-0 grow outline-none placeholder:text-muted"
          onFocus={() => setOpen(true)}
          onClick={() => setOpen(true)}
          onChange={({ target }) => (setOpen(true), search(target.value))}
        />
        <Button type="submit" form="aside" variant="secondary" className="not-noscript:hidden">
          Find
        </Button>
      </div>
      <input type="hidden" name={name} value="" />
      {chosen.map(
        ({ id }) =>
          options.some((option) => option.id === id) || <input key={id} type="hidden" name={name} value={id} />,
      )}
      {/* The mouse must not take the focus, or this would close before the click. */}
      <div
        role="group"
        aria-label={`Choices for ${label.toLowerCase()}`}
        tabIndex={-1}
        onMouseDown={(event) => event.preventDefault()}
        className={`panel z-10 mt-1 max-h-60 w-full overflow-y-auto p-1.5 not-noscript:absolute not-noscript:shadow-lg ${isOpen ? "" : "not-noscript:hidden"}`}
      >
        {options.map((choice) => (
          <label key={choice.id} className="menu-item text-ink">
            <input
              type="checkbox"
              name={name}
              value={choice.id}
              checked={has(choice)}
              onChange={() => toggle(choice)}
              className="size-4 shrink-0"
            />
            <bdi className="truncate">{choice.name}</bdi>
          </label>
        ))}
        <p role="status" className="px-2.5 py-1.5 text-[13px] text-muted empty:hidden">
          {found?.note ??
            (hasMore ? "There are more. Type to find them." : !options.length && "There is none to choose yet.")}
        </p>
        {list && !options.length && (
          <a href={`${list}/new`} target="_blank" className="link mx-2.5 text-[13px]">
            Add one in a new tab
          </a>
        )}
      </div>
    </div>,
  );
}
