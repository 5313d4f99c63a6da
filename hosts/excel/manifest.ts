/** Where `npm run excel` serves the add-in, and the address written in the project's manifest.xml. */
export const LOCAL_URL = 'https://localhost:3000/';

export function parseBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== 'https:' || url.href !== url.origin + url.pathname) {
    throw new Error(
      `--base-url must be an HTTPS folder with no query or password, such as https://example.org/sarma/, not "${text}".`,
    );
  }
  return url.href.replace(/\/*$/, '/');
}

/** The project's manifest, pointing at another address. Of XML's special characters, a parsed URL can hold only the ampersand. */
export function manifestFor(baseUrl: string, localManifest: string): string {
  return localManifest.split(LOCAL_URL).join(baseUrl.replace(/&/g, '&amp;'));
}
