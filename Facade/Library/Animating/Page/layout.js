import { EXIT } from "./reel.js";

/** @import { NodeScenery } from "./reel.js" */

/** @typedef {{ x: number, y: number }} Point */

export const BOX_WIDTH = 262;

const COLUMN_GAP = 50;
const ROW_GAP = 44;
const MARGIN = 36;
const LANES = 4;
const LANE_GAP = 6;
const PORT = 32;

/**
 * Puts boxes on a grid, from left to right in the order in which customers reach them, and on in further bands where the
 * page is too narrow. Arrows keep to the gaps, so none crosses a box.
 */
export class Layout {
    /** @type {{ column: number, row: number }[]} */
    #cells = [];

    /** @type {number[]} */
    #rowTops = [];

    /**
     * @param {NodeScenery[]} nodes
     * @param {number[]} heights
     * @param {number} room The width that there is.
     */
    constructor(nodes, heights, room) {
        const fitting = Math.max(1, Math.floor((room * 1.2 - MARGIN) / (BOX_WIDTH + COLUMN_GAP)));
        const columns = Math.max(...nodes.map((node) => node.column)) + 1;
        this.heights = heights;
        this.#fillBands(nodes, fitting);

        let top = ROW_GAP - 10;
        for (let row = 0; this.#cells.some((cell) => cell.row === row); row++) {
            this.#rowTops.push(top);
            top += Math.max(...heights.filter((_, node) => this.#cells[node].row === row)) + ROW_GAP;
        }
        this.width = MARGIN + Math.min(columns, fitting) * (BOX_WIDTH + COLUMN_GAP);
        this.height = top - ROW_GAP + 8;
    }

    /**
     * @param {number} node
     * @returns {Point} The top left of its box.
     */
    corner(node) {
        const { column, row } = this.#cells[node];
        return { x: MARGIN + column * (BOX_WIDTH + COLUMN_GAP), y: this.#rowTops[row] };
    }

    /**
     * @param {number} node
     * @returns {Point} Where those who come from outside appear.
     */
    entrance(node) {
        const { x, y } = this.corner(node);
        return { x: x - 20, y: y + 14 };
    }

    /**
     * @param {number} node
     * @returns {Point} Where those who leave the network vanish.
     */
    exit(node) {
        const { x, y } = this.corner(node);
        return { x: x + BOX_WIDTH + 20, y: y + this.heights[node] - 12 };
    }

    /**
     * @param {number} from
     * @param {number} to A node or the exit.
     * @returns {string} The path of an arrow.
     */
    route(from, to) {
        const start = this.corner(from);
        const right = start.x + BOX_WIDTH;
        if (to === EXIT) return `M${right} ${this.exit(from).y}H${this.exit(from).x}`;

        const end = this.corner(to);
        const rowsDown = this.#cells[to].row - this.#cells[from].row;
        if (start.x === end.x && rowsDown === 1) return `M${start.x + 60} ${start.y + this.heights[from]}V${end.y - 2}`;
        if (start.x === end.x && rowsDown === -1) return `M${start.x + 90} ${start.y}V${end.y + this.heights[to] + 2}`;

        const lane = (from % LANES) * LANE_GAP;
        const out = `M${right} ${start.y + PORT}H${right + 24 - lane / 2}`;
        if (this.#cells[to].column === this.#cells[from].column + 1) return `${out}V${end.y + PORT}H${end.x - 2}`;
        return `${out}V${end.y - 12 - lane}H${end.x + BOX_WIDTH / 2 + lane * 2}V${end.y - 2}`;
    }

    /**
     * @param {NodeScenery[]} nodes
     * @param {number} fitting The columns of a band.
     * @returns {void}
     */
    #fillBands(nodes, fitting) {
        const bands = Math.floor(Math.max(...nodes.map((node) => node.column)) / fitting) + 1;
        let firstRow = 0;
        for (let band = 0; band < bands; band++) {
            const nextRows = Array(fitting).fill(firstRow);
            nodes.forEach((node, index) => {
                const column = node.column - band * fitting;
                if (column >= 0 && column < fitting) this.#cells[index] = { column, row: nextRows[column]++ };
            });
            firstRow = Math.max(...nextRows);
        }
    }
}
