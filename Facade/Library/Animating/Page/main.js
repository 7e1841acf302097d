import { drawChart } from "./chart.js";
import { Clock } from "./clock.js";
import { Film } from "./film.js";
import { Player } from "./player.js";
import { readReel } from "./reel.js";
import { Screen } from "./screen.js";
import { partOf } from "./text.js";

/** @returns {Promise<void>} */
async function start() {
    const notice = partOf(document, "#notice", HTMLElement);
    const sections = [...document.querySelectorAll("section")];
    const reels = sections.map((section) => readReel(section.dataset.reel ?? ""));
    notice.textContent = "Loading…";
    const films = (await Promise.all(reels)).map((reel) => new Film(reel));
    const clock = new Clock(films);
    notice.remove();
    partOf(document, "#unit", HTMLElement).textContent = document.body.dataset.unit ?? "";
    partOf(document, "#controls", HTMLElement).hidden = false;

    const screens = films.map((film, index) => new Screen(sections[index], film, clock.format));
    const chart = partOf(document, "#chart", SVGSVGElement);
    const showChart = () => partOf(document, "#series", HTMLElement).replaceChildren(...drawChart(chart, clock));
    new Player(clock, screens);
    showChart();
    addEventListener("resize", () => {
        for (const screen of screens) screen.resize();
        showChart();
    });
}

await start();
