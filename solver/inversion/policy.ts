/**
 * Every threshold and budget of the full-wave fit, each with its reason. Misfits are shares of the measured field.
 *
 * The numbers under `VOXELS` were tuned on the Institut Fresnel 2D scans, and the rest on simulated scans. The steps and
 * priors of one kind of antenna, shape or material stand in that kind's own file.
 */
import type { BodyAccuracy } from '../physics/volume-integral/body-model.ts';

/** Which part of a scan is used. More would cost time and, at the noise of a real analyser, add no accuracy. */
export const SAMPLING = {
  objects: { frequencies: 40, channels: 600 },
  /** Voxels have many more unknowns, and each frequency takes a solve for every source. */
  voxels: { frequencies: 10, channels: 8000 },
  /** One frequency in this many is kept from the fit, to check it. */
  heldOutEvery: 4,
  /** So many receivers on a line sample the field of a target some twenty wavelengths across. */
  receiversIn2d: 120,
  /** The line of channels on which a result shows the field: enough to see a wave, and few enough to store. */
  cut: { fewest: 8, most: 64 },
  /** However many are asked for, a fit on a grid holds no more frequencies in memory than this. */
  mostOnGrid: 24,
};

/** What is believed of errors in the data and in the models. */
export const ERRORS = {
  /** A field rougher than this may only be sampled too sparsely, so its roughness excuses no misfit. */
  mostNoise: 0.6,
  /** Nor is more than this counted as noise when fits are compared. */
  mostNoiseCompared: 0.3,
  /** The power of the noise at one frequency is estimated to about this share. */
  noiseScatter: 0.06,
  /** The misfit beyond the noise is that of a frequency worse than most, which a few outliers do not move. */
  quantile: 0.7,
  /** Differences of misfit below this are within the error of any model of a real rig. */
  leastDifference: 0.01,
  /** Metal on a grid is only a lossy skin, so it is excused this factor on the misfit, up to the second figure. */
  metalAllowance: 1.6,
  mostExcused: 0.15,
  /**
   * Each model's own error, as a misfit and as a share of the contrast: about twice what exact data show. Such an error
   * is smooth over channels and frequencies, so it counts as a few `independent` samples; all round, for each of many views.
   */
  model: {
    ball: { misfit: 0.001, contrast: 0, independent: 8 },
    sphere: { misfit: 0.001, contrast: 0.005, independent: 8 },
    solid: { misfit: 0.025, contrast: 0.025, independent: 12 },
    outline: { misfit: 0.04, contrast: 0.07, independent: 12 },
    voxels: { misfit: 0.025, contrast: 0.06, independent: 200 },
  },
  /** Near the host's permittivity the contrast vanishes but the error of a model does not. */
  leastContrast: 0.3,
  /** A parameter without a prior is taken to lie within this many of its steps, which keeps an unseen one finite. */
  vagueSteps: 4,
};

/**
 * The misfit beyond which a frequency counts less. It is large while a fit is far off, when every frequency is poorly
 * explained, and a few times the model's error at the end.
 */
export const OUTLIER = { searching: 1, closing: 0.25, series: 0.12, grid: 0.07 };

/** Finite differences take this share of a parameter's step: well above single precision, and still linear to 1%. */
export const DIFFERENCE = { series: 0.005, grid: 0.02 };

export const VERDICT = {
  /** The most misfit beyond the noise. Antennas all around constrain a map far more than a plane does. */
  trustedMisfit: { objects: 0.15, voxels: 0.3 },
  /** Frequencies that the fit did not see may be worse by this factor. */
  heldOut: 1.5,
  /** The most that an interval may reach from its value, as a share of that. */
  widestInterval: 0.15,
  /** The least ratio of the band's ends at which one side's view tells permittivity from size. */
  narrowestBand: 1.3,
  /** A centre may lie past the region by this share of its size, and a fit may stray by the second, which shows that. */
  regionSlack: 0.01,
  straying: 0.05,
  /** A fit that leaves more than this has found nothing; with more noise than the second, there was nothing to find. */
  noFit: 0.85,
  onlyNoise: 0.5,
  /** The rig is named as the cause of a wide interval if knowing one part of it would narrow that by this factor. */
  rigShare: 1.3,
};

