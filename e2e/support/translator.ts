/** Does to every page what Chrome's translator does: each text gives way to a <font> that holds other words. */
export const translate = (page) =>
  page.addInitScript(() => {
    function pass() {
      // It starts once a page has loaded.
      if (!document.querySelector("next-route-announcer")) return;
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const texts = [];
      while (walker.nextNode()) texts.push(walker.currentNode);
      for (const [index, text] of texts.entries()) {
        if (
          !text.data.trim() ||
          text.parentElement.closest("font, script, style, noscript, textarea, option, [translate=no]")
        )
          continue;
        const [outer, inner] = [document.createElement("font"), document.createElement("font")];
        inner.append(text.data);
        outer.append(inner);
        // It has been seen to do either.
        if (index % 2) text.replaceWith(outer);
        else {
          text.before(outer);
          text.remove();
        }
      }
    }
    setInterval(pass, 20);
  });

export const isTranslated = (page) => page.locator("body font").first().waitFor({ state: "attached" });
