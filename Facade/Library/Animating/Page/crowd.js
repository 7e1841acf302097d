import { customerMark } from "./marks.js";
import { identityOf } from "./places.js";
import { svg } from "./text.js";

/** @import { Point } from "./layout.js" */
/** @import { Actor } from "./reel.js" */

/** @typedef {{ actor: Actor, at: Point, from: Point }} Standing Where someone is, and where they would come from. */

/** @typedef {{ mark: SVGElement, actor: Actor, at: Point }} Figure */

/**
 * @param {Point} point
 * @returns {string}
 */
function translation({ x, y }) {
    return `translate(${x}px, ${y}px)`;
}

/** The customers on a stage. Each glides from where they were drawn to where they are. */
export class Crowd {
    layer = svg("g");

    /** @type {Map<string, Figure>} */
    #figures = new Map();

    /** @param {(actor: Actor) => string} describe */
    constructor(describe) {
        this.describe = describe;
    }

    /**
     * @param {Standing[]} everyone
     * @param {number} glide The milliseconds that a move takes.
     * @param {(actor: Actor) => Point | undefined} wayOut Where someone who is no longer drawn has gone.
     * @returns {void}
     */
    show(everyone, glide, wayOut) {
        const leavers = this.#figures;
        this.#figures = new Map();
        for (const { actor, at, from } of everyone) {
            const identity = identityOf(actor);
            const figure = leavers.get(identity) ?? this.#add(actor, from);
            leavers.delete(identity);
            this.#figures.set(identity, figure);
            if (figure.actor !== actor) this.#dress(figure, actor);
            if (figure.at.x !== at.x || figure.at.y !== at.y) this.#move(figure, at, glide);
        }
        for (const figure of leavers.values())
            this.#remove(figure, glide > 0 ? wayOut(figure.actor) : undefined, glide);
    }

    /**
     * @param {number | undefined} id
     * @returns {void}
     */
    highlight(id) {
        for (const { mark, actor } of this.#figures.values()) mark.classList.toggle("followed", actor.id === id);
    }

    /**
     * @param {Actor} actor
     * @param {Point} at
     * @returns {Figure}
     */
    #add(actor, at) {
        const figure = { mark: svg("g", { class: "customer", "data-id": actor.id ?? "" }), actor, at };
        figure.mark.style.transform = translation(at);
        this.#dress(figure, actor);
        this.layer.append(figure.mark);
        return figure;
    }

    /**
     * @param {Figure} figure
     * @param {Actor} actor
     * @returns {void}
     */
    #dress(figure, actor) {
        figure.actor = actor;
        figure.mark.classList.toggle("part", actor.part !== undefined);
        const halo = svg("circle", { class: "halo", r: 11 });
        figure.mark.replaceChildren(svg("title", {}, this.describe(actor)), halo, customerMark(actor.class ?? 0));
    }

    /**
     * @param {Figure} figure
     * @param {Point} to
     * @param {number} glide
     * @returns {void}
     */
    #move(figure, to, glide) {
        for (const earlier of figure.mark.getAnimations()) earlier.cancel();
        const way = { transform: [translation(figure.at), translation(to)] };
        if (glide > 0) figure.mark.animate(way, { duration: glide, easing: "ease-in-out" });
        figure.mark.style.transform = translation(to);
        figure.at = to;
    }

    /**
     * @param {Figure} figure
     * @param {Point | undefined} to
     * @param {number} glide
     * @returns {void}
     */
    #remove({ mark, at }, to, glide) {
        if (to === undefined) {
            mark.remove();
            return;
        }
        mark.classList.replace("customer", "leaver");
        const way = { transform: [translation(at), translation(to)], opacity: [1, 0.2] };
        mark.animate(way, glide).onfinish = () => mark.remove();
    }
}
