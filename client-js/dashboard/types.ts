// What the server sends. docs/reference/reports.md defines each figure.

export interface Session {
  usesKey: boolean;
  signedIn: boolean;
  header: string;
  token: string;
  /** The page script's address, relative to the dashboard. */
  script: string;
  /** For a read-only link, whose session has no other field. */
  shared?: true;
}

export type Filter = { site: string; from: string; to: string; path: string; segment: string };

export interface Site {
  id: string;
  allowedOrigins: string[] | null;
  pace: number | null;
  recording: boolean | null;
  honorGpc: boolean | null;
  recordBots: boolean | null;
  recordFrames: boolean | null;
  pathRules: PathRule[] | null;
  timeZone: string | null;
  revision: number;
}

export interface ReportLink {
  id: string;
  name: string;
  created: string;
}

export interface PathRule {
  match: string;
  as?: string;
  record?: boolean;
}

export type Length = number | string;

export interface Boundary {
  id: string;
  metric?: string;
  query?: string;
  element?: string;
  at?: Length;
  min?: Length;
  max?: Length;
  inclusion?: string;
  is?: boolean | string;
  group?: string;
  hysteresis?: Length;
  once?: boolean;
  paths?: string[];
  data?: unknown;
  source?: string;
  warnings?: string[];
}

export interface Report<Row> {
  views: number;
  totalRows: number;
  rows: Row[];
}

export interface Summary
  extends Record<`${'visible' | 'engaged'}Deviation`, number>,
    Record<`${'interactive' | 'complete'}Median${'Low' | 'High'}`, number | null> {
  from: string;
  to: string;
  views: number;
  visibleSeconds: number;
  engagedSeconds: number;
  interactiveMedian: number | null;
  completeMedian: number | null;
  dropped: number;
  droppedOverBudget: number;
  droppedStoreFull: number;
  storeFull: boolean;
  leftOut: number;
  leftOutBots: number;
  leftOutFrames: number;
  leftOutGpc: number;
  leftOutByRule: number;
  leftOutNeverShown: number;
  impossibleSegment: boolean;
}

export interface SizeRow {
  pixels: number;
  views: number;
}

export interface BoundaryRow {
  id: string;
  group: string | null;
  source: string;
  views: number;
  eligibleViews: number;
  viewShare: number;
  seconds: number;
  eligibleSeconds: number;
  timeShare: number;
}

export interface CrossingRow {
  id: string;
  source: string;
  enters: number;
  leaves: number;
}

export interface AdviceRow {
  width: number;
  boundaries: string[];
  below: number;
  above: number;
  views: number;
  share: number;
  verdict: 'crowded' | 'quiet' | 'too-few-views';
  quietWidth: number | null;
  movedViews: number | null;
}

export interface LadderStep {
  ladder: 'suggested' | 'present';
  name: string | null;
  minWidth: number;
  maxWidth: number | null;
  views: number;
  share: number;
  split: number;
}

export interface Suggestion {
  views: number;
  verdict: 'suggested' | 'too-few-views' | 'too-alike';
  split: number | null;
  group: string | null;
  presentSplit: number | null;
  rows: LadderStep[];
}

export interface FunnelRow extends Record<`reached${25 | 50 | 75 | 100}`, number> {
  name: string;
  group: string | null;
  views: number;
  scrollable: number;
  engagedSeconds: number;
}

export interface AuditRow {
  id: string;
  query: string;
  text: string;
  line: number;
  column: number;
  rules: number;
  matching: number;
  everMatching: number;
  share: number;
  verdict: 'used' | 'unused' | 'too-few-views' | 'not-judged';
  note: string | null;
  nearDuplicateOf: string | null;
  warnings: string[];
}

export interface Seam {
  ends: string;
  begins: string;
  endingQuery: string;
  beginningQuery: string;
  views: number;
}

export interface Audit {
  views: number;
  rows: AuditRow[];
  gaps: Seam[];
  overlaps: Seam[];
  problems: { line: number; column: number; message: string }[];
  notJudged: { text: string; line: number; column: number; reason: string }[];
}