/** When the antennas see the region from all sides and through it. A path's lengthening runs from 0, straight through, to 2. */
export const COVERAGE = { fewestViews: 4, fewestChannels: 48, through: 0.5, back: 1.2, lopsided: 0.7, surveyed: 300 };

/** The fit of the rig to the calibration scan. Priors are standard deviations. */
export const RIG = {
  /** The few parameters of the rig are found from a sample; its gain and modes, and their held-out test, at every frequency. */
  searchChannels: 100,
  channels: 200,
  searchFrequencies: 10,
  gainChannels: 1000,
  /** Channels of each scan where target and rig are fitted together, and the steps of that fit. */
  jointChannels: 100,
  jointIterations: 6,
  /** A fixed horn dims a target in its main lobe by no more than half, so a larger misfit has another cause. */
  mostLeftToBeam: 0.5,
  /** With fewer channels than this, a pattern over them cannot be told from a target's own. */
  fewestChannels: 20,
  /** The band grows by this factor at once, within which a misplaced ball or an unknown flare turns the phase little. */
  growth: 1.8,
  iterations: 12,
  tolerance: 0.004,
  /** A ball placed with a rule, in metres; beyond so many deviations the description is more likely wrong. */
  ballOffset: 0.01,
  implausible: 4,
  /** A stage out of true, as a share of half its travel; one with fewer positions than this shows no shape. */
  stageWarp: 0.005,
  fewestPositions: 9,
  /** Cables that warm or flex: seconds, a share of the gain, and the share of the empty scene that follows neither. */
  drift: { delay: 1e-11, gain: 0.03, ripple: 0.01 },
  /** A ripple this many times its prior means that the empty scene itself has changed. */
  changedScene: 8,
  /** A horn mounted by eye, as the sine of its error. */
  squint: 0.03,
  /** Each growth adds these Legendre orders, across the polarization and along it: widths, squint, then side lobes. */
  // prettier-ignore
  modeLevels: [
    [[0, 0], [2, 0], [0, 2], [1, 0], [0, 1]],
    [[4, 0], [0, 4], [2, 2], [1, 1]],
    [[3, 0], [0, 3], [2, 1], [1, 2], [6, 0], [0, 6]],
  ] as [number, number][][],
  /** A mode's amplitude. This much turns a dipole's pattern into that of an aperture with magnetic currents. */
  modeAmplitude: 0.15,
  /** A growth must leave at most this share of the held-out squared misfit. Chance moves that by about 1%. */
  growthGain: 0.95,
};

/** The main lobe of sources, from the field that they send straight across the empty scene. */
export const DIRECT_BEAM = {
  /** Radians from the axis within which it is taken as Gaussian. */
  mainLobe: 0.22,
  channels: { fewest: 8, most: 60 },
  /** RMS of the log of measured over modelled field, above which the empty scene is not the sources' direct field. */
  poorFit: 0.25,
};

/** Which of a scan's frequencies a search for objects starts on, where the true minimum is broad. */
export const BAND = {
  /** The lowest two octaves, or the lowest third of a wider band. */
  searchRatio: 4,
  searchShare: 1 / 3,
  /** It takes this many frequencies to tell size, material and depth apart. */
  fewestFrequencies: 4,
  /** On a grid the band ends where a body takes this many cells, at so many to a wavelength. */
  cells: 2600,
  cellsPerWavelength: 6,
};

/** When a scene is good enough, and what a richer one must gain. */
export const SELECTION = {
  /** The misfit beyond the noise below which no richer scene is tried: a few times each model's own error. */
  explained: { sphere: 0.035, solid: 0.12 },
  /**
   * What is added must leave at most this share of the squared misfit beyond the noise: an object that shows in the
   * first image, one that shows only in the residual, or a richer shape or rig.
   */
  worthwhile: { brightObject: 0.93, object: 0.75, shape: 0.6 },
  /** Where the noise is so high and a sphere leaves so much at every frequency, a solid has nothing to grasp. */
  muchNoise: 0.28,
  nothingExplained: 0.97,
  /** A solid's residual shows a further object only below the first misfit, and an outline starts below the second. */
  showsFurther: 0.7,
  nearlyExplained: 0.3,
  /** Voxels that leave more than this have missed their minimum, and objects that leave more do not replace them. */
  voxelsFailed: 0.3,
  /** Round layers can only do as well as voxels that leave under the first; dispersion is sought above the second tan δ. */
  nested: 0.06,
  lossy: 0.1,
  /** Two fits are one where ε, loss, centre and lengths agree within these shares. */
  alike: { permittivity: 0.1, loss: 0.3, centre: 0.2, length: 0.25 },
  /** A rival trails the best by less than so many standard errors squared of the noise. */
  rivalChiSquared: 5,
};

