const hints = 'Sec-CH-Viewport-Width, Sec-CH-Viewport-Height';

export default {
  // The hub, first-party under /viewport. Its dashboard's address ends in a slash, which Next.js would take away.
  rewrites: () => [{ source: '/viewport/:path(.*)', destination: `${process.env.HUB_URL}/:path` }],
  skipTrailingSlashRedirect: true,
  // A layout cannot set headers. With these, Chromium tells its size even on a first visit.
  headers: () => [{ source: '/:path*', headers: ['Accept-CH', 'Critical-CH'].map((key) => ({ key, value: hints })) }],
};
