// Elements are made here, and only ever given text: nothing of a model is parsed as markup.

/** @typedef {Record<string, string | number>} Attributes */

/** @typedef {Node | string} Content */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Content[]} children
 * @returns {T}
 */
function filled(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.append(...children);
    return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Content[]} children
 * @returns {HTMLElement}
 */
export function html(tag, attributes = {}, ...children) {
    return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Content[]} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, ...children) {
    return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T} An element that the page is known to have.
 */
export function partOf(parent, selector, kind) {
    const found = parent.querySelector(selector);
    if (found instanceof kind) return found;
    throw new Error(`The page lacks ${selector}.`);
}

const ruler = new OffscreenCanvas(1, 1).getContext("2d");

/**
 * @param {string} text
 * @param {number} width
 * @param {string} font
 * @returns {string} The text within so many pixels. Its middle goes, since long names often differ at the end.
 */
export function clip(text, width, font = "13px") {
    if (!ruler) return text;
    ruler.font = `${font} system-ui, sans-serif`;
    const letters = [...text];
    let clipped = text;
    for (let kept = Math.min(letters.length >> 1, 60); kept > 0 && ruler.measureText(clipped).width > width; kept--)
        clipped = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
    return clipped;
}

/**
 * @param {[number, string][]} counts
 * @returns {string} Those that are not zero, such as "3 waiting, 1 blocked".
 */
export function listCounts(counts) {
    return counts
        .filter(([count]) => count > 0)
        .map(([count, words]) => `${count.toLocaleString("en")} ${words}`)
        .join(", ");
}

/**
 * @param {number} date
 * @param {number} gap The usual time between events.
 * @returns {string} The date with enough decimals to tell most events apart.
 */
export function showDate(date, gap) {
    const decimals = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(gap))));
    return String(Number(date.toFixed(decimals)));
}
