/** What `npm run excel` prints once the add-in is served. */
export function sideloadSteps(baseUrl: string, manifestPath: string): string {
  return [
    `The add-in is served at ${baseUrl}`,
    '',
    `For Excel on the web, upload ${manifestPath} under Home > Add-ins > More Settings > Upload My Add-in.`,
    'Chrome 142 and later then ask for local network access. Allow it, or Excel cannot reach this computer.',
    '',
    'Desktop Excel must be one of these, or later:',
    '  Microsoft 365 on Windows, build 13530.20424',
    '  Office bought at retail on Windows, version 2311',
    '  Excel for Mac 16.40',
    "Microsoft's pages disagree on whether volume-licensed Office 2021 runs custom functions.",
    '',
    'Press Ctrl+C to stop.',
  ].join('\n');
}
