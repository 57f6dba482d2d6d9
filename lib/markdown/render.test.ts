import fc from "fast-check";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { render, sanitize } from "./markdown.worker.mjs";
import { renderMarkdown } from "./render";

test("Markdown becomes HTML, and links say where they came from", async () => {
  expect(await renderMarkdown("**a** [b](https://example.test)")).toBe(
    '<p><strong>a</strong> <a href="https://example.test" rel="nofollow noopener noreferrer ugc">b</a></p>\n',
  );
});

test.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[a](javascript:alert(1))",
  "[a](data:image/png;base64,AAAA)",
  "[a](//other.test)",
  "![a](https://other.test/pixel.gif)",
])("%s loads and runs nothing", async (source) => {
  expect(await renderMarkdown(source)).not.toMatch(/<script|<img|href="(javascript|data|\/\/)/);
});

test("the sanitizer holds by itself, should the parser let HTML through", () => {
  expect(
    sanitize('<p onclick="x" style="x" id="x">a<script>x</script><svg></svg><img src="data:image/png,x"></p>'),
  ).toBe("<p>a<img></p>");
});

test.each([
  [`${">".repeat(5000)} deep`, "at most 20 levels"],
  [`[a]: /${"x".repeat(100_000)}\n\n${"[a] ".repeat(19_000)}`, "at most 1 MB"],
  ["*a* ".repeat(30_000), "at most 20,000"],
])("input past a limit is refused, naming it (%#)", async (source, message) => {
  await expect(renderMarkdown(source)).rejects.toThrow(message);
});

test("no Markdown renders to anything outside the allow-list", () => {
  const pieces = [
    "<script>",
    "<img src=x onerror=x>",
    "<svg>",
    "[a](",
    "![a](",
    ")",
    "javascript:",
    "java\tscript:",
    "data:image/png;",
    "&#106;",
    '"',
    " ",
    "\n",
    "```",
    "> ",
    "*",
    "<",
    ">",
    "https://a.test",
    "/\\a.test",
    "|a|\n|:-:|\n",
    "[a]: ",
  ];
  const source = fc.array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...pieces) }, fc.string()), {
    maxLength: 15,
  });
  const { body } = new JSDOM().window.document;
  const isSafe = fc.property(source, (parts) => {
    body.innerHTML = render({ source: parts.join(""), limits: { maxDepth: 100, maxElements: 1000 } }).html;
    for (const element of body.querySelectorAll("*")) {
      expect(element.localName).toMatch(
        /^(p|br|hr|h\d|strong|em|s|code|pre|blockquote|[uo]l|li|a|img|table|thead|tbody|t[rhd])$/,
      );
      for (const { name, value } of element.attributes) {
        expect(`${name}=${value}`).toMatch(
          /^(href=(https?:\/\/|mailto:|#|\/(?![/\\])|$)|src=\/api\/files\/|(title|alt|start|align|rel)=)/i,
        );
      }
    }
  });
  fc.assert(isSafe, { seed: 20261221, numRuns: 1000 });
});
