import { URI } from 'vscode-uri';

/** The address at which VS Code in a browser opens `folder`. It takes paths as in a URI, where `C:\a` is `/C:/a`. */
export function addressOf(
  host: string,
  token: string,
  folder: string,
  files: Readonly<Record<string, string>>,
): string {
  const pathOf = (file: string): string => (/^[a-z]:/i.test(file) ? `/${file.replaceAll('\\', '/')}` : file);
  const pairs = Object.entries(files).map(([key, file]) => [
    key,
    URI.from({ scheme: 'vscode-remote', authority: host, path: pathOf(file) }).toString(),
  ]);
  const query = Object.entries({ tkn: token, folder: pathOf(folder), payload: JSON.stringify(pairs) }).map(
    ([key, value]) => `${key}=${encodeURIComponent(value)}`,
  );
  return `http://${host}/?${query.join('&')}`;
}
