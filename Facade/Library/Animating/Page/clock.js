import { showDate } from "./text.js";

/** @import { Film } from "./film.js" */

/** Where one or two films stand: a date, and a frame of each, since events can share a date. */
export class Clock {
    /** @param {Film[]} films */
    constructor(films) {
        this.films = films;
        this.start = Math.min(...films.map((film) => film.start));
        this.end = Math.max(...films.map((film) => film.end));
        /** The usual time between events. */
        this.gap = (this.end - this.start) / Math.max(...films.map((film) => film.frames.length)) || 1;
        this.date = this.start;
        this.frames = films.map(() => 0);
        this.format = (/** @type {number} */ date) => showDate(date, this.gap);
    }

    /** @returns {boolean} */
    get isAtEnd() {
        return (
            this.date >= this.end && this.films.every((film, index) => this.frames[index] === film.frames.length - 1)
        );
    }

    /**
     * Moves to a date: after the events before it. Beyond the end, that is all of them.
     * @param {number} date
     * @returns {void}
     */
    seek(date) {
        this.date = Math.min(this.end, Math.max(this.start, date));
        this.frames = this.films.map((film) => film.frameAt(Math.max(this.start, date)));
    }

    /**
     * Moves to just after a frame of one film.
     * @param {number} film
     * @param {number} frame
     * @returns {void}
     */
    seekFrame(film, frame) {
        this.seek(this.films[film].frames[frame].time);
        this.frames[film] = frame;
    }

    /**
     * Lets time pass, and never undoes a step.
     * @param {number} time
     * @returns {void}
     */
    advance(time) {
        const before = this.frames;
        this.seek(this.date + time);
        this.frames = this.frames.map((frame, index) => Math.max(frame, before[index]));
    }

    /**
     * Takes the next step, in each film that has one at that date.
     * @returns {void}
     */
    stepForward() {
        const next = this.films.map((film, index) => film.frames[this.frames[index] + 1]?.time ?? Infinity);
        const date = Math.min(...next);
        if (date === Infinity) return;
        this.date = date;
        this.frames = this.frames.map((frame, index) => (next[index] === date ? frame + 1 : frame));
    }

    /** @returns {void} */
    stepBack() {
        const dates = () =>
            this.films.map((film, index) =>
                this.frames[index] > 0 ? film.frames[this.frames[index]].time : -Infinity,
            );
        const last = dates();
        const undone = Math.max(...last);
        this.frames = this.frames.map((frame, index) => (frame > 0 && last[index] === undone ? frame - 1 : frame));
        this.date = Math.max(this.start, ...dates());
    }
}
