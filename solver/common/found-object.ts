/** Lengths are in metres, with one entry for each axis of the map. A focused image gives no permittivity. */
export interface FoundObject {
  centre: number[];
  size: number[];
  /** Absent for metal. */
  permittivity?: number;
  interval?: [number, number];
  lossTangent?: number;
  metal?: boolean;
  /** Reflectivity relative to the strongest object. */
  strength?: number;
  /** The fitted outline, in a word: "sphere", "box". */
  shape?: string;
  /** Under a ground: the depth of its top below the surface. */
  cover?: number;
}
