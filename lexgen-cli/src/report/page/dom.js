// Helpers for the document. Text only ever enters it as text nodes.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Takes a class from whatever has it within `scope`, and gives it to `target`.
 * @param {Element} scope
 * @param {string} className
 * @param {Element | null | undefined} target
 */
export function moveClass(scope, className, target) {
  for (const old of scope.querySelectorAll(`.${className}`)) old.classList.remove(className);
  target?.classList.add(className);
}

/**
 * Scrolls `pane`, and never the page, until `target` shows.
 * @param {Element} pane
 * @param {Element | null | undefined} target
 */
export function reveal(pane, target) {
  if (!target) return;
  const [outer, inner] = [pane.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = 30;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom) {
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    pane.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}
