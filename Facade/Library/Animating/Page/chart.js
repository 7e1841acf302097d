import { colourOf } from "./marks.js";
import { clip, html, svg } from "./text.js";

/** @import { Film } from "./film.js" */
/** @import { Clock } from "./clock.js" */

/** @typedef {{ name: string, peaks: number[] }} Series The longest that a line gets in each slice of the time. */

const CHART_HEIGHT = 84;
const CHART_TOP = 16;
const CHART_BASE = 68;
const MOST_SERIES = 6;
const SLICE = 3;
const SIDES = ["left", "right"];
const DASHES = ["", "6 3", "2 2", "9 3 2 3", "1 4", "12 4"];

/**
 * @param {Film} film
 * @param {number} node
 * @param {(date: number) => number} sliceOf
 * @param {"waiting" | "inService"} count
 * @returns {number[]} It has a gap before the film starts.
 */
function peaksOf(film, node, sliceOf, count) {
    /** @type {number[]} */
    const peaks = [];
    film.nodes[node].changes.forEach(({ frame, value }, index, changes) => {
        const until = index + 1 < changes.length ? film.frames[changes[index + 1].frame].time : film.end;
        for (let slice = sliceOf(film.frames[frame].time); slice <= sliceOf(until); slice++)
            peaks[slice] = Math.max(peaks[slice] ?? 0, value.counts[count]);
    });
    return peaks;
}

/**
 * @param {number} index
 * @param {string} path
 * @returns {SVGElement}
 */
function seriesLine(index, path) {
    return svg("path", {
        d: path,
        fill: "none",
        stroke: colourOf(index),
        "stroke-width": 1.5,
        "stroke-dasharray": DASHES[index],
    });
}

/**
 * @param {number} x
 * @param {number} width That of the chart.
 * @returns {SVGElement}
 */
function deadlockMark(x, width) {
    const label = svg("text", { x: Math.min(width, Math.max(x, width / 3)), y: 11 }, "Deadlock");
    return svg("g", { class: "onset" }, svg("path", { d: `M${Math.min(x, width - 2)} 0V${CHART_BASE}` }), label);
}

/**
 * Draws the longest lines over time, or where there are none, the numbers in service.
 * @param {SVGSVGElement} drawing
 * @param {Clock} clock
 * @returns {HTMLElement[]} Its legend.
 */
export function drawChart(drawing, { films, start, end, format }) {
    const width = Math.max(1, Math.floor(drawing.clientWidth));
    const sliceOf = (/** @type {number} */ date) =>
        end > start ? Math.round(((width / SLICE) * (date - start)) / (end - start)) : 0;
    const sum = (/** @type {Series} */ { peaks }) => peaks.reduce((total, peak) => total + peak, 0);
    const tracks = films.flatMap((film) => film.nodes);
    const hasLines = tracks.some((track) => track.changes.some(({ value }) => value.counts.waiting > 0));
    const longest = films.flatMap((film, side) => {
        const all = film.scenery.nodes.map((node, index) => ({
            name: clip(node.name, 220) + (films.length > 1 ? ` (${SIDES[side]})` : ""),
            peaks: peaksOf(film, index, sliceOf, hasLines ? "waiting" : "inService"),
        }));
        const queuing = all.filter((series) => sum(series) > 0).sort((one, other) => sum(other) - sum(one));
        return queuing.slice(0, MOST_SERIES / films.length);
    });

    const most = longest.flatMap((series) => series.peaks).reduce((high, peak) => Math.max(high, peak), 0);
    const pathOf = (/** @type {Series} */ { peaks }) =>
        `M${peaks.flatMap((peak, slice) => `${slice * SLICE} ${CHART_BASE - ((CHART_BASE - CHART_TOP) * peak) / most}`).join("L")}`;
    const caption = `${hasLines ? "Waiting" : "Nobody waits. In service"}, from 0 to ${most.toLocaleString("en")}`;
    const deadlocks = films.flatMap((film) =>
        film.deadlock.changes.slice(0, 1).map(({ frame }) => film.frames[frame].time),
    );
    drawing.setAttribute("viewBox", `0 0 ${width} ${CHART_HEIGHT}`);
    drawing.replaceChildren(
        svg("rect", { class: "lane", y: CHART_TOP, width, height: CHART_BASE - CHART_TOP }),
        ...longest.map((series, index) => seriesLine(index, pathOf(series))),
        ...deadlocks.map((date) => deadlockMark(sliceOf(date) * SLICE, width)),
        svg("text", { class: "faint", y: 11 }, caption),
        svg("text", { class: "faint", y: CHART_HEIGHT - 3 }, format(start)),
        svg("text", { class: "faint", x: width, y: CHART_HEIGHT - 3, "text-anchor": "end" }, format(end)),
    );
    return longest.map(({ name }, index) =>
        html("span", {}, svg("svg", { viewBox: "0 0 24 24" }, seriesLine(index, "M0 12H24")), name),
    );
}
