/** The bundled text of an entry; see `workerSource` in bundle.ts. */
declare module 'worker-source:*' {
  const source: string;
  export default source;
}

declare module '*.css';
