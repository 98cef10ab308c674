import type { Box, Vector3 } from '../../../solver/common/grid.ts';
import type { Json } from '../../../solver/common/json.ts';
import type { Plot } from '../../../solver/common/plot.ts';
import type { AxisName, Need } from '../../../solver/formats/contents.ts';
import type { DescribedKind } from '../../../solver/formats/description/antenna-kinds.ts';
import type { ScanDescription } from '../../../solver/formats/description/schema.ts';
import type { Ramp } from '../../../solver/numerics/grid/ramp.ts';
import type { Ground } from '../../../solver/physics/rig.ts';
import type { TimeConvention } from '../../../solver/scan/scan.ts';
import type { Dataset, ScanSummary, Settings } from '../../archive/records.ts';
import type { ParameterSchema } from '../../jobs/method-info.ts';
import type { MapBytes } from '../contract.ts';

export type { AxisName, DescribedKind, Ramp, ScanDescription };

/** A rig for drawing. Dense antennas are thinned. */
export interface RigGeometry {
  sources: Vector3[];
  receivers: Vector3[];
  /** Of plane waves. */
  directions: Vector3[];
  region?: Box;
  ground?: Ground;
  /** What a scan states of its antennas, in words; empty for a side of which it states nothing. */
  stated?: { sources: string; receivers: string };
}

/** An axis of a scan's channels: metres on a plane, or else the antennas' numbers. */
export interface ChannelAxis extends Ramp {
  name: string;
  metres: boolean;
}

export interface ScanLayout {
  axes: [ChannelAxis, ChannelAxis];
  /** How many sources light a plane in turn; 1 for any other rig. */
  views: number;
  /** A cell near the middle that was measured. */
  firstCell: [number, number];
  frequencies: number[];
  /** The times that traces are shown over, after time zero. Absent for a sweep too short or uneven to have them. */
  times?: Ramp;
  /** The gate that a run would choose by itself. */
  gate?: [number, number];
  /** The depths that the field can be carried to. */
  depths?: [number, number];
  /** Why the scan has no frequencies with these settings. */
  refusal?: string;
}

/** A channel of a scan, prepared with those of `settings` that concern preparation. */
export interface ScanPlace {
  settings: Settings;
  view: number;
  /** Column and row. */
  cell: [number, number];
}

export interface FieldQuestion extends Omit<ScanPlace, 'cell'> {
  /** The nearest is shown. */
  frequency: number;
  /** Where the antennas are, unless given. */
  depth?: number;
}

export interface ChannelSignal {
  /** At each of the layout's frequencies, before and after the gate. */
  amplitudes: number[];
  gatedAmplitudes: number[];
  /** At each of the layout's times. */
  trace: number[];
}

export type ImportSource = { paths: string[] } | { uploadId: string };

export interface DraftFolder {
  /** Where it lies within what was opened: empty, or a path that ends in a slash. */
  place: string;
  /** Files and folders that a description there can name; `.` is the folder itself. */
  files: string[];
  /** The likeliest to hold the samples. */
  data: string;
  /** Whether they are radar lines, which would each open by itself but may be one survey. */
  lines: boolean;
  /** A description among the files, to be mended. */
  description?: Partial<ScanDescription>;
  readerOptions: Record<string, ParameterSchema>;
  antennaKinds: DescribedKind[];
}

/** What a file says of its own samples, so that only the rest need be asked. */
export interface SamplesSurvey {
  format: string;
  arrays: { name: string; shape: number[]; complex: boolean }[];
  /** Absent until an array is chosen among several, or where `refusal` says why there are none. */
  samples?: {
    shape: number[];
    complex: boolean;
    axes?: AxisName[];
    sweep?: ScanSummary['sweep'] & Pick<ScanSummary, 'domain'>;
    timeConvention?: TimeConvention;
    /** Those of the antennas that the file places. */
    rig: RigGeometry;
    placesSources: boolean;
    placesReceivers: boolean;
    needs: Need[];
  };
  refusal?: string;
  /** A first look at the samples, also where they make no scan. */
  preview?: Plot;
}

export interface Draft {
  source: ImportSource;
  description: Partial<ScanDescription>;
}

/** What only the page asks for. Unlike the rest of the API, these routes may change with any version. */
export interface WindowRoutes {
  'GET /window/datasets/:id/rig': { reply: RigGeometry };
  'POST /window/datasets/:id/layout': { body: Pick<ScanPlace, 'settings'>; reply: ScanLayout };
  /** Complex, with the parts interleaved. */
  'POST /window/datasets/:id/field': { body: FieldQuestion; reply: MapBytes };
  'POST /window/datasets/:id/signal': { body: ScanPlace; reply: ChannelSignal };
  /** The traces of the line through `cell` that runs `along` axis 0 or 1; position fastest, then time. */
  'POST /window/datasets/:id/radargram': { body: ScanPlace & { along: number }; reply: MapBytes };
  'GET /window/datasets/:id/array': { query: { name: string }; reply: Plot };

  'POST /window/drafts/folder': { body: Pick<Draft, 'source'>; reply: DraftFolder };
  /** Checks a saved description, apart from its files. */
  'POST /window/drafts/earlier': { body: { name: string; json: Json }; reply: ScanDescription };
  'POST /window/drafts/survey': { body: Pick<Draft, 'source'> & { data: Settings }; reply: SamplesSurvey };
  'POST /window/drafts/check': { body: Draft; reply: { rig: RigGeometry; summary: ScanSummary } };
  'POST /window/drafts/import': { body: Draft & { experimentId?: string }; reply: Dataset };
}

/** What the desktop's menus and the system ask of the page. */
export type DesktopCommand =
  | { type: 'open'; paths: string[] }
  | { type: 'go'; screen: string }
  | { type: 'show'; dialog: 'shortcuts' | 'archive' };

/** All that the page can ask of the desktop besides the API. */
export interface DesktopBridge {
  /** No paths if the dialog is cancelled. */
  choose(kind: 'files' | 'folder'): Promise<string[]>;
  chooseBackup(): Promise<string | undefined>;
  /** Empty for a file that is not on disk. */
  pathOf(file: File): string;
  /** Puts paths among the recent files. */
  remember(paths: string[]): void;
  onCommand(listener: (command: DesktopCommand) => void): void;
}
