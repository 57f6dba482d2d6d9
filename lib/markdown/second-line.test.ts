import { expect, test, vi } from "vitest";
import { render } from "./markdown.worker.mjs";

// A parser that has failed altogether: what is written comes out as HTML.
vi.mock("./dialect.mjs", async (original) => ({
  ...(await original()),
  toHtml: (tokens) => tokens.map(({ content }) => content).join(""),
}));

test("HTML that gets past the parser is sanitized before a rendering is returned", () => {
  const source = '<p onclick="x">a<script>x</script><iframe src="/"></iframe><svg onload="x"></svg><em>b</em></p>';
  expect(render({ source, limits: { maxDepth: 10, maxElements: 10 } })).toEqual({ html: "<p>a<em>b</em></p>" });
});
