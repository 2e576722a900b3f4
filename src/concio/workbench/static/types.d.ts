// The shapes of what the server sends, and of what the modules pass to each other.

/** A part of the building file. It may be unfinished or wrong, so the server's validation is what judges it. */
// deno-lint-ignore no-explicit-any
type Loose = any;
type Data = Record<string, Loose>;
type Path = (string | number)[];
type Point = [number, number];
type Segment = { from: Point; to: Point };
type Size = { width: number; height: number };

type Tag = { tag: string; props: Data; children: Shown[] };
type Shown = Tag | string;
type Child = Shown | number | false | null | undefined | Child[];

type ListName = "walls" | "floors" | "balconies" | "columns" | "beams";
type Wall = Segment & Data;
/** With `like` resolved. */
type Storey =
  & Data
  & { name: string; walls: Wall[]; beams: Wall[] }
  & Record<"floors" | "balconies" | "columns", Data[]>;
/** A part of the storey that is being shown. */
type Ref = { list: ListName; index: number; opening?: number };

interface Field {
  kind: "number" | "text" | "prose" | "boolean" | "choice" | "pair" | "list" | "group";
  label: string;
  unit?: string;
  hint?: string;
  default?: Loose;
  required?: boolean;
  /** What a group holds when it is added. */
  start?: Data;
  options?: [string, string][];
  other?: Field | null;
  names?: "materials" | "storeys" | "walls" | null;
  item?: Field;
  fields?: Record<string, Field>;
}

/** One value, or the same value of several parts, with the way to change it. */
interface Binding {
  values: Loose[];
  set(value: Loose): void;
  at(key: string | number): Binding;
  problems: string[];
}

interface Catalogue {
  words: Record<string, string>;
  building: Field;
  material: Field;
  materialKeys: Record<string, string[]>;
  sectionKeys: Record<string, string[]>;
  tables: Record<string, { rows: string[]; corrections: string[] }>;
  defaultCode: string;
  parts: Record<string, Data>;
  plain: Record<string, string>;
  modes: Record<string, { name: string; letter: string; yielded: string; failed: string }>;
}

interface Backdrop {
  upload: string;
  kind: "drawing" | "picture";
  units: string | null;
  scale: number;
  origin: Point;
  angle: number;
  hidden: string[];
}

interface Status {
  file: string;
  revision: string;
  saved: boolean;
  conflict: boolean;
  unkept: string[];
}
interface Opened extends Status {
  data: Data | null;
  whole: Data | null;
  recovered: boolean;
  backdrops: Record<string, Backdrop>;
}

type Problem = { text: string; full: string; path: Path };
type Warning = { text: string; places: { storey: string; list: ListName; id: string }[] };
/** A problem or a warning, with the parts that it is about. */
type Remark = { text: string; severity: "error" | "warning"; path: Path; parts: (Ref & { storey: number })[] };

interface Series {
  points: Point[];
  name: string | null;
  colour: string;
  width: number;
  dashed: boolean;
  mark: [number, number] | null;
}
type Chart = { axes: [string, string]; series: Series[] };
type Listing = { headings: string[]; numeric: boolean[]; rows: string[][]; passed: (boolean | null)[]; worst: number };

interface PackedScene {
  storeys: string[];
  planes: { name: string; direction: Point }[];
  corners: string;
  sides: string;
  tiles: [string, number, string, number, number][];
}
type Tile = { kind: string; storey: number; name: string; plane: number; member: number };
type Scene = Pick<PackedScene, "storeys" | "planes"> & { corners: Float32Array; sides: Float32Array; tiles: Tile[] };
type PackedMotion = { count: number; largest: number; unit: number; steps: string };
/** A scene as it stands at one moment, with a colour for each tile and a mark for some. */
type Look = {
  scene: Scene;
  corners: Float32Array;
  fills: string[];
  marks?: ({ letter: string; crossed: boolean } | null)[];
};

interface Model {
  problems: Problem[];
  warnings: Warning[];
  site: { chart: Chart; html: string } | null;
  works: { storey: string; wall?: string; floor?: number }[][];
  scene?: PackedScene;
  size?: string;
  materials?: string;
  loads?: string;
}

interface Results {
  verdict: "pass" | "fail" | "inconclusive";
  headline: string;
  index: string;
  value: number | null;
  state: string;
  riskClass: string | null;
  cause: string | null;
  governingPart: string | null;
  cautions: string[];
  findings: string;
  limits: string;
  warnings: Warning[];
  weakSpots: (Segment & { storey: string })[];
  pushovers: Listing;
  mechanisms: Listing;
  scene: PackedScene;
}
type Progress = { stage: string; share: number };

/** Where the pointer is on the plan. */
interface Pointer {
  at: Point;
  /** The size of a pixel, in metres. */
  pixel: number;
  ref: Ref | null;
  handle: Point | null;
  shift: boolean;
  free: boolean;
}
type Project = (point: Point) => Point;

interface Tool {
  name(): string;
  icon: string;
  key: string;
  hint(): string;
  options?(): Child;
  down?(pointer: Pointer): void;
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  /** Whether the text was understood. */
  typed?(text: string): boolean;
  /** Enter, or a double click. */
  finish?(): void;
  /** Whether there was anything to give up. */
  cancel?(): boolean;
  overlay?(at: Project, scale: number): Child;
}
