// A browser that translates a page swaps each piece of text for an element of its own. React still holds the old text
// node, and would throw as it removed it or inserted before it, or else change words that nobody sees.
// So a displaced text goes back to its place whenever React touches it, and the translator then does it afresh.

export function surviveTranslation() {
  const standIns = new WeakMap<Node, ChildNode>();

  function note(records: MutationRecord[]) {
    for (const { type, target, addedNodes, removedNodes, previousSibling, nextSibling } of records) {
      if (type === "characterData") standIns.get(target)?.replaceWith(target);
      const standIn = [addedNodes[0], previousSibling, nextSibling].find((node) => node?.nodeName === "FONT");
      for (const text of standIn ? removedNodes : []) {
        if (text.nodeType !== Node.TEXT_NODE || text.parentNode) continue;
        standIns.set(text, standIn as ChildNode);
        observer.observe(text, { characterData: true });
      }
    }
  }
  const observer = new MutationObserver(note);
  observer.observe(document, { childList: true, subtree: true });

  /** Whether the node is the parent's child, once it has been put back. An element is left to the browser to judge. */
  function isIn(parent: Node, node: Node) {
    if (node.parentNode === parent || node.nodeType !== Node.TEXT_NODE) return true;
    note(observer.takeRecords());
    standIns.get(node)?.replaceWith(node);
    return node.parentNode === parent;
  }

  const { removeChild, insertBefore } = Node.prototype;
  Object.assign(Node.prototype, {
    removeChild(this: Node, child: Node) {
      return isIn(this, child) ? removeChild.call(this, child) : child;
    },
    insertBefore(this: Node, node: Node, before: Node | null) {
      return insertBefore.call(this, node, before && isIn(this, before) ? before : null);
    },
  });
}
