// Small helpers for the page's elements.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

/**
 * Shows a message until the user dismisses it, or another comes.
 * @param {string} text
 */
export function notify(text) {
  byId("notice-text").textContent = text;
  byId("notice").hidden = false;
}

/** The buttons that choose a panel. */
export function tabs() {
  return [...byId("tabs").querySelectorAll("button")].filter((button) => button.value);
}

/**
 * Shows one of the panels on the right.
 * @param {string} name
 */
export function showPanel(name) {
  for (const tab of tabs()) {
    tab.ariaPressed = String(tab.value === name);
    byId(`${tab.value}-panel`).hidden = tab.value !== name;
  }
}
