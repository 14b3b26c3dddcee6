// What the scripts in this folder use of those in the folder above. html.go defines the data.

interface Place { file: number; line: number; note?: string }
interface Caption { look: string; label?: string; text: string; stack: number }

/** A slice, a mark (whose from and to are equal), or a remark on the ending. */
interface Item { lane?: Lane; from: number; to: number; caption: Caption; other?: Lane }

interface Call { from: number; to: number; procedure: string }

interface Lane {
  kind: string;
  name: string;
  slices: Item[];
  marks: Item[];
  calls: Call[];
  remark: Item | null;
}

interface StoryStep { text: string; key: boolean; from: number; to: number; place: Place }
interface StoryTurn { actor: string; steps: StoryStep[]; repeats: boolean; omitted: number }

declare const run: {
  steps: number;
  cycle: number;
  valuesFrom: number;
  words: string[];
  changes: number[];
  lanes: { queues?: number[] }[];
  story: StoryTurn[];
  hints: string[];
};
declare const lanes: Lane[];
declare const finale: Item;
declare const offsets: Float64Array;
declare const view: { names: number; width: number; height: number; tail: number; scale: number; selected: Item };
declare const colours: Record<string, string>;
declare const pen: CanvasRenderingContext2D;
declare const AXIS: number;

declare function byId(id: string): HTMLElement;
declare function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement;
declare function link(row: HTMLElement, action: () => void): HTMLElement;
declare function counted(n: number, noun: string): string;
declare function clamp(value: number, low: number, high: number): number;
declare function firstWhere<T>(list: ArrayLike<T>, test: (item: T) => boolean): number;
declare function sliceAt(lane: Lane, step: number): Item | undefined;
declare function placesOf(item: Item): Place[];
declare function placeName(place: Place): string;
declare function isHoldable(lane: Lane): boolean;
declare function allItems(): Item[];

declare function xOf(step: number): number;
declare function yOf(lane: Lane): number;
declare function plotWidth(): number;
declare function leastScale(): number;
declare function moveTo(left: number, scale?: number): void;
declare function reveal(item: Item): void;
declare function select(item: Item, step?: number): void;
declare function showSource(place?: Place): void;
declare function draw(): void;

declare function eachInView<T extends Call>(items: T[], spacing: number, visit: (item: T, x: number) => void): void;
declare function fitted(text: string, room: number): string;
declare function box(g: CanvasRenderingContext2D, colour: string, x: number, y: number, w: number, h: number): void;
declare function write(g: CanvasRenderingContext2D, ink: string, text: string, x: number, y: number): void;
