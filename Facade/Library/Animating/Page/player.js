import { html, partOf } from "./text.js";

/** @import { Clock } from "./clock.js" */
/** @import { Screen } from "./screen.js" */

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64, 256, 1024];
const EVENTS_A_SECOND = 3;
const GLIDE = 400;
const LEAST_GLIDE = 40;

// A tab that was hidden goes on where it was.
const LONGEST_TICK = 100;

/** The controls, by mouse and by keyboard, which move a clock and have the screens show it. */
export class Player {
    #play = partOf(document, "#play", HTMLButtonElement);
    #speed = partOf(document, "#speed", HTMLSelectElement);
    #date = partOf(document, "#date", HTMLInputElement);
    #slider = partOf(document, "#slider", HTMLInputElement);
    #follow = partOf(document, "#follow", HTMLInputElement);
    #isCalm = matchMedia("(prefers-reduced-motion)").matches;

    /** @type {number | undefined} The request for the next tick, while it plays. */
    #tick;

    /**
     * @param {Clock} clock
     * @param {Screen[]} screens
     */
    constructor(clock, screens) {
        this.clock = clock;
        this.screens = screens;
        this.#speed.append(...SPEEDS.map((speed) => html("option", { value: speed }, `× ${speed}`)));
        this.#speed.value = "1";
        this.#slider.min = String(clock.start);
        this.#slider.max = String(clock.end);
        this.#follow.value = document.body.dataset.followed ?? "";
        this.#listen();
        this.#pause();
        this.#show(0);
    }

    /** @returns {void} */
    #listen() {
        const { clock } = this;
        this.#play.onclick = () => this.#toggle();
        partOf(document, "#back", HTMLElement).onclick = () => this.#move(() => clock.stepBack(), GLIDE);
        partOf(document, "#forward", HTMLElement).onclick = () => this.#move(() => clock.stepForward(), GLIDE);
        this.#slider.oninput = () => this.#move(() => this.#slide());
        this.#date.onfocus = () => this.#pause();
        this.#date.onchange = () => this.#move(() => clock.seek(this.#date.valueAsNumber || 0));
        this.#follow.oninput = () => this.#show(0);
        document.onkeydown = (event) => this.#press(event);
        this.screens.forEach((screen, film) => {
            // A click would be lost on what is drawn anew while the button is down.
            screen.section.onpointerdown = (event) => this.#pick(event.target, film);
            screen.section.onclick = (event) => {
                const isByKeyboard = event.detail === 0;
                if (isByKeyboard) this.#pick(event.target, film);
            };
        });
    }

    /** @returns {void} */
    #slide() {
        // The slider keeps fewer digits than a date has, so its end is told by nearness.
        const { start, end } = this.clock;
        const date = this.#slider.valueAsNumber;
        this.clock.seek(end - date < (end - start) * 1e-9 ? Infinity : date);
    }

    /**
     * Follows a customer, or goes to a step of their journey.
     * @param {EventTarget | null} target
     * @param {number} film
     * @returns {void}
     */
    #pick(target, film) {
        if (!(target instanceof Element)) return;
        const id = target.closest("[data-id]")?.getAttribute("data-id");
        const frame = target.getAttribute("data-frame");
        if (id) this.#followCustomer(id);
        if (frame) this.#move(() => this.clock.seekFrame(film, Number(frame)));
    }

    /**
     * @param {KeyboardEvent} event
     * @returns {void}
     */
    #press(event) {
        const { clock } = this;
        /** @type {Record<string, (() => void) | undefined>} */
        const actions = {
            " ": () => this.#toggle(),
            ArrowLeft: () => this.#move(() => clock.stepBack(), GLIDE),
            ArrowRight: () => this.#move(() => clock.stepForward(), GLIDE),
            Home: () => this.#move(() => clock.seekFrame(0, 0)),
            End: () => this.#move(() => clock.seek(Infinity)),
            "+": () => this.#changeSpeed(1),
            "=": () => this.#changeSpeed(1),
            "-": () => this.#changeSpeed(-1),
            Escape: () => this.#followCustomer(""),
        };

        // A field keeps its own keys, and a button its space bar.
        const keepers = event.key === " " ? "button, summary, select" : "input[type=number], select";
        const isKept = event.key !== "Escape" && event.target instanceof Element && event.target.matches(keepers);
        const action = actions[event.key];
        if (!action || isKept || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        action();
    }

    /**
     * @param {string} id
     * @returns {void}
     */
    #followCustomer(id) {
        this.#follow.value = id;
        this.#show(0);
    }

    /**
     * @param {number} by
     * @returns {void}
     */
    #changeSpeed(by) {
        this.#speed.selectedIndex = Math.min(SPEEDS.length - 1, Math.max(0, this.#speed.selectedIndex + by));
    }

    /** @returns {void} */
    #toggle() {
        if (this.#tick !== undefined) {
            this.#pause();
            return;
        }
        if (this.clock.isAtEnd) this.clock.seekFrame(0, 0);
        this.#announce(true);
        this.#playFrom(performance.now());
    }

    /**
     * @param {number} last When it was last drawn, in milliseconds.
     * @returns {void}
     */
    #playFrom(last) {
        this.#tick = requestAnimationFrame((now) => {
            const speed = Number(this.#speed.value);
            const seconds = Math.min(LONGEST_TICK, Math.max(0, now - last)) / 1000;
            const glide = GLIDE / Math.max(1, Math.sqrt(speed));
            this.clock.advance(seconds * speed * EVENTS_A_SECOND * this.clock.gap);
            this.#show(glide > LEAST_GLIDE ? glide : 0);
            if (this.clock.isAtEnd) this.#pause();
            else this.#playFrom(now);
        });
    }

    /** @returns {void} */
    #pause() {
        if (this.#tick !== undefined) cancelAnimationFrame(this.#tick);
        this.#tick = undefined;
        this.#announce(false);
    }

    /**
     * A screen reader tells each step, unless they come too fast.
     * @param {boolean} isPlaying
     * @returns {void}
     */
    #announce(isPlaying) {
        this.#play.textContent = isPlaying ? "Pause" : "Play";
        for (const panel of document.querySelectorAll(".event"))
            panel.setAttribute("aria-live", isPlaying ? "off" : "polite");
    }

    /**
     * @param {() => void} move
     * @param {number} glide
     * @returns {void}
     */
    #move(move, glide = 0) {
        this.#pause();
        move();
        this.#show(glide);
    }

    /**
     * @param {number} glide
     * @returns {void}
     */
    #show(glide) {
        const { date, frames, format } = this.clock;
        const followed = this.#follow.value === "" ? undefined : this.#follow.valueAsNumber;
        this.#date.value = format(date);
        this.#slider.value = String(date);
        this.screens.forEach((screen, film) => screen.show(frames[film], this.#isCalm ? 0 : glide, followed));
    }
}
