import { assignPlaces } from "./places.js";

/** @import { Actor, DeadlockShot, Deed, Frame, Gone, NodeCounts, PoolShot, Reel } from "./reel.js" */

/** @typedef {{ counts: NodeCounts, cast: Actor[] }} Shot */

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => boolean} holds True of the first few, and of none after them.
 * @returns {number} Of how many it holds.
 */
export function countWhile(items, holds) {
    let low = 0;
    let high = items.length;
    while (low < high) {
        const middle = (low + high) >> 1;
        if (holds(items[middle])) low = middle + 1;
        else high = middle;
    }
    return low;
}

/**
 * Something that changes at some frames.
 * @template T
 */
export class Track {
    /** @type {{ frame: number, value: T }[]} */
    changes = [];

    /**
     * @param {number} frame
     * @returns {T | undefined} Its value there, if it has had one.
     */
    at(frame) {
        return this.changes[countWhile(this.changes, (change) => change.frame <= frame) - 1]?.value;
    }
}

/** A recorded run, which can be read at any frame. */
export class Film {
    /** @type {Track<Gone>} */
    gone = new Track();

    /** @type {Track<DeadlockShot>} */
    deadlock = new Track();

    /** @type {Map<number, { frame: number, deed: Deed }[]>} */
    journeys = new Map();

    /** @param {Reel} reel */
    constructor(reel) {
        this.frames = reel.frames;
        this.scenery = reel.scenery;
        this.start = reel.frames[0].time;
        this.end = reel.scenery.end;
        /** @type {Track<Shot>[]} */
        this.nodes = reel.scenery.nodes.map(() => new Track());
        /** @type {Track<PoolShot>[]} */
        this.pools = reel.scenery.pools.map(() => new Track());
        reel.frames.forEach((frame, index) => this.#add(frame, index));
    }

    /**
     * @param {number} date
     * @returns {number} The frame that stands at a date: after the events before it.
     */
    frameAt(date) {
        let count = Math.max(
            1,
            countWhile(this.frames, (frame) => frame.time < date),
        );
        while (this.frames[count]?.time === date && !this.frames[count].isEvent) count++;
        return count - 1;
    }

    /**
     * @param {Frame} frame
     * @param {number} index
     * @returns {void}
     */
    #add(frame, index) {
        for (const { node, counts, cast: entries } of frame.nodes) {
            const changes = this.nodes[node].changes;
            const earlier = changes.at(-1)?.value.cast ?? [];
            const cast = entries.flatMap((entry) =>
                Array.isArray(entry) ? earlier.slice(entry[0], entry[0] + entry[1]) : entry,
            );
            assignPlaces(cast, earlier, counts.onDuty ?? 0);
            changes.push({ frame: index, value: { counts, cast } });
        }
        for (const shot of frame.pools) this.pools[shot.pool].changes.push({ frame: index, value: shot });
        if (frame.gone) this.gone.changes.push({ frame: index, value: frame.gone });
        if (frame.deadlock) this.deadlock.changes.push({ frame: index, value: frame.deadlock });
        for (const deed of frame.deeds) {
            const journey = this.journeys.get(deed.id) ?? [];
            journey.push({ frame: index, deed });
            this.journeys.set(deed.id, journey);
        }
    }
}
