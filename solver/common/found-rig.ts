/** A fitted value with its standard deviation. */
export interface Estimate {
  value: number;
  deviation: number;
}

export interface FoundAntenna {
  /** `both` where one antenna sends and receives. */
  side: 'sources' | 'receivers' | 'both';
  /** As in a scan description, or `tabulated` for a beam measured in the empty scene. */
  kind: string;
  /** Whether the description stated it, the data showed it, or a dipole was assumed since nothing showed otherwise. */
  origin: 'stated' | 'fitted' | 'assumed';
  /** Its lengths in metres, under the keys of a scan description. */
  dimensions: Record<string, number | number[]>;
  /** How many modes beyond the plain antenna were fitted at each frequency. */
  correctionModes: number;
  /** At the bottom, the middle and the top of the band. Empty for a dipole. */
  beam: {
    frequency: number;
    /** Degrees between the half-power directions, in the H-plane and the E-plane; null where the power never halves. */
    width: (number | null)[];
    /** Metres behind the stated position, as the mean of the two planes. */
    phaseCentre: number;
  }[];
}

/** How the instrument had changed since the empty scan: a delay in seconds, and a gain as a share. */
export interface FoundDrift {
  delay: Estimate;
  gain: Estimate;
}

/** For each antenna of a switched array, at the middle of the band and against the median one: decibels, and seconds. */
export type FoundPorts = Record<'sources' | 'receivers', { gain: number; delay: number }[]>;

/** The rig as the fit found it. A part is absent where the data gave no sign of it. */
export interface FoundRig {
  antennas: FoundAntenna[];
  drift?: { target: FoundDrift; calibration?: FoundDrift };
  /** Metres from where the description puts the calibration ball to where it lay, along x, y and z. */
  ballOffset?: Estimate[];
  /** The stage's slopes dz/dx and dz/dy, and the metres by which its bow lifts the middle of its sides along x and y. */
  stage?: { tilt: Estimate[]; bow: Estimate[] };
  ports?: FoundPorts;
  /** The share of the calibration scan that this rig leaves unexplained beyond the noise. */
  calibrationMisfit?: number;
  /** All of the above for people, a line for each part. */
  summary: { label: string; text: string }[];
}
