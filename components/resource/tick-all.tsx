"use client";

export function TickAll() {
  return (
    <input
      type="checkbox"
      aria-label="Select all on this page"
      className="size-4 noscript:invisible"
      onChange={({ currentTarget: all }) => {
        for (const box of all.closest("table, form")!.querySelectorAll<HTMLInputElement>("[name=rows]"))
          box.checked = all.checked;
      }}
    />
  );
}
