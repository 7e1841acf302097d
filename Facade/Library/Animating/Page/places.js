/** @import { Actor } from "./reel.js" */

/**
 * @param {Actor} actor
 * @returns {"line" | "aside" | "servers"} The part of a node's box in which they are drawn.
 */
export function zoneOf(actor) {
    if (actor.status === "waiting" || actor.status === "interrupted") return "line";
    return actor.status === "atDoor" || actor.status === "forked" ? "aside" : "servers";
}

/**
 * @param {Actor} actor
 * @returns {boolean} Whether it is someone in the network, and not a wrap-up or a breakdown.
 */
export function isCustomer(actor) {
    return actor.id !== undefined && actor.status !== "gone";
}

/**
 * @param {Actor} actor
 * @returns {string} What tells a customer or a part from all others.
 */
export function identityOf(actor) {
    return `${actor.id}/${actor.fork}/${actor.part}`;
}

/**
 * @param {Actor} actor
 * @returns {string} What those who share a server have in common.
 */
function serverOf(actor) {
    if (actor.server !== undefined) return `server ${actor.server}`;
    return actor.batch === undefined ? identityOf(actor) : `batch ${actor.batch}`;
}

/**
 * Gives each newcomer to a node's servers a place in its box. A server keeps its place for as long as it is taken.
 * @param {Actor[]} cast
 * @param {Actor[]} earlier The cast of the node's last shot.
 * @param {number} onDuty
 * @returns {void}
 */
export function assignPlaces(cast, earlier, onDuty) {
    const newcomers = cast.filter((actor) => actor.place === undefined && zoneOf(actor) === "servers");
    for (const actor of newcomers) {
        actor.place = [...cast, ...earlier].find(
            (other) => other.place !== undefined && sharesServer(actor, other),
        )?.place;
    }
    const taken = new Set(cast.map((actor) => actor.place));
    for (const actor of newcomers.filter((each) => each.place === undefined)) {
        const fellow = newcomers.find((other) => other.place !== undefined && sharesServer(actor, other));
        actor.place = fellow?.place ?? freePlace(taken, actor.server, onDuty);
        taken.add(actor.place);
    }
}

/**
 * @param {Actor} one
 * @param {Actor} other
 * @returns {boolean}
 */
function sharesServer(one, other) {
    return one.server === other.server && serverOf(one) === serverOf(other);
}

/**
 * @param {Set<number | undefined>} taken
 * @param {number | undefined} server
 * @param {number} onDuty
 * @returns {number} The place of the server's own number if that is free, or else the first that is.
 */
function freePlace(taken, server, onDuty) {
    if (server !== undefined && server <= onDuty && !taken.has(server - 1)) return server - 1;
    let place = 0;
    while (taken.has(place)) place++;
    return place;
}
