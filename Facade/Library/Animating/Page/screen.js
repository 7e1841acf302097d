import { deadlockAt, eventAt, journeyAt, legendOf, poolsAt, presentAt } from "./panels.js";
import { Stage } from "./stage.js";
import { partOf } from "./text.js";

/** @import { Film } from "./film.js" */
/** @import { DateFormat } from "./panels.js" */

/** A film's section of the page: its stage and its panels. */
export class Screen {
    #frame = -1;

    /** @type {number | undefined} */
    #followed;

    /**
     * @param {HTMLElement} section
     * @param {Film} film
     * @param {DateFormat} format
     */
    constructor(section, film, format) {
        this.section = section;
        this.film = film;
        this.format = format;

        this.stage = this.#newStage();
        this.details = partOf(section, "details", HTMLDetailsElement);
        this.details.addEventListener("toggle", () => this.#listPresent());
        this.#fill(".legend", legendOf(film));
    }

    /**
     * @param {number} frame
     * @param {number} glide The milliseconds that a move takes.
     * @param {number | undefined} followed
     * @returns {void}
     */
    show(frame, glide, followed) {
        if (frame === this.#frame && followed === this.#followed) return;
        const { film, format } = this;
        if (this.#frame < 0 || film.deadlock.at(frame) !== film.deadlock.at(this.#frame))
            this.#fill(".deadlock", deadlockAt(film, frame));
        this.#frame = frame;
        this.#followed = followed;
        this.stage.show(frame, glide, followed);
        this.#fill(".pools", poolsAt(film, frame));
        this.#fill(".event", eventAt(film, frame, format));
        this.#fill(".journey", followed === undefined ? [] : journeyAt(film, frame, followed, format));
        this.#listPresent();
    }

    /** @returns {void} */
    resize() {
        this.stage = this.#newStage();
        this.stage.show(this.#frame, 0, this.#followed);
    }

    /** @returns {Stage} */
    #newStage() {
        return new Stage(partOf(this.section, ".stage", SVGSVGElement), this.film, this.section.clientWidth);
    }

    /** @returns {void} */
    #listPresent() {
        if (this.details.open) this.#fill(".present", presentAt(this.film, this.#frame));
    }

    /**
     * @param {string} selector
     * @param {HTMLElement[]} content A panel that has none is hidden.
     * @returns {void}
     */
    #fill(selector, content) {
        const panel = partOf(this.section, selector, HTMLElement);
        const focused = [...panel.querySelectorAll("button")].findIndex((button) => button.matches(":focus-visible"));
        panel.replaceChildren(...content);
        if (focused >= 0) panel.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
        panel.hidden = content.length === 0;
    }
}