/** Where to look for targets, from a focused image. */
export const POSITIONS = {
  frequencies: 25,
  channels: 300,
  /** Dimmer patches, as a share of the brightest, may be its side lobes. */
  dimmest: 0.4,
  /** In blurs, how far aside from a body a further one must lie: where an outline could take it in, and otherwise. */
  clearance: { outlined: 1.5, plain: 0.7 },
  /** The depths tried, in wavelengths at the top of the band. The brightest echo may come from the back, and late. */
  depths: { nearer: 4, farther: 2, step: 1 / 16 },
  /** Convexification places a target well but says little of its material, so each of these is tried there. */
  hintedPermittivities: [2, 5],
  leastHintedRadius: 0.005,
};

export const SPHERES = {
  /** The grid of first guesses, in radians at the top of the band: sizes ka, and the optical size ka·n. */
  size: { least: 0.3, most: 14, ratio: 1.13 },
  optical: { step: 0.3, most: 30 },
  /** A weak scatterer's echo goes as n − 1, so the steps in n close in on the host's: a share of n, and of n − 1. */
  indexStep: { share: 0.12, least: 0.03, ofContrast: 0.3 },
  lossTangents: [0.01, 0.12, 0.5],
  keptPerSize: 3,
  /** The search, the starts refined from it, and those carried up the band. Refining takes twice the data. */
  frequencies: 13,
  channels: 24,
  starts: 12,
  kept: 5,
  behind: 20,
  trial: { iterations: 20, tolerance: 0.002 },
  /** The factor by which the band may grow at once without a fit losing its place. */
  growth: 1.6,
  /** Shares of the cost of no target: above the first no higher frequencies are tried; below the second it is round. */
  promising: 0.85,
  round: 0.2,
  final: { iterations: 8, tolerance: 2e-4, channels: 600 },
};

const ROUGH = {
  cells: { cellsPerWavelength: 5.5, fewestAcross: 7, mostCells: 4000 },
  modes: 0.03,
  forward: 0.03,
  adjoint: 0.15,
  mostSteps: 100,
};

/** How closely bodies are modelled on a grid. The field's error is about 20%, 10%, 6% and 2% from first to last. */
export const ACCURACY = {
  search: {
    cells: { cellsPerWavelength: 4.5, fewestAcross: 4, mostCells: 700 },
    modes: 0.1,
    forward: 0.15,
    mostSteps: 40,
  },
  starts: {
    ...ROUGH,
    cells: { cellsPerWavelength: 5.5, fewestAcross: 7, mostCells: 1500 },
    modes: 0.05,
    adjoint: 0.2,
    mostSteps: 60,
  },
  rough: ROUGH,
  fine: {
    cells: { cellsPerWavelength: 9, fewestAcross: 14, mostCells: 13_000 },
    modes: 0.01,
    forward: 0.02,
    mostSteps: 400,
  },
} satisfies Record<string, BodyAccuracy>;

