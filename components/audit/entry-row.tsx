import type { ReactNode } from "react";
import { Facts, Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import type { Words } from "@/lib/audit/words";

/** Our words, with people's own set apart. */
export const Sentence = ({ words }: { words: Words }) =>
  words.map((part, index) =>
    typeof part === "string" ? (
      part
    ) : (
      <bdi key={index} className="font-medium">
        {part.name}
      </bdi>
    ),
  );

/** One entry of a log: its sentence, the facts that go beneath, and when. */
export function EntryRow({ words, facts, at }: { words: Words; facts: ReactNode[]; at: string }) {
  const title = (
    <span className="font-normal">
      <Sentence words={words} />
    </span>
  );
  return (
    <Row title={title} text={<Facts of={facts} />}>
      <Time at={at} />
    </Row>
  );
}
