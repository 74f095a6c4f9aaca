// Making elements. Text only ever becomes a text node, so nothing in a table can act as markup.

export const byId = (id) => document.getElementById(id);

/** `h("p.faint", {title: "…"}, "text", child)`. Children that are null or false are left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) {
    const { style, ...properties } = children.shift();
    Object.assign(element, properties);
    for (const [name, value] of Object.entries(style ?? {})) element.style.setProperty(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

/** The user's text, kept from reordering its neighbours if it runs from right to left. */
export const word = (text) => h("bdi", text);

export const button = (label, onclick, kind = "") =>
  h(`button.${kind}`, { type: "button", onclick }, label);

export const counted = (number, one, many = `${one}s`) =>
  `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/** Gives a function that draws into `element` what a task gives, unless a later one has begun. */
export function latestInto(element) {
  let latest = 0;
  return async (task, waiting = "Working…") => {
    const own = ++latest;
    const show = (content) => own === latest && fill(element, content);
    const timer = setTimeout(() => show(h("p.faint", waiting)), 400);
    try {
      show(await task());
    } catch (error) {
      show(h("p.error", error.message));
    } finally {
      clearTimeout(timer);
    }
  };
}
