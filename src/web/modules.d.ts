/** A file that scripts/build-web.js puts into the bundle, in base64. */
declare module 'embedded:*' {
  const base64: string;
  export default base64;
}

declare module '*.css';
