import { BOX_WIDTH } from "./layout.js";
import { CELL, LOOKS, serverMark, signMark } from "./marks.js";
import { isCustomer, zoneOf } from "./places.js";
import { clip, listCounts, svg } from "./text.js";

/** @import { Shot, Track } from "./film.js" */
/** @import { Point } from "./layout.js" */
/** @import { Actor, NodeCounts, NodeScenery } from "./reel.js" */

/** @typedef {{ actor: Actor, at: Point }} Spot */

const PER_ROW = 11;
const MOST_PLACES = 12 * PER_ROW;
const PAD = 10;
const HEAD = 58;
const TEXT_LINE = 16;
const LINE_GAP = 8;

/**
 * @param {NodeCounts} counts
 * @returns {string}
 */
function describeLosses(counts) {
    return listCounts([
        [counts.rejected, "rejected"],
        [counts.baulked, "baulked"],
        [counts.reneged, "reneged"],
    ]);
}

/**
 * @param {NodeCounts} counts
 * @returns {string}
 */
function describeHoldUps(counts) {
    return listCounts([
        [counts.blocked, "blocked"],
        [counts.stalled, "stalled"],
        [counts.down, "down"],
        [counts.atDoor, "at the door"],
        [counts.forked, "awaiting parts"],
    ]);
}

/**
 * @param {Actor[]} actors Those who share a server.
 * @returns {string} One of the LOOKS.
 */
export function lookOf(actors) {
    const outage = actors.find((actor) => actor.id === undefined);
    const { status, isOvertime } = outage ?? actors[0];
    if (status === "inService" && isOvertime) return "overtime";
    return status in LOOKS ? status : "inService";
}

/** A node's box: its counts, its line, and beneath that its servers. */
export class Box {
    #waiting = 0;
    #places = 0;
    #isCrowded = false;
    #hasAside = false;
    #hasHoldUps = false;
    #hasLosses = false;
    #mostInService = 1;

