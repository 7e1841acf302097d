import { svg } from "./text.js";

/** The side of the square that a customer or a server takes. */
export const CELL = 22;

// Okabe and Ito's colours, which readers with colour blindness can tell apart. There is one shape fewer, so that 56
// classes have a pair of their own.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#882255", "#999933", "#333333"];

const SHAPES = [
    "M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0",
    "M0-7.5L7.5 6H-7.5z",
    "M0-8L8 0L0 8L-8 0z",
    "M-5.5-5.5h11v11h-11z",
    "M0 7.5L7.5-6H-7.5z",
    "M-2.5-7.5h5v5h5v5h-5v5h-5v-5h-5v-5h5z",
    "M0-8L2.3-3L8-2.5L3.7 1.3L5 7L0 4L-5 7L-3.7 1.3L-8-2.5L-2.3-3z",
];

/**
 * How a server can look, with the words for the legend and the sign that says the same as its colour.
 * @type {Record<string, { words: string, sign?: string }>}
 */
export const LOOKS = {
    idle: { words: "free" },
    inService: { words: "serving" },
    blocked: { words: "blocked", sign: "B" },
    inSetup: { words: "set-up", sign: "S" },
    gone: { words: "wrap-up", sign: "W" },
    inRepair: { words: "down, in repair", sign: "R" },
    awaitingRepair: { words: "down, awaiting repair", sign: "!" },
    overtime: { words: "overtime", sign: "O" },
    offDuty: { words: "off duty" },
};

/**
 * @param {number} index
 * @returns {string}
 */
export function colourOf(index) {
    return COLOURS[index % COLOURS.length];
}

/**
 * @param {number} cls
 * @returns {SVGElement} A customer of a class, about the origin.
 */
export function customerMark(cls) {
    return svg("path", { class: "body", d: SHAPES[cls % SHAPES.length], fill: colourOf(cls) });
}

/**
 * @param {string} look One of the LOOKS.
 * @returns {SVGElement} A server, about the origin.
 */
export function serverMark(look) {
    const mark = svg("g", { class: `server ${look}` }, svg("rect", { x: -10, y: -10, width: 20, height: 20, rx: 3 }));
    if (look === "inRepair" || look === "awaitingRepair") mark.append(svg("path", { d: "M-9-9L9 9M9-9L-9 9" }));
    if (look === "offDuty") mark.append(svg("path", { d: "M-4 0H4" }));
    return mark;
}

/**
 * @param {string} sign
 * @returns {SVGElement} A letter or a count in the corner of a server.
 */
export function signMark(sign) {
    return svg("text", { class: "sign", x: 10, y: -3 }, sign);
}
