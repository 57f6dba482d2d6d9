import type { ReactNode } from "react";
import { Facts, Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import type { Words } from "@/lib/audit/words";

/** One entry of a log: its sentence, the facts that go beneath, and when. */
export function EntryRow({ words, facts, at }: { words: Words; facts: ReactNode[]; at: string }) {
  const title = words.map((part, index) =>
    typeof part === "string" ? (
      part
    ) : (
      <bdi key={index} className="font-medium">
        {part.name}
      </bdi>
    ),
  );
  return (
    <Row title={<span className="font-normal">{title}</span>} text={<Facts of={facts} />}>
      <Time at={at} />
    </Row>
  );
}