    /**
     * @param {NodeScenery} node
     * @param {Track<Shot>} track All its shots, for each of which the box must have room.
     */
    constructor(node, track) {
        for (const { value } of track.changes) this.#makeRoomFor(value);
        this.node = node;
        this.heading = clip(node.name, BOX_WIDTH - 2 * PAD, "600 14px");
        this.lineRows = Math.min(2, Math.ceil(this.#waiting / PER_ROW));
        this.lineTop = HEAD + (this.#hasHoldUps ? TEXT_LINE : 0);
        this.serversTop = this.lineTop + this.lineRows * CELL + (this.lineRows > 0 ? LINE_GAP : 0);
        this.asideTop = this.serversTop + (this.#isCrowded ? 1 : Math.ceil(this.#places / PER_ROW)) * CELL;
        this.height = this.asideTop + (this.#hasAside ? CELL + LINE_GAP : 0) + (this.#hasLosses ? TEXT_LINE : 0) + PAD;
    }

    /** @returns {Point} Where those who are too far back to be drawn stand. */
    get back() {
        return { x: BOX_WIDTH - PAD - CELL, y: this.lineTop + CELL / 2 };
    }

    /**
     * @param {Shot} shot
     * @returns {{ beneath: SVGElement[], spots: Spot[], above: SVGElement[] }} Its marks, and its customers between them.
     */
    draw({ counts, cast }) {
        const line = cast.filter((actor) => zoneOf(actor) === "line");
        const aside = cast.filter((actor) => zoneOf(actor) === "aside");
        const servers = this.#isCrowded ? this.#drawLoad(counts) : this.#drawServers(counts, cast);
        const spots = [
            ...line.map((actor, rank) => ({ actor, at: this.#inLine(rank) })),
            ...aside.map((actor, rank) => ({ actor, at: this.#inGrid(rank, this.asideTop + LINE_GAP) })),
        ];
        return {
            beneath: [...this.#drawFrame(counts, counts.waiting - line.length), ...servers.beneath],
            spots: [...spots, ...servers.spots],
            above: servers.above,
        };
    }

    /**
     * @param {Shot} shot
     * @returns {void}
     */
    #makeRoomFor({ counts, cast }) {
        const lastPlace = cast.reduce((last, actor) => Math.max(last, actor.place ?? -1), -1);
        this.#waiting = Math.max(this.#waiting, counts.waiting);
        this.#places = Math.max(this.#places, lastPlace + 1, counts.onDuty ?? 0);
        this.#mostInService = Math.max(this.#mostInService, counts.inService, counts.onDuty ?? 0);
        this.#isCrowded ||= counts.isCrowded || this.#places > MOST_PLACES;
        this.#hasAside ||= counts.atDoor + counts.forked > 0;
        this.#hasHoldUps ||= counts.blocked + counts.stalled + counts.down + counts.atDoor + counts.forked > 0;
        this.#hasLosses ||= counts.rejected + counts.baulked + counts.reneged > 0;
    }

    /**
     * @param {number} rank
     * @returns {Point} The front is at the bottom left, next to the first server.
     */
    #inLine(rank) {
        return this.#inGrid(rank % PER_ROW, this.lineTop + (rank < PER_ROW ? this.lineRows - 1 : 0) * CELL);
    }

    /**
     * @param {number} place
     * @param {number} top
     * @returns {Point}
     */
    #inGrid(place, top) {
        return { x: PAD + ((place % PER_ROW) + 0.5) * CELL, y: top + (Math.floor(place / PER_ROW) + 0.5) * CELL };
    }

    /**
     * @param {NodeCounts} counts
     * @param {number} unseen Those who wait and are not drawn.
     * @returns {SVGElement[]}
     */
    #drawFrame(counts, unseen) {
        const write = (/** @type {string} */ kind, /** @type {number} */ y, /** @type {string} */ text) =>
            svg("text", { class: kind, x: PAD, y }, text);
        const marks = [
            svg("title", {}, this.node.name),
            svg("rect", { class: "frame", width: BOX_WIDTH, height: this.height, rx: 8 }),
            write("name", 20, this.heading),
            write("faint", 35, counts.capacity),
            write(
                "counts",
                51,
                `${counts.waiting.toLocaleString("en")} waiting, ${counts.inService.toLocaleString("en")} in service`,
            ),
            write("hold-ups", 51 + TEXT_LINE, describeHoldUps(counts)),
            write("faint", this.height - 8, describeLosses(counts)),
        ];
        const lane = { x: PAD, y: this.lineTop, width: PER_ROW * CELL, height: this.lineRows * CELL, rx: CELL / 2 };
        marks.push(svg("rect", { class: "lane", ...lane }));
        if (unseen > 0)
            marks.push(
                svg(
                    "text",
                    { class: "unseen", x: BOX_WIDTH - PAD - 2, y: this.back.y + 4 },
                    `+${unseen < 10000 ? unseen : unseen.toLocaleString("en", { notation: "compact" })}`,
                ),
            );
        return marks;
    }

    /**
     * @param {NodeCounts} counts
     * @returns {ReturnType<Box["draw"]>} Servers that are too many to draw, as a bar.
     */
    #drawLoad(counts) {
        const bar = (/** @type {string} */ kind, /** @type {number} */ count) =>
            svg("rect", {
                class: kind,
                x: PAD,
                y: this.serversTop + 3,
                width: (PER_ROW * CELL * count) / this.#mostInService,
                height: 16,
            });
        return { beneath: [bar("bar", counts.onDuty ?? 0), bar("load", counts.inService)], spots: [], above: [] };
    }

    /**
     * @param {NodeCounts} counts
     * @param {Actor[]} cast
     * @returns {ReturnType<Box["draw"]>}
     */
    #drawServers(counts, cast) {
        /** @type {ReturnType<Box["draw"]>} */
        const drawn = { beneath: [], spots: [], above: [] };
        let free = counts.free ?? 0;
        for (let place = 0; place < this.#places; place++) {
            const at = this.#inGrid(place, this.serversTop);
            const put = (/** @type {SVGElement} */ mark) => svg("g", { transform: `translate(${at.x} ${at.y})` }, mark);
            const here = cast.filter((actor) => actor.place === place);
            if (here.length === 0) {
                if (free > 0) drawn.beneath.push(put(serverMark("idle")));
                else if (this.node.hasRota && counts.onDuty !== undefined)
                    drawn.beneath.push(put(serverMark("offDuty")));
                free--;
                continue;
            }

            const look = lookOf(here);
            const customers = here.filter(isCustomer);
            const sign = (customers.length > 1 ? `${customers.length}` : "") + (LOOKS[look].sign ?? "");
            drawn.beneath.push(put(serverMark(look)));
            drawn.spots.push(...customers.map((actor) => ({ actor, at })));
            if (sign) drawn.above.push(put(signMark(sign)));
        }
        return drawn;
    }
}