export const SOLIDS = {
  /** Boxes tried by the full-wave model, in wavelengths at the top of the lowest band, each a ratio from the last. */
  boxes: {
    side: [0.2, 1.2],
    thickness: [0.1, 0.8],
    ratio: 1.3,
    /** Relative to the host: weaker ones, then from the first of the range to the second, and no ε above the third. */
    weaker: [0.25, 0.5, 0.75],
    denser: [1.35, 30],
    densest: 36,
    /** A plate thinner than this share of its side scatters much as the next thicker one does. */
    thinnest: 1 / 6,
    /** Dense materials are mostly wet, and loss blunts resonances that the steps would miss: tan δ for each unit of ε. */
    loss: { perPermittivity: 0.012, most: 0.15 },
    rounding: 0.35,
    keptPerSize: 2,
    frequencies: 4,
    channels: 24,
    /** Where square faces leave more than this beyond the noise, faces of this aspect are searched too. */
    squaresFailed: 0.1,
    longAspect: 2.3,
  },
  /** Flat plates by physical optics. The echo's timing leaves ε open, so each of these gets a guess of its own. */
  slabs: {
    permittivities: [0.25, 0.5, 0.75, 1.35, 1.8, 2.5, 3.5, 5, 7.5, 12, 20],
    densest: 32,
    /** Optical thickness k·n·d at the top of the band, and the side k·a. */
    thickness: { least: 0.6, step: 0.2, most: 22.5 },
    side: [1, 14],
    /** A finite slab leaks at each pass, as if it had this loss. */
    leakage: 0.03,
    rounding: 0.4,
    frequencies: 13,
    channels: 32,
  },
  starts: { boxes: 6, slabs: 2, spheres: 2, amongOthers: 4 },
  /** Starts are fitted on this many frequencies at first, and two more at each level of the band. */
  frequencies: 4,
  channels: 60,
  /** At the first level and at later ones: the fit, and which starts go on. At least two do, so that a rival shows. */
  first: { iterations: 12, tolerance: 0.02, behind: 12, kept: 6 },
  later: { iterations: 8, tolerance: 0.02, behind: 3, kept: 3 },
  /** From this many starts on each takes a thread. Fewer differ too much in length, so they share out their solves. */
  fewestApart: 5,
  growth: 1.45,
  /** No start that explains less than about a fifth of the lowest frequencies leads anywhere. */
  hopeless: 0.6,
  /** Several bodies on one grid get this many times the cells, and a Jacobian's grid this many times fewer. */
  cellFactor: 2.5,
  /** The last fit. It reaches a little higher in the band, and finer cells cannot mend a misfit beyond `worthRefining`. */
  final: { iterations: 5, tolerance: 0.04, fitted: 10, heldOut: 4, channels: 200, cells: 1.2, worthRefining: 0.25 },
};

/** The search for a shell, and for materials that change with frequency. */
export const LAYERS = {
  /** A shell's thickness as a share of the radius. One thinner is a film, and one thicker leaves no core to speak of. */
  thickness: { step: 0.07, lower: 0.01, upper: 0.92 },
  /** The grid of first guesses: outer sizes ka at the top of the search's band, thicknesses, and permittivities. */
  size: { least: 1, most: 9, ratio: 1.13 },
  thicknesses: [0.08, 0.17, 0.28, 0.42, 0.56, 0.7],
  shells: [1.25, 1.7, 2.4, 3.3, 4.6, 6.5, 10, 16],
  cores: [1, 1.6, 2.5, 3.8, 6, 9, 14, 21, 32, 48, 76],
  keptPerSize: 5,
  frequencies: 8,
  channels: 16,
  /** Starts from that grid, and from the best homogeneous body in a shell of these thicknesses and permittivities. */
  starts: 24,
  casings: { thicknesses: [0.1], shells: [2.5, 5.5] },
  /** For a solid, on which starts are dear: the thickness of its shell, and how much denser than that a core may be. */
  solid: { thickness: 0.35, denser: 3 },
  /** Relaxations tried, as multiples of the band's middle; and water's, in hertz, for cores too dense to be dry. */
  relaxations: [0.25, 1, 5],
  water: { relaxation: 17e9, from: 20 },
  /** Dispersion comes with loss (Kramers and Kronig), so it is not tried below this loss tangent. */
  leastLoss: 0.02,
  /** Fits of each structure that are carried up the band, and the factor by which one may trail the best of all. */
  kept: 4,
  behind: 8,
  /** A structure is looked for beyond this misfit, and must leave at most this share of its square on held-out data. */
  sought: { sphere: 0.018, solid: 0.06 },
  worthwhile: 0.4,
  /** The search goes on up the band only while it leaves at most this share of what a homogeneous sphere does. */
  promising: 0.4,
  /** A core whose interval spans more than this ratio is reported as unknown. */
  unseen: 2.5,
  /** Points of a spectrum. */
  spectrum: 40,
};

