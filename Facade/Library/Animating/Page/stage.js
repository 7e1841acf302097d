import { Box } from "./box.js";
import { Crowd } from "./crowd.js";
import { countWhile } from "./film.js";
import { BOX_WIDTH, Layout } from "./layout.js";
import { EXIT } from "./reel.js";
import { svg } from "./text.js";

/** @import { Standing } from "./crowd.js" */
/** @import { Film, Shot } from "./film.js" */
/** @import { Point } from "./layout.js" */
/** @import { Actor } from "./reel.js" */

/** @typedef {{ beneath: SVGElement, above: SVGElement, shot?: Shot, everyone: Standing[] }} DrawnNode */

const MOST_ZOOM = 1.35;

/**
 * @param {string} path
 * @param {string} kind
 * @returns {SVGElement}
 */
function arrow(path, kind) {
    return svg("path", { class: `arrow ${kind}`, d: path });
}

/**
 * @param {string} id
 * @param {number} size
 * @returns {SVGElement}
 */
function arrowTip(id, size) {
    const place = { viewBox: "0 0 8 8", refX: 6, refY: 4, orient: "auto", markerUnits: "userSpaceOnUse" };
    return svg("marker", { id, ...place, markerWidth: size, markerHeight: size }, svg("path", { d: "M0 0L8 4L0 8z" }));
}

/** The drawing of a film's network. */
export class Stage {
    #blockings = svg("g");

    /** @type {Map<number | undefined, number>} The node at which each customer was last drawn. */
    #lastSeen = new Map();

    /**
     * @param {SVGSVGElement} drawing
     * @param {Film} film
     * @param {number} room The width that there is.
     */
    constructor(drawing, film, room) {
        const { nodes, arrows, classes, statuses } = film.scenery;
        const names = new Map(classes.map(({ index, name }) => [index, name]));
        this.film = film;
        this.boxes = nodes.map((node, index) => new Box(node, film.nodes[index]));
        this.layout = new Layout(
            nodes,
            this.boxes.map((box) => box.height),
            room,
        );
        this.crowd = new Crowd(
            (actor) => `${nameOf(actor)}: ${names.get(actor.class ?? 0)}, ${statuses[actor.status]}`,
        );
        /** @type {DrawnNode[]} */
        this.nodes = nodes.map((_, index) => {
            const { x, y } = this.layout.corner(index);
            const transform = `translate(${x} ${y})`;
            return { beneath: svg("g", { class: "node", transform }), above: svg("g", { transform }), everyone: [] };
        });

        const entrances = nodes.flatMap((node, index) => (node.isEntrance ? [this.layout.entrance(index)] : []));
        drawing.setAttribute("viewBox", `0 0 ${this.layout.width} ${this.layout.height}`);
        drawing.style.maxWidth = `${this.layout.width * MOST_ZOOM}px`;
        drawing.replaceChildren(
            svg("defs", {}, arrowTip("tip", 9), arrowTip("blocked-tip", 14)),
            ...entrances.map(({ x, y }) => arrow(`M${x} ${y}h18`, "")),
            ...arrows.map(({ from, to, isOverflow }) =>
                arrow(this.layout.route(from, to), isOverflow ? "overflow" : ""),
            ),
            this.#blockings,
            ...this.nodes.map((node) => node.beneath),
            this.crowd.layer,
            ...this.nodes.map((node) => node.above),
        );
    }

    /**
     * @param {number} frame
     * @param {number} glide The milliseconds that a move takes.
     * @param {number | undefined} followed
     * @returns {void}
     */
    show(frame, glide, followed) {
        const deadlocked = this.film.deadlock.at(frame)?.nodes ?? [];
        const host = this.#headedFor(followed, frame);
        this.nodes.forEach((node, index) => {
            const shot = this.film.nodes[index].at(frame);
            if (shot !== node.shot) this.#redraw(index, shot);
            node.beneath.classList.toggle("deadlocked", deadlocked.includes(index));
            node.beneath.classList.toggle("host", index === host);
        });
        this.#blockings.replaceChildren(...this.nodes.flatMap((node, index) => this.#drawBlocking(index, node.shot)));

        const everyone = this.nodes.flatMap((node) => node.everyone);
        this.crowd.show(everyone, glide, (actor) => this.#wayOut(actor, frame));
        this.crowd.highlight(followed);
        this.#lastSeen = new Map(
            this.nodes.flatMap((node, index) => node.everyone.map(({ actor }) => [actor.id, index])),
        );
    }

    /**
     * @param {number} index
     * @param {Shot | undefined} shot None for a node that a change of model has yet to add.
     * @returns {void}
     */
    #redraw(index, shot) {
        const node = this.nodes[index];
        const box = this.boxes[index];
        const { beneath, spots, above } = shot ? box.draw(shot) : { beneath: [], spots: [], above: [] };
        const isLong = (shot?.counts.waiting ?? 0) > spots.length;
        const from = box.node.isEntrance && !isLong ? this.layout.entrance(index) : this.#within(index, box.back);
        const stamp = svg("text", { class: "stamp", x: BOX_WIDTH - 4, y: -4 }, "DEADLOCK");
        node.shot = shot;
        node.everyone = spots.map(({ actor, at }) => ({ actor, at: this.#within(index, at), from }));
        node.beneath.replaceChildren(...beneath, stamp);
        node.above.replaceChildren(...above);
    }

    /**
     * @param {number} index
     * @param {Shot | undefined} shot
     * @returns {SVGElement[]} An arrow to each node towards which someone is blocked.
     */
    #drawBlocking(index, shot) {
        const blocked = shot?.cast.filter((actor) => actor.status === "blocked") ?? [];
        const causes = new Set(blocked.map((actor) => actor.towards ?? EXIT));
        return [...causes]
            .filter((to) => to < this.nodes.length)
            .map((to) => arrow(this.layout.route(index, to), "blocking"));
    }

    /**
     * @param {number} node
     * @param {Point} point
     * @returns {Point} A point of a node's box, on the stage.
     */
    #within(node, point) {
        const { x, y } = this.layout.corner(node);
        return { x: x + point.x, y: y + point.y };
    }

    /**
     * @param {number | undefined} id
     * @param {number} frame
     * @returns {number | undefined} The node at which a customer's last deed left them, or the exit.
     */
    #headedFor(id, frame) {
        const journey = this.film.journeys.get(id ?? 0) ?? [];
        return journey[countWhile(journey, (entry) => entry.frame <= frame) - 1]?.deed.at;
    }

    /**
     * @param {Actor} actor
     * @param {number} frame
     * @returns {Point | undefined}
     */
    #wayOut(actor, frame) {
        const node = this.#headedFor(actor.id, frame);
        if (node === EXIT) return this.layout.exit(this.#lastSeen.get(actor.id) ?? 0);
        return node !== undefined && node < this.boxes.length ? this.#within(node, this.boxes[node].back) : undefined;
    }
}

/**
 * @param {{ id?: number, part?: string }} who
 * @returns {string}
 */
export function nameOf({ id, part }) {
    return part === undefined ? `Customer ${id}` : `Part ${part} of customer ${id}`;
}
