/** What is known of one material. A focused image gives none of it. */
export interface FoundMaterial {
  /** Absent for metal, and for a core that the data cannot see. */
  permittivity?: number;
  interval?: [number, number];
  lossTangent?: number;
  metal?: boolean;
  /** True for a core that the data cannot see. */
  unknown?: boolean;
}

export interface FoundLayer extends FoundMaterial {
  /** Its outer lengths. */
  size: number[];
  /** Where its material changes with frequency. */
  spectrum?: SpectrumPoint[];
}

/** A material at one frequency, in hertz. The intervals hold two standard deviations. */
export interface SpectrumPoint {
  frequency: number;
  permittivity: number;
  lossTangent: number;
  interval?: [number, number];
  lossInterval?: [number, number];
}

/**
 * Lengths are in metres, with one entry for each axis of the map. Its own material is that of its core, and its size
 * that of its outermost layer.
 */
export interface FoundObject extends FoundMaterial {
  centre: number[];
  size: number[];
  /** Reflectivity relative to the strongest object. */
  strength?: number;
  /** The fitted outline, in a word: "sphere", "box". */
  shape?: string;
  /** Under a ground: the depth of its top below the surface. */
  cover?: number;
  /** Where it has a shell: the core first. */
  layers?: FoundLayer[];
  /** Where its material changes with frequency: over the whole band. Its single values hold for the band's middle. */
  spectrum?: SpectrumPoint[];
}
