import type { ComponentChildren } from 'preact';
import { linkTo } from '../navigation/route.js';

type Refusal = 'UnknownSite' | 'Origin' | 'OtherSite' | 'Authorization' | 'Token' | 'Full';
type Cause = Refusal | 'RecordingOff' | 'Bot' | 'Frame' | 'Gpc' | 'PathRule' | 'NeverShown';

/** `site` and `origin` are whatever a stranger has sent. */
export interface PageProblem {
  cause: Cause;
  site: string;
  origin: string | null;
  detail: string | null;
  secondsAgo: number;
}

interface Explanation {
  isRefused?: true;
  title: ComponentChildren;
  remedy: ComponentChildren;
}

const Sites = () => <a href={linkTo({ page: 'sites' })}>Sites</a>;

const tick = (box: string, verb = 'tick') => (
  <>
    To count such pages, {verb} “{box}” under <Sites />.
  </>
);

const explanations: Record<Cause, (problem: PageProblem, shown: string) => Explanation> = {
  UnknownSite: ({ site, detail }) => ({
    isRefused: true,
    title: (
      <>
        There is no site <code>{site}</code>
      </>
    ),
    remedy: (
      <>
        {detail && (
          <>
            Did you mean <code>{detail}</code>?{' '}
          </>
        )}
        Correct <code>data-site</code> on the script tag, or create that site under <Sites />.
      </>
    ),
  }),
  Origin: ({ origin }) =>
    origin === 'null'
      ? {
          isRefused: true,
          title: 'The page is a local file or a sandboxed frame',
          remedy: 'Serve it over HTTP, from localhost for a start.',
        }
      : {
          isRefused: true,
          title: 'The origin is not allowed',
          remedy: (
            <>
              If it is yours, add it to “Allowed origins” under <Sites />. That list replaces the default, so name every
              origin that you use.
            </>
          ),
        },
  OtherSite: ({ site }, shown) => ({
    isRefused: true,
    title: (
      <>
        The page asked for the site <code>{site}</code>, which does not allow its origin
      </>
    ),
    remedy: (
      <>
        If it belongs here, put <code>data-site="{shown}"</code> on its script tag.
      </>
    ),
  }),
  Authorization: () => ({
    isRefused: true,
    title: "Your app's authorization turned the page away",
    remedy: (
      <>
        Sign in to the app first. To admit every visitor, write <code>MapViewportHub().AllowAnonymous()</code>.
      </>
    ),
  }),
  Token: () => ({
    isRefused: true,
    title: 'The page has no valid token, and this site requires one',
    remedy: (
      <>
        Put a token in <code>data-token</code> on the script tag, or turn <code>RequireToken</code> off. If the page has
        a token, its console says what is wrong with it.
      </>
    ),
  }),
  Full: ({ detail }) => ({
    isRefused: true,
    title: 'The hub had no room for the page',
    remedy: <>The page was told: “{detail}” If this goes on, raise that limit.</>,
  }),
  RecordingOff: () => ({ title: 'This site does not record', remedy: tick('Record page views') }),
  Bot: () => ({
    title: 'The visitor is a bot or a headless browser',
    remedy: tick('Record bots and headless browsers'),
  }),
  Frame: () => ({ title: 'The page is in a frame', remedy: tick('Record pages in frames') }),
  Gpc: () => ({
    title: 'The browser sends Global Privacy Control',
    remedy: <>Try a browser that does not. {tick('Leave out visitors who send Global Privacy Control', 'clear')}</>,
  }),
  PathRule: () => ({
    title: 'A path rule keeps the page from being recorded',
    remedy: (
      <>
        If that is not meant, change the path rules under <Sites />.
      </>
    ),
  }),
  NeverShown: () => ({
    title: 'The tab was opened in the background',
    remedy: 'Switch to it. A page counts once it has been shown.',
  }),
};

/** `shown` is the site whose dashboard this is. */
export const explain = (problem: PageProblem, shown: string): Explanation =>
  explanations[problem.cause](problem, shown);
