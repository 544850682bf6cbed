// Wires the controls to a run.
import { codeOf } from "./code.js";
import type { Settings } from "./messages.js";
import { type Deck, Player, type Speed } from "./player.js";
import { CROSSOVERS, EAX, INSTANCES, MUTATIONS } from "./tours.js";
import { byId, setText, show } from "./view.js";

const form = byId<HTMLFormElement>("settings");
const fileInput = byId<HTMLInputElement>("file");
const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const menu = (name: string): HTMLSelectElement => form.elements.namedItem(name) as HTMLSelectElement;

/** The files that have been read, by the name under which the menu lists them. */
const files = new Map<string, File>();
let isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let player: Player | undefined;
let opening: Player | undefined;
let isRenderDue = false;

const deck: Deck = {
  isPlaying: () => isPlaying,
  speed: () => byId<HTMLSelectElement>("speed").value as Speed,
  onChange: render,
  onError: (message) => setText("error", message),
};

function render(): void {
  if (isRenderDue) return;
  isRenderDue = true;
  requestAnimationFrame(() => {
    isRenderDue = false;
    setText("play", player?.isDone ? "Replay" : isPlaying ? "Pause" : "Play");
    // Unlike `disabled`, this leaves the keyboard's focus where it is.
    byId("step").ariaDisabled = String(player?.isDone);
    document.body.dataset.scene = field("scene").value;
    menu("mutation").disabled = menu("crossover").value === EAX;
    if (player) show(player, isPlaying);
  });
}

function readSettings(): Settings {
  return {
    scene: field("scene").value as Settings["scene"],
    seed: field("seed").value,
    cities: files.get(menu("cities").value) ?? menu("cities").value,
    crossover: menu("crossover").value,
    mutation: menu("mutation").value,
    localSearch: field("localSearch").checked,
    sharing: field("sharing").checked,
  };
}

/** Starts a new run, and tells whether it could. If not, the old one goes on. */
async function restart(settings = readSettings()): Promise<boolean> {
  opening?.close();
  const next = new Player(deck);
  opening = next;
  setText("error", "");
  try {
    await next.open(settings);
  } catch (error) {
    next.close();
    opening = undefined;
    const source =
      settings.scene === "tour" && settings.cities instanceof File ? `${settings.cities.name}: ` : "";
    setText("error", source + (error as Error).message);
    return false;
  }
  player?.close();
  [player, opening] = [next, undefined];
  setText("code", codeOf(settings));
  player.play();
  return true;
}

async function load(file: File | undefined): Promise<void> {
  if (!file || !(await restart({ ...readSettings(), scene: "tour", cities: file }))) return;
  if (!files.has(file.name)) menu("cities").add(new Option(file.name, file.name));
  files.set(file.name, file);
  menu("cities").value = file.name;
  field("scene").value = "tour";
}

const choices = {
  cities: Object.keys(INSTANCES),
  crossover: [EAX, ...Object.keys(CROSSOVERS)],
  mutation: Object.keys(MUTATIONS),
};
for (const [name, labels] of Object.entries(choices)) {
  menu(name).append(...labels.map((label) => new Option(label)));
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("change", ({ target }) => {
  if (target === fileInput) {
    load(fileInput.files?.[0]);
    // So that choosing the same file again, once it is mended, counts as a change.
    fileInput.value = "";
  } else {
    restart();
  }
});

byId("speed").addEventListener("change", () => player?.hurry());
byId("restart").addEventListener("click", () => restart());
byId("play").addEventListener("click", () => {
  isPlaying = player?.isDone || !isPlaying;
  if (player?.isDone) restart();
  else player?.play();
  render();
});
byId("step").addEventListener("click", () => {
  isPlaying = false;
  (opening ?? player)?.step();
  render();
});

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  load(event.dataTransfer?.files[0]);
});

addEventListener("resize", render);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", render);
restart();
