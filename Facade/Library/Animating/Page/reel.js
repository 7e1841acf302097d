// What the page is given. Film.cs declares the same, and says what each field means. Nulls are left out.

/**
 * @typedef {object} Reel
 * @property {Frame[]} frames
 * @property {Scenery} scenery
 */

/**
 * @typedef {object} Scenery
 * @property {number} end
 * @property {NodeScenery[]} nodes
 * @property {string[]} pools
 * @property {{ index: number, name: string }[]} classes
 * @property {Arrow[]} arrows
 * @property {Record<string, string>} statuses
 */

/** @typedef {{ name: string, column: number, isEntrance: boolean, hasRota: boolean }} NodeScenery */

/** @typedef {{ from: number, to: number, isOverflow: boolean }} Arrow */

/**
 * @typedef {object} Frame
 * @property {number} time
 * @property {string} words
 * @property {boolean} isEvent
 * @property {Deed[]} deeds
 * @property {{ node: number, counts: NodeCounts, cast: (Actor | [number, number])[] }[]} nodes
 * @property {PoolShot[]} pools
 * @property {Gone} [gone]
 * @property {DeadlockShot} [deadlock]
 */

/** @typedef {{ id: number, part?: string, words: string, at: number }} Deed */

/**
 * @typedef {object} NodeCounts
 * @property {number} waiting
 * @property {number} inService
 * @property {number} blocked
 * @property {number} stalled
 * @property {number} [onDuty]
 * @property {number} [free]
 * @property {string} capacity
 * @property {number} down
 * @property {number} atDoor
 * @property {number} forked
 * @property {number} rejected
 * @property {number} baulked
 * @property {number} reneged
 * @property {boolean} isCrowded
 */

/**
 * @typedef {object} Actor
 * @property {string} status
 * @property {number} [server]
 * @property {number} [id]
 * @property {string} [part]
 * @property {number} [fork]
 * @property {number} [batch]
 * @property {number} [class]
 * @property {number} [towards]
 * @property {boolean} [isOvertime]
 * @property {string} [entered]
 * @property {string} [started]
 * @property {string} [holds]
 * @property {number} [place] Where the page draws their server.
 */

/** @typedef {{ pool: number, inUse: number, size?: number }} PoolShot */

/** @typedef {{ completed: number, lost: number }} Gone */

/** @typedef {{ nodes: number[], lines: string[] }} DeadlockShot */

/** The destination of those who leave the network. */
export const EXIT = -1;

/**
 * @param {string} base64 Gzipped JSON.
 * @returns {Promise<Reel>}
 */
export function readReel(base64) {
    const letters = atob(base64);
    const bytes = new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