export const OUTLINE = {
  /** Knots to a wavelength in the host, and along a side. */
  knots: { perWavelength: 4, fewest: 6, most: 13 },
  /** Gaps between knots by which the density may reach past the box, which averaged over the target's holes. */
  room: 1.2,
  /** It is tried where the body is this many blurs across. */
  fewestBlurs: 1.5,
  /** Half full, a knot can go either way. */
  startDensity: 0.5,
  /** Shares of the band over which the density, and then the level set, is fitted. */
  densityBands: [0.55, 0.8],
  edgeBands: [0.6, 1],
  fit: { iterations: 6, tolerance: 0.05, frequencies: 6, channels: 150, mostCells: 5000 },
};

export const VOXELS = {
  /** Each level of the band reaches this factor higher, and all but the last use only their top octave. */
  growth: 2,
  levels: {
    first: { frequencies: 2, steps: 6, innerSteps: 8, tolerance: 0.15 },
    early: { frequencies: 2, steps: 5, innerSteps: 12, tolerance: 0.15 },
    last: { frequencies: 7, steps: 8, innerSteps: 20, tolerance: 0.06 },
    /** Metal is built up slowly, from its skin. */
    metal: { frequencies: 7, steps: 12, innerSteps: 20, tolerance: 0.02 },
  },
  accuracy: { modes: 0.03, forward: 0.02, adjoint: 0.2 },
  heldOutAccuracy: { modes: 0.03, forward: 0.06 },
  outlier: 0.3,
  /** For 2D and 3D. */
  mostCells: { 2: 40_000, 3: 14_000 },
  fewestAcross: { early: { 2: 18, 3: 9 }, last: { 2: 30, 3: 15 } },
  cellsPerWavelength: { early: 4.5, last: 6.5, least: 3.5 },
  /** Cells may be this much larger than wanted, where that makes a smaller transform do. */
  slack: 0.1,
  /** Before anything is known, cells are sized for this many times the host's permittivity. */
  presumedContrast: 3,
  /** Afterwards they are sized for this quantile of ε, which a few spikes do not move. */
  densestShare: 0.98,
  /** The grid is cropped to cells with this share of the strongest one's |χ|/(1 + |χ|), on which foam shows beside metal. */
  occupied: 0.2,
  /** Cells of room around those, into which an edge can move. */
  room: 1.2,
  /** Edges that a level has fitted are blurred over this share of its wavelength, and are steepened by the factor. */
  blur: 0.08,
  steepness: 3,
  /** Total variation: the penalty for a unit step across the grid, as a share of the squared misfit up to `largestError`. */
  penalty: 0.25,
  largestError: 0.11,
  /** Loss is penalised more than permittivity, since it mimics errors of calibration best; but metal is all loss. */
  lossPenalty: { dielectric: 3, metal: 0.3 },
  /** Steps in χ beyond this cost less and less, so that edges keep their height. */
  edgeKnee: 1,
  /** The dual variable is kept from step to step, so a few passes do. */
  dualPasses: 3,
  largestPermittivity: 100,
  /** In 2D, cells times frequencies below which starting another thread costs more than it saves. */
  worthSharing: 16_000,
  /** Conduction that outweighs polarisation by the first factor, and the host by the second, keeps the field out. A fit that is to show whether a dielectric would do has χ″ held below the third. */
  metal: { lossTangent: 1.2, conduction: 1.5, barredLoss: 0.5 },
  /** An object reaches down to `edge` of its top. Patches under `ripple` of the strongest are the fit's own. */
  segments: { edge: 0.55, ripple: 0.18, strongest: 1.5, most: 12 },
};

/** The maps that are delivered. */
export const MAPS = {
  /** What they show inside metal: the top of the range that the convexification papers assign to it. */
  metal: 30,
  /** Around objects: the margin in half-lengths, and the cells across the smallest, twice as many in 2D. */
  margin: 0.6,
  cellsAcross: 32,
  /** What the viewer draws smoothly, what a user may ask for, and what a preview takes. */
  cells: { usual: 2_000_000, alongSide: 512, most: 256 ** 3, preview: 14_000 },
  /** Cells added on each side of a voxel fit to reach the region, in 2D and 3D. */
  mostPadding: { 2: 400, 3: 40 },
};
