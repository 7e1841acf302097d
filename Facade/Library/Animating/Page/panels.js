import { lookOf } from "./box.js";
import { customerMark, LOOKS, serverMark, signMark } from "./marks.js";
import { zoneOf } from "./places.js";
import { nameOf } from "./stage.js";
import { clip, html, listCounts, svg } from "./text.js";

/** @import { Film } from "./film.js" */
/** @import { Actor } from "./reel.js" */

/** @typedef {(date: number) => string} DateFormat */

const MOST_DEEDS = 12;
const MOST_CLASSES = 56;
const JOURNEY_REACH = 100;

/**
 * @param {string} words
 * @param {SVGElement[]} marks
 * @returns {HTMLElement} One entry of a legend.
 */
function legendKey(words, ...marks) {
    return html("span", { title: words }, svg("svg", { viewBox: "-12 -12 24 24" }, ...marks), clip(words, 280));
}

/**
 * @param {Film} film
 * @returns {HTMLElement[]} The classes, and the looks that servers have in this film.
 */
export function legendOf(film) {
    const looks = new Set(["idle", "inService"]);
    const entries = film.frames.flatMap((frame) => frame.nodes).flatMap((shot) => shot.cast);
    const actors = entries.flatMap((entry) => (Array.isArray(entry) ? [] : [entry]));
    for (const actor of actors.filter((each) => zoneOf(each) === "servers")) looks.add(lookOf([actor]));
    const part = legendKey("a part", svg("g", { class: "part" }, customerMark(0)));
    if (film.scenery.nodes.some((node) => node.hasRota)) looks.add("offDuty");
    const classes = film.scenery.classes.slice(0, MOST_CLASSES);
    return [
        ...classes.map(({ index, name }) => legendKey(name, customerMark(index))),
        ...(actors.some((actor) => actor.part) ? [part] : []),
        ...Object.entries(LOOKS)
            .filter(([look]) => looks.has(look))
            .map(([look, { words, sign }]) => legendKey(words, serverMark(look), signMark(sign ?? ""))),
    ];
}

/**
 * @param {Film} film
 * @param {number} frame
 * @returns {HTMLElement[]}
 */
export function poolsAt(film, frame) {
    return film.pools.flatMap((track, index) => {
        const shot = track.at(frame);
        if (!shot) return [];
        const { inUse, size } = shot;
        const name = film.scenery.pools[index];
        const words = size === undefined ? `${inUse} in use` : `${inUse} in use of ${size}`;
        const bar = html("i");
        bar.style.width = `${size === undefined || inUse === 0 ? 0 : (100 * inUse) / Math.max(size, inUse)}%`;
        const kind = size !== undefined && inUse >= size ? "pool full" : "pool";
        return [
            html(
                "div",
                { class: kind },
                html("b", { title: name }, name),
                html("span", {}, words),
                html("div", {}, bar),
            ),
        ];
    });
}

/**
 * @param {Film} film
 * @param {number} frame
 * @returns {HTMLElement[]} Nothing, unless there is a deadlock.
 */
export function deadlockAt(film, frame) {
    const lines = film.deadlock.at(frame)?.lines ?? [];
    if (lines.length === 0) return [];
    return [html("b", {}, "Deadlock"), html("ul", {}, ...lines.map((line) => html("li", {}, line)))];
}

/**
 * @param {Film} film
 * @param {number} frame
 * @param {DateFormat} format
 * @returns {HTMLElement[]} The last event in words.
 */
export function eventAt(film, frame, format) {
    const { time, words, deeds } = film.frames[frame];
    const { completed, lost } = film.gone.at(frame) ?? { completed: 0, lost: 0 };
    const lines = deeds.slice(0, MOST_DEEDS).map((deed) => `${nameOf(deed)} ${deed.words}.`);
    if (deeds.length > MOST_DEEDS) lines.push(`And ${deeds.length - MOST_DEEDS} more.`);
    const ending = frame === film.frames.length - 1 ? ` No more is recorded, up to ${format(film.end)}.` : "";
    const progress = `Step ${frame.toLocaleString("en")} of ${(film.frames.length - 1).toLocaleString("en")}.`;
    const gone = listCounts([
        [completed, "completed"],
        [lost, "lost"],
    ]);
    return [
        html("p", { class: "note" }, `${progress}${gone && ` Since time 0: ${gone}.`}${ending}`),
        html("b", {}, `${format(time)}: ${words}`),
        html("ul", {}, ...lines.map((line) => html("li", {}, line))),
    ];
}

/**
 * @param {Film} film
 * @param {number} frame
 * @param {number} id
 * @param {DateFormat} format
 * @returns {HTMLElement[]} All that a customer does in the film, with what is still to come set apart.
 */
export function journeyAt(film, frame, id, format) {
    const journey = film.journeys.get(id) ?? [];
    const done = journey.filter((entry) => entry.frame <= frame).length;
    const near = journey.slice(Math.max(0, done - JOURNEY_REACH), done + JOURNEY_REACH);
    const rows = near.map((entry) => {
        const subject = entry.deed.part === undefined ? "" : `part ${entry.deed.part} `;
        const date = html("button", { "data-frame": entry.frame }, format(film.frames[entry.frame].time));
        return html("li", { class: entry.frame <= frame ? "past" : "future" }, date, ` ${subject}${entry.deed.words}`);
    });
    const cut = near.length < journey.length ? `The nearest ${near.length} of ${journey.length} steps.` : "";
    const remark = journey.length === 0 ? "Nothing happens to them in this window." : cut;
    return [html("b", {}, `Customer ${id}`), html("ol", {}, ...rows), html("p", { class: "note" }, remark)];
}

/**
 * @param {Film} film
 * @param {number} frame
 * @returns {HTMLElement[]} A table of everyone who is drawn, and a count of the rest.
 */
export function presentAt(film, frame) {
    const { nodes, classes, statuses } = film.scenery;
    const names = new Map(classes.map(({ index, name }) => [index, name]));
    const shots = film.nodes.map((track) => track.at(frame));
    const rows = shots.flatMap((shot, node) => shot?.cast.map((actor) => ({ ...actor, node })) ?? []);

    /** @type {[string, (row: Actor & { node: number }) => string | number | undefined][]} */
    const columns = [
        ["Node", (row) => nodes[row.node].name],
        ["Customer", (row) => row.id],
        ["Part", (row) => row.part],
        ["Class", (row) => names.get(row.class ?? NaN)],
        ["Status", (row) => statuses[row.status]],
        ["Blocked towards", (row) => nodes[row.towards ?? NaN]?.name],
        ["Entered", (row) => row.entered],
        ["Started", (row) => row.started],
        ["Server", (row) => row.server],
        ["Holds", (row) => row.holds],
    ];
    const used = columns.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
    const head = html("tr", {}, ...used.map(([header]) => html("th", {}, header)));
    const body = rows.map((row) => html("tr", {}, ...used.map(([, cell]) => html("td", {}, `${cell(row) ?? "–"}`))));

    const counted = shots.flatMap((shot) => (shot ? [shot.counts] : []));
    const all = counted.reduce(
        (sum, each) => sum + each.waiting + each.inService + each.blocked + each.stalled + each.atDoor + each.forked,
        0,
    );
    const unseen = all - rows.filter((row) => row.id !== undefined && row.status !== "gone").length;
    const remark = unseen > 0 ? `And ${unseen.toLocaleString("en")} more, who are only counted.` : "";
    return [
        html("table", {}, head, ...body),
        html("p", { class: "note" }, rows.length > 0 ? remark : "Nobody is here."),
    ];
}
