export { type ArtworkOptions, withArtwork } from './artwork/with-artwork.js';
export { parseArtwork } from './artwork/parse-artwork.js';
